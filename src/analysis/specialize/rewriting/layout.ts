/** What lies between the nodes of a syntax tree: tokens and comments. */

import { type Bytes, type Span, textOf } from '../../../base/source.ts';
import { Scanner } from '../../../language/syntax/scanner.ts';

/** The first token after a span. A directive counts as one. */
export function tokenAfter({ file, end }: Span): Span {
  const scanner = new Scanner(file.text, 'nested', end);
  while (scanner.next() === 'comment');
  return { file, start: scanner.start, end: scanner.end };
}

export function semicolonAfter(span: Span): Span | undefined {
  const token = tokenAfter(span);
  return textOf(token) === ';' ? token : undefined;
}

/** The end of the last token in a span. */
export function endOfTokens({ file, start, end }: Span): number {
  const scanner = new Scanner(file.text, 'nested', start);
  let last = start;
  for (let kind = scanner.next(); kind !== 'end' && scanner.start < end; kind = scanner.next()) {
    if (kind !== 'comment') last = scanner.end;
  }
  return last;
}

/** Text for a span's place, with a space where it would run into a neighbour. */
export function spaced({ file: { text }, start, end }: Span, replacement: Bytes): Bytes {
  const touches = (a: string = '', b: string = ''): boolean => /^[\w'][\w'#]$/.test(a + b);
  const before = touches(text[start - 1], replacement[0] ?? text[end]) ? ' ' : '';
  return before + replacement + (touches(replacement.at(-1), text[end]) ? ' ' : '');
}
