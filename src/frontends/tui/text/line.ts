/** Styled text as data, for what is cut or marked cell by cell, such as source code. `<Spans>` draws it. */

import { terminalSafe, widthOf } from '../../../base/text/display.ts';
import type { Backdrop, Role, TextStyle } from './theme.ts';

export interface Span {
  readonly text: string;
  readonly role: Role;
  readonly backdrop?: Backdrop;
  /** The program's own colours, as the emulator has worked them out. */
  readonly colours?: TextStyle;
}

export type Line = readonly Span[];

/** ASCII, Latin, Greek and Cyrillic letters, and the marks that the screen draws: one cell for each. */
const NARROW = /^[ -~\xa0-\xac\xae-\u024f\u0391-\u0481\u2010-\u2027›\u2190-\u22ff⏎\u2400-\u25fc✓✗]*$/;
const ASCII = /^[ -~]*$/;

let segmenter: Intl.Segmenter | undefined;

function graphemes(text: string): string[] {
  segmenter ??= new Intl.Segmenter();
  return Array.from(segmenter.segment(text), ({ segment }) => segment);
}

export function textWidth(text: string): number {
  return NARROW.test(text) ? text.length : widthOf(text);
}

/** Ink gives a cell to a character of no width, and a terminal gives none, so such a character gets a stand-in. */
export function drawable(text: string): string {
  if (ASCII.test(text)) return text;
  return terminalSafe(text).replace(/^\p{M}+|(?!\u200d)[\p{Cf}\p{Cs}]|^\u200d/gu, '\ufffd');
}

export function span(text: string, role: Role = 'plain', backdrop?: Backdrop): Span {
  return { text: drawable(text), role, backdrop };
}

export function blank(width: number): Span {
  return span(' '.repeat(Math.max(width, 0)));
}

export function lineWidth(line: Line): number {
  return line.reduce((sum, { text }) => sum + textWidth(text), 0);
}

/** The cells `[from, to)` of safe text. Half of a wide character is a space. */
export function cutText(text: string, from: number, to: number): string {
  if (NARROW.test(text)) return text.slice(Math.max(from, 0), Math.max(to, 0));
  let kept = '';
  let column = 0;
  for (const grapheme of graphemes(text.slice(0, Math.max(to, 0) * 8))) {
    const end = column + textWidth(grapheme);
    if (column >= from && end <= to) kept += grapheme;
    else kept += ' '.repeat(Math.max(Math.min(end, to) - Math.max(column, from), 0));
    column = end;
  }
  return kept;
}

/** The cells `[from, to)` of a line. */
export function cut(line: Line, from: number, to: number): Span[] {
  const kept: Span[] = [];
  let column = 0;
  for (const piece of line) {
    if (column >= to) break;
    const end = column + textWidth(piece.text);
    if (column >= from && end <= to) kept.push(piece);
    else if (end > from) kept.push({ ...piece, text: cutText(piece.text, from - column, to - column) });
    column = end;
  }
  return kept;
}

/** The line, ending in `…` if it had to be cut. */
export function fit(line: Line, width: number): Line {
  if (lineWidth(line) <= width) return line;
  return width < 1 ? [] : [...cut(line, 0, width - 1), span('…', 'dim')];
}

export function pad(line: Line, width: number): Line {
  const fitted = fit(line, width);
  return [...fitted, blank(width - lineWidth(fitted))];
}

export function padStart(line: Line, width: number): Line {
  const fitted = fit(line, width);
  return [blank(width - lineWidth(fitted)), ...fitted];
}

export function haveOneStyle(one: Span, other: Span): boolean {
  return one.role === other.role && one.backdrop === other.backdrop && one.colours === other.colours;
}

/** Neighbours of one style as one span. Ink's time goes by the character, and that includes those of colour codes. */
export function merged(line: Line): Line {
  const spans: Span[] = [];
  for (const piece of line) {
    const last = spans.at(-1);
    if (last && haveOneStyle(last, piece)) spans[spans.length - 1] = { ...last, text: last.text + piece.text };
    else if (piece.text !== '') spans.push(piece);
  }
  return spans;
}

/** The line on a backdrop, but for the spans that have their own. */
export function over(line: Line, backdrop: Backdrop): Line {
  return line.map((piece) => (piece.backdrop ? piece : { ...piece, backdrop }));
}

/** The line with a backdrop under the cells `[from, to)`. */
export function highlight(line: Line, from: number, to: number, backdrop: Backdrop): Line {
  const marked = cut(line, from, to).map((piece) => ({ ...piece, backdrop }));
  return [...cut(line, 0, from), ...marked, ...cut(line, to, Number.MAX_SAFE_INTEGER)];
}

/** The longest start of some safe text that fits, and never nothing. */
export function fittingStart(text: string, width: number): string {
  const start = text.slice(0, width);
  if (NARROW.test(text.slice(0, width + 1))) return start;
  let kept = '';
  let used = 0;
  for (const grapheme of graphemes(text.slice(0, width * 8))) {
    used += textWidth(grapheme);
    if (used > width && kept !== '') break;
    kept += grapheme;
  }
  return kept;
}

/** Text of any number of lines, broken at spaces where that is possible. */
export function wrap(text: string, width: number, role: Role = 'plain'): Line[] {
  return text.split('\n').flatMap((paragraph) => {
    const lines: Line[] = [];
    let rest = drawable(paragraph.replaceAll('\t', ' '));
    do {
      const start = fittingStart(rest, Math.max(width, 1));
      const space = start === rest ? -1 : rest.lastIndexOf(' ', start.length);
      lines.push([span(space > 0 ? rest.slice(0, space) : start, role)]);
      rest = rest.slice(space > 0 ? space + 1 : start.length);
    } while (rest !== '');
    return lines;
  });
}

/** Wrapped text after a label, with its later lines under its first. */
export function hanging(label: Line, text: string, width: number, role: Role = 'plain'): Line[] {
  const indent = lineWidth(label);
  return wrap(text, width - indent, role).map((line, index) => [...(index === 0 ? label : [blank(indent)]), ...line]);
}

/** At most so many rows of a paragraph. The last ends in `…` if there were more. */
export function firstRows(lines: readonly Line[], most: number, width: number): Line[] {
  if (lines.length <= most) return [...lines];
  return [...lines.slice(0, most - 1), [...cut(lines[most - 1], 0, width - 1), span('…', 'dim')]];
}
