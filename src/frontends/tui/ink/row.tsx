/**
 * One row of text, cut to its width. It stands in for a top-level `<Text wrap="truncate">`, which has two faults in
 * Ink 6.8: it keeps every text that it measures or cuts for ever, and it cuts wide characters wrongly. Ink measures
 * nothing whose size is given, and cuts nothing that already fits.
 */

import { Transform } from 'ink';
import { createContext, createElement, type ReactNode, useContext } from 'react';
import { cutText, type Line, lineWidth, textWidth } from '../text/line.ts';
import type { Backdrop } from '../text/theme.ts';
import { Spans, Styled, safe } from './styled.tsx';

/** The width of the rows below it that give none of their own. */
export const RowWidthContext = createContext(80);

const COLOUR_CODE = /(\p{Cc}\[[\d;]*m)/u;

/** Coloured text at most `width` wide, or with `padded`, exactly so. */
function fitted(text: string, width: number, padded: boolean): string {
  const pieces = text.split(COLOUR_CODE);
  const widths = pieces.map((piece, index) => (index % 2 === 0 ? textWidth(piece) : 0));
  const spare = width - widths.reduce((sum, each) => sum + each, 0);
  if (spare >= 0) return padded ? text + ' '.repeat(spare) : text;
  let left = width - 1;
  const kept = pieces.map((piece, index) => {
    const room = left;
    left -= widths[index];
    if (index % 2 === 1 || left >= 0) return piece;
    return room < 0 ? '' : `${cutText(piece, 0, room)}…`;
  });
  return kept.join('');
}

interface RowProps {
  readonly width?: number;
  /** It runs the whole width. */
  readonly on?: Backdrop;
  /** What stands at the right end. The rest gives way to it. */
  readonly aside?: Line;
  readonly children?: ReactNode;
}

export function Row({ width: given, on, aside = [], children }: RowProps): ReactNode {
  const usual = useContext(RowWidthContext);
  const width = Math.max(given ?? usual, 0);
  const asideWidth = lineWidth(aside);
  const hasAside = asideWidth > 0 && asideWidth < width - 1;
  const room = hasAside ? width - asideWidth - 1 : width;
  // Ink does not transform empty text, so a space is added for the transform to take off.
  const content = (
    <>
      <Transform transform={(text) => fitted(text.slice(0, -1), room, hasAside || on !== undefined)}>
        {safe(children)}{' '}
      </Transform>
      {hasAside && ' '}
      {hasAside && <Spans line={aside} />}
    </>
  );
  const style = { width, height: 1, flexShrink: 0 };
  return createElement('ink-text', { style }, on ? <Styled on={on}>{content}</Styled> : content);
}

/** A row for each line, such as those that `wrap` makes of a paragraph. */
export function Rows({ lines }: { readonly lines: readonly Line[] }): ReactNode {
  return lines.map((line, index) => (
    <Row key={index}>
      <Spans line={line} />
    </Row>
  ));
}
