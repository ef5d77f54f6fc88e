/** Compares what a program has printed with what it should print. Line ends and trailing blanks do not count. */

import type { Bytes } from '../base/source.ts';

export interface Difference {
  /** `short`: all that was printed is right, but there should be more. */
  readonly kind: 'wrong' | 'short';
  /** Of the output's byte that is at fault. If it is short, where its last word ends. */
  readonly offset: number;
  /** Counted from 0. */
  readonly line: number;
  readonly column: number;
}

function isBlank(character: string | undefined): boolean {
  return character === undefined || ' \t\r\n'.includes(character);
}

/** `trimEnd` would also take the byte A0, which can be half of a character. */
function trimmed(text: Bytes): Bytes {
  let end = text.length;
  while (end > 0 && isBlank(text[end - 1])) end--;
  return text.slice(0, end);
}

export function linesOf(text: Bytes): Bytes[] {
  return text === ''
    ? []
    : trimmed(text)
        .split(/\r\n|\r|\n/)
        .map(trimmed);
}

export class Expectation {
  readonly lines: readonly Bytes[];

  constructor(text: Bytes) {
    this.lines = linesOf(text);
  }

  differenceFrom(output: Bytes): Difference | undefined {
    const printed = trimmed(output);
    const lineEnd = /\r\n|\r|\n|$/g;
    for (let line = 0, start = 0; ; line++, start = lineEnd.lastIndex) {
      lineEnd.lastIndex = start;
      const end = lineEnd.exec(printed)?.index ?? printed.length;
      const [actual, expected = ''] = [printed.slice(start, end), this.lines[line]];
      const isLast = end === printed.length;
      if (trimmed(actual) === expected) {
        if (!isLast) continue;
        const next = printed === '' ? line : line + 1;
        return line + 1 < this.lines.length ? { kind: 'short', offset: end, line: next, column: 0 } : undefined;
      }
      let column = 0;
      while (
        actual[column] === (expected[column] ?? actual[column]) &&
        (column < expected.length || isBlank(actual[column]))
      )
        column++;
      // `12` for `120` is a wrong number, not a missing one, once a blank has followed it.
      const offset = start + column;
      const endsEarly =
        column > 0 && !isBlank(actual[column - 1]) && !isBlank(expected[column]) && isBlank(actual[column]);
      if (endsEarly && offset < output.length) return { kind: 'wrong', offset: offset - 1, line, column };
      return { kind: isLast && column === actual.length ? 'short' : 'wrong', offset, line, column };
    }
  }

  /** From 0 to 1: the share of the words that are right, line by line. */
  likenessOf(output: Bytes): number {
    const actual = linesOf(output);
    const wordsOf = (line: Bytes = ''): Bytes[] => line.split(/[ \t]+/).filter(Boolean);
    let [same, all] = [0, 0];
    for (let line = 0; line < Math.max(actual.length, this.lines.length); line++) {
      const [a, b] = [wordsOf(actual[line]), wordsOf(this.lines[line])];
      same += a.filter((word, index) => word === b[index]).length;
      all += Math.max(a.length, b.length);
    }
    return all === 0 ? 1 : same / all;
  }
}
