/** The blanks that lay source text out. */

import { type Bytes, lineAt, type Span, textOf } from '../../base/source.ts';

const BLANKS = /[ \t]*/y;

/** The blanks that start at an offset. */
export function blanksAt({ file }: Pick<Span, 'file'>, start: number): Span {
  BLANKS.lastIndex = start;
  BLANKS.test(file.text);
  return { file, start, end: BLANKS.lastIndex };
}

/** The indentation of the line on which a span starts. */
export function indentOf(span: Span): Bytes {
  return textOf(blanksAt(span, span.file.lineStarts[lineAt(span.file, span.start) - 1]));
}

export function startsLine(span: Span): boolean {
  return blanksAt(span, span.file.lineStarts[lineAt(span.file, span.start) - 1]).end === span.start;
}
