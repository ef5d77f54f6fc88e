/** Finds the first place where two texts differ, line by line or token by token, without copying either. */

import type { Bytes } from '../base/source.ts';

export interface Mismatch {
  readonly kind: 'wrong' | 'short';
  /** Of the output's byte that is at fault. If it is short, where its last word ends. */
  readonly offset: number;
  /** Where the two part, if that is not at the byte that is at fault. */
  readonly shownOffset?: number;
  readonly expectedOffset: number;
}

const [LF, CR] = [10, 13];
const CHUNK = 4096;
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
/** Keeps a difference of exactly the tolerance from being refused for the way that decimals round to binary. */
const ROUNDING = 1 + 1e-9;

function isBlank(character: string | undefined): boolean {
  return character === undefined || ' \t\r\n'.includes(character);
}

/** `trimEnd` would also take the byte A0, which can be half of a character. */
export function trimmed(text: Bytes): Bytes {
  let end = text.length;
  while (end > 0 && isBlank(text[end - 1])) end--;
  return text.slice(0, end);
}

/** At most `count` lines, from the one numbered `first`, counted from 0, without their trailing blanks. */
export function linesOf(whole: Bytes, first = 0, count = Infinity): Bytes[] {
  const text = trimmed(whole);
  const lines: Bytes[] = [];
  const skipped = skipLines(text, text.length, first);
  if (whole === '' || skipped.line < first) return lines;
  for (let { start } = skipped; start <= text.length && lines.length < count; ) {
    const [end, next] = lineFrom(text, start);
    lines.push(trimmed(text.slice(start, end)));
    start = next;
  }
  return lines;
}

/** The number and the start of the line that holds an offset or, if that comes sooner, of the line numbered `last`. */
export function skipLines(text: Bytes, offset: number, last = Infinity): { line: number; start: number } {
  let [line, start] = [0, 0];
  for (let at = 0; at < offset && line < last; at++) {
    const code = text.charCodeAt(at);
    if (code !== LF && (code !== CR || text.charCodeAt(at + 1) === LF)) continue;
    line++;
    start = at + 1;
  }
  return { line, start };
}

const LINE_END = /\r\n?|\n/g;

/** Where the line ends, and where the next starts: past the text, if there is none. */
function lineFrom(text: Bytes, start: number): [end: number, next: number] {
  LINE_END.lastIndex = start;
  const found = LINE_END.exec(text);
  return found ? [found.index, LINE_END.lastIndex] : [text.length, text.length + 1];
}

function commonPrefixLength(a: Bytes, b: Bytes): number {
  const most = Math.min(a.length, b.length);
  let at = 0;
  while (at + CHUNK <= most && a.slice(at, at + CHUNK) === b.slice(at, at + CHUNK)) at += CHUNK;
  while (at < most && a[at] === b[at]) at++;
  return at;
}

/** Where the first line that is not the same in both, byte for byte, starts. */
function firstUnequalLine(a: Bytes, b: Bytes): number {
  const length = commonPrefixLength(a, b);
  return length === 0 ? 0 : a.lastIndexOf('\n', length - 1) + 1;
}

/** The style of line ends, and blanks at the end of a line or of the text, do not count. */
export function firstLineMismatch(output: Bytes, expectedText: Bytes): Mismatch | undefined {
  const [printed, wanted] = [trimmed(output), trimmed(expectedText)];
  for (let start = firstUnequalLine(printed, wanted), at = start; ; ) {
    const [[end, next], [wantedEnd, wantedNext]] = [lineFrom(printed, start), lineFrom(wanted, at)];
    const [actual, expected] = [printed.slice(start, end), trimmed(wanted.slice(at, wantedEnd))];
    const isLast = end === printed.length;
    if (trimmed(actual) !== expected) {
      const column = firstWrongColumn(actual, expected);
      const [offset, expectedOffset] = [start + column, at + Math.min(column, expected.length)];
      // `12` for `120` is a wrong number, not a missing one, once a blank has followed it.
      const endsEarly = !isBlank(actual[column - 1]) && !isBlank(expected[column]) && isBlank(actual[column]);
      if (endsEarly && offset < output.length)
        return { kind: 'wrong', offset: offset - 1, shownOffset: offset, expectedOffset };
      return { kind: isLast && column === actual.length ? 'short' : 'wrong', offset, expectedOffset };
    }
    if (isLast) {
      if (wantedNext > wanted.length) return undefined;
      return { kind: 'short', offset: end, expectedOffset: printed === '' ? at : wantedNext };
    }
    [start, at] = [next, wantedNext];
  }
}

function firstWrongColumn(actual: Bytes, expected: Bytes): number {
  let column = commonPrefixLength(actual, expected);
  if (column === expected.length) while (column < actual.length && isBlank(actual[column])) column++;
  return column;
}

function isNear(actual: Bytes, expected: Bytes, tolerance: number): boolean {
  if (!NUMBER.test(actual) || !NUMBER.test(expected)) return false;
  const [a, b] = [Number(actual), Number(expected)];
  return Number.isFinite(b) && Math.abs(a - b) <= tolerance * Math.max(1, Math.abs(b)) * ROUNDING;
}

/** Only the words count, and not the blanks and line ends between them. */
export function firstTokenMismatch(
  output: Bytes,
  expectedText: Bytes,
  ended: boolean,
  tolerance?: number,
): Mismatch | undefined {
  const [printed, wanted] = [/[^ \t\r\n]+/g, /[^ \t\r\n]+/g];
  printed.lastIndex = wanted.lastIndex = firstUnequalLine(output, expectedText);
  for (;;) {
    const [actual, expected] = [printed.exec(output), wanted.exec(expectedText)];
    if (!actual) {
      return expected ? { kind: 'short', offset: trimmed(output).length, expectedOffset: expected.index } : undefined;
    }
    if (!expected) return { kind: 'wrong', offset: actual.index, expectedOffset: expectedText.length + 1 };
    if (actual[0] === expected[0] || (tolerance !== undefined && isNear(actual[0], expected[0], tolerance))) continue;
    const same = commonPrefixLength(actual[0], expected[0]);
    const mayGrow = !ended && printed.lastIndex === output.length;
    if (mayGrow && (same === actual[0].length || (tolerance !== undefined && NUMBER.test(expected[0])))) {
      return { kind: 'short', offset: output.length, expectedOffset: expected.index };
    }
    const offset = actual.index + Math.min(same, actual[0].length - 1);
    return { kind: 'wrong', offset, expectedOffset: expected.index + same };
  }
}
