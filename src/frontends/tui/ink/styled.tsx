/** Ink's `<Text>` in the theme's colours. Whatever text it is given, no control character reaches the terminal. */

import { Text } from 'ink';
import { Children, createContext, type ReactNode, useContext } from 'react';
import { drawable, type Line, merged } from '../text/line.ts';
import { type Backdrop, backdropStyle, type Role, roleStyle, type TextStyle, type Theme } from '../text/theme.ts';

export const ThemeContext = createContext<Theme>({ colour: false });

/** Colours would turn into backgrounds under inverse video, so selected text has none. */
const SelectedContext = createContext(false);

interface StyledProps {
  readonly as?: Role;
  readonly on?: Backdrop;
  /** The debugged program's own colours, in the place of a role's. */
  readonly colours?: TextStyle;
  readonly children: ReactNode;
}

export function safe(children: ReactNode): ReactNode {
  if (typeof children === 'string') return drawable(children);
  return Children.map(children, (child) => (typeof child === 'string' ? drawable(child) : child));
}

/** It goes inside a `<Row>`. */
export function Styled({ as = 'plain', on, colours, children }: StyledProps): ReactNode {
  const theme = useContext(ThemeContext);
  const isSelected = useContext(SelectedContext) || on === 'selected';
  const letters = isSelected ? {} : theme.colour && colours ? colours : roleStyle(as, theme);
  const text = (
    <Text {...letters} {...(on && backdropStyle(on, theme))}>
      {safe(children)}
    </Text>
  );
  return on === 'selected' ? <SelectedContext value={true}>{text}</SelectedContext> : text;
}

/** Text that was put together as data, such as a line of highlighted source. It goes inside a `<Row>`. */
export function Spans({ line }: { readonly line: Line }): ReactNode {
  return merged(line).map(({ text, role, backdrop, colours }, index) => {
    if (role === 'plain' && !backdrop && !colours) return text;
    return (
      <Styled key={index} as={role} on={backdrop} colours={colours}>
        {text}
      </Styled>
    );
  });
}
