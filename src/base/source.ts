/** Source files, and places in them. */

export const MODES = ['fpc', 'objfpc', 'tp', 'delphi', 'iso'] as const;

export type Mode = (typeof MODES)[number];

/** Bytes in a JavaScript string, one character (0 to 255) for each. A Pascal string is this, and so is source text. */
export type Bytes = string;

export interface SourceFile {
  /** The path as messages show it. */
  readonly path: string;
  /** The file's bytes, without a byte order mark. UTF-16 is converted to UTF-8, and every line ends in LF. */
  readonly text: Bytes;
  /** The encoding that shows these bytes as text. */
  readonly encoding: string;
  /** It was saved with a byte order mark, which Free Pascal takes for `{$codepage utf8}`. */
  readonly isMarkedUnicode?: boolean;
  /** The offset at which each line starts. */
  readonly lineStarts: readonly number[];
  /** It is a unit of pdbg's own library. Its statements are no steps, and the user is never shown them. */
  readonly isLibrary?: boolean;
}

/** The half-open range `[start, end)` of `file.text`. */
export interface Span {
  readonly file: SourceFile;
  readonly start: number;
  readonly end: number;
}

/** The line, counted from 1, that holds an offset. */
export function lineAt(file: SourceFile, offset: number): number {
  let low = 0;
  let high = file.lineStarts.length;
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    if (file.lineStarts[middle] <= offset) low = middle;
    else high = middle;
  }
  return low + 1;
}

const numberings = new WeakMap<SourceFile, (span: Span) => number>();

/** Makes messages about a generated file give the lines of the text that it was made from. */
export function renumber(file: SourceFile, lineFor: (span: Span) => number): void {
  numberings.set(file, lineFor);
}

/** The line that the user is told a span starts on. */
export function lineOf(span: Span): number {
  return numberings.get(span.file)?.(span) ?? lineAt(span.file, span.start);
}

/** The place of an expression that the checker makes up. It has no text, so nothing rewrites it. */
export function unwritten(span: Span): Span {
  return { ...span, end: span.start };
}

export function textOf(span: Span): Bytes {
  return span.file.text.slice(span.start, span.end);
}
