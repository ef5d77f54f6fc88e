/** Ink's `<Text>` in the theme's colours. Whatever text it is given, no control character reaches the terminal. */

import { Text } from 'ink';
import { Children, createContext, memo, type ReactNode, useContext } from 'react';
import { drawable, haveOneStyle, type Line, merged, type Span } from '../text/line.ts';
import { type Backdrop, backdropStyle, type Role, roleStyle, type TextStyle, type Theme } from '../text/theme.ts';

export const ThemeContext = createContext<Theme>({ colour: false });

/** Colours would turn into backgrounds under inverse video, so selected text has none. */
const SelectedContext = createContext(false);

interface StyledProps {
  readonly as?: Role;
  readonly on?: Backdrop;
  readonly children: ReactNode;
}

export function safe(children: ReactNode): ReactNode {
  if (typeof children === 'string') return drawable(children);
  return Children.map(children, (child) => (typeof child === 'string' ? drawable(child) : child));
}

function styleOf({ role, backdrop, colours }: Omit<Span, 'text'>, theme: Theme, isSelected: boolean): TextStyle {
  const letters =
    isSelected || backdrop === 'selected' ? {} : theme.colour && colours ? colours : roleStyle(role, theme);
  return backdrop ? { ...letters, ...backdropStyle(backdrop, theme) } : letters;
}

/** It goes inside a `<Row>`. */
export function Styled({ as = 'plain', on, children }: StyledProps): ReactNode {
  const style = styleOf({ role: as, backdrop: on }, useContext(ThemeContext), useContext(SelectedContext));
  const text = <Text {...style}>{safe(children)}</Text>;
  return on === 'selected' ? <SelectedContext value={true}>{text}</SelectedContext> : text;
}

interface SpansProps {
  readonly line: Line;
}

function areAlike({ line }: SpansProps, { line: other }: SpansProps): boolean {
  return (
    line.length === other.length &&
    line.every((piece, at) => piece.text === other[at].text && haveOneStyle(piece, other[at]))
  );
}

/** Text that was put together as data, such as a line of highlighted source. It goes inside a `<Row>`. */
export const Spans = memo(function Spans({ line }: SpansProps): ReactNode {
  const [theme, isSelected] = [useContext(ThemeContext), useContext(SelectedContext)];
  return merged(line).map((piece, index) => {
    if (piece.role === 'plain' && !piece.backdrop && !piece.colours) return piece.text;
    return (
      <Text key={index} {...styleOf(piece, theme, isSelected)}>
        {piece.text}
      </Text>
    );
  });
}, areAlike);
