/** Compares what a program has printed with what it should print. */

import type { Bytes } from '../base/source.ts';
import { decodeText, encodeText, guessEncoding, isAscii } from '../base/text/encoding.ts';
import type { ComparisonRules } from './case.ts';
import { firstLineMismatch, firstTokenMismatch, linesOf, type Mismatch, skipLines, trimmed } from './mismatch.ts';

/** Counted from 0. */
export interface TextPosition {
  readonly line: number;
  readonly column: number;
}

export interface Difference extends TextPosition {
  /** `short`: all that was printed is right, but there should be more. */
  readonly kind: 'wrong' | 'short';
  /** Of the output's byte that is at fault. If it is short, where its last word ends. */
  readonly offset: number;
  /** The expected text, in the program's encoding, and the place in it that is not matched. */
  readonly expected: TextPosition & { readonly text: Bytes };
  /** What the checker said. */
  readonly rejection?: string;
}

export interface ExpectationOptions extends ComparisonRules {
  /** That of the program's source, and so of the text that it prints. */
  readonly encoding?: string;
  /** Has the last word on a whole output. It gives its reason to reject it, or nothing to accept it. */
  readonly checker?: (output: Bytes) => string | undefined;
}

function positionAt(text: Bytes, offset: number): TextPosition {
  const { line, start } = skipLines(text, offset);
  return { line, column: offset - start };
}

/** The text as it was saved, which suits a program that echoes its input, and as the program's own strings spell it. */
function spellingsOf(text: Bytes, encoding: string | undefined): Bytes[] {
  if (encoding === undefined || isAscii(text)) return [text];
  const decoded = decodeText(text, guessEncoding(text));
  const recoded = encodeText(decoded, encoding);
  return recoded !== text && decodeText(recoded, encoding) === decoded ? [recoded, text] : [text];
}

export class Expectation {
  private readonly spellings: readonly Bytes[];

  /** With no text and no checker, every output is right. */
  constructor(
    readonly text: Bytes | undefined,
    private readonly options: ExpectationOptions = {},
  ) {
    // DOS editors end a file with Ctrl-Z.
    const saved = text?.endsWith('\x1a') ? text.slice(0, -1) : text;
    this.spellings = saved === undefined ? [] : spellingsOf(saved, options.encoding);
  }

  get lines(): Bytes[] {
    return linesOf(this.spellings[0] ?? '');
  }

  /** Whether any output could be wrong. */
  get isJudging(): boolean {
    return this.text !== undefined || this.options.checker !== undefined;
  }

  /** The output of a run that has not `ended` may stop in the middle of a word, and no checker is asked about it. */
  differenceFrom(output: Bytes, ended = true): Difference | undefined {
    const { checker } = this.options;
    if (!checker) return this.textualDifference(output, ended);
    const rejection = ended ? checker(output) : undefined;
    if (rejection === undefined) return undefined;
    return { ...(this.textualDifference(output, true) ?? lastCharacterOf(output)), rejection };
  }

  /** Whether nothing that the run may yet print could make this output right. */
  isWrongSoFar(output: Bytes): boolean {
    return !this.options.checker && this.latestMismatch(output, false)?.mismatch.kind === 'wrong';
  }

  /** From 0 to 1: the share of the words that are right, line by line. */
  likenessOf(output: Bytes): number {
    const [actual, expected] = [linesOf(output), linesOf(this.spellings[0] ?? '')];
    const wordsOf = (line: Bytes = ''): Bytes[] => line.split(/[ \t]+/).filter(Boolean);
    let [same, all] = [0, 0];
    for (let line = 0; line < Math.max(actual.length, expected.length); line++) {
      const [a, b] = [wordsOf(actual[line]), wordsOf(expected[line])];
      same += a.filter((word, index) => word === b[index]).length;
      all += Math.max(a.length, b.length);
    }
    return all === 0 ? 1 : same / all;
  }

  private get comparesTokens(): boolean {
    const { compare, tolerance, checker } = this.options;
    return compare === 'tokens' || tolerance !== undefined || checker !== undefined;
  }

  /** Against the spelling that matches the longest. */
  private latestMismatch(output: Bytes, ended: boolean): { mismatch: Mismatch; text: Bytes } | undefined {
    let latest: { mismatch: Mismatch; text: Bytes } | undefined;
    for (const text of this.spellings) {
      const mismatch = this.comparesTokens
        ? firstTokenMismatch(output, text, ended, this.options.tolerance)
        : firstLineMismatch(output, text);
      if (!mismatch) return undefined;
      if (!latest || mismatch.offset > latest.mismatch.offset) latest = { mismatch, text };
    }
    return latest;
  }

  private textualDifference(output: Bytes, ended: boolean): Difference | undefined {
    const latest = this.latestMismatch(output, ended);
    if (!latest) return undefined;
    const { kind, offset, shownOffset = offset, expectedOffset } = latest.mismatch;
    const text = trimmed(latest.text);
    // What the output has too much of stands against an empty line after the expected ones.
    const place =
      expectedOffset > text.length ? positionAt(`${text}\n`, text.length + 1) : positionAt(text, expectedOffset);
    const expected = { text, ...place };
    const actual = positionAt(output, shownOffset);
    // Lines are compared in pairs, so one that is missing has the expected line's number.
    const { line, column } = kind === 'short' && !this.comparesTokens ? expected : actual;
    return { kind, offset, line, column, expected };
  }
}

/** Where to start looking when only the checker knows what is wrong. */
function lastCharacterOf(output: Bytes): Difference {
  const offset = Math.max(trimmed(output).length - 1, 0);
  const kind = trimmed(output) === '' ? 'short' : 'wrong';
  return { kind, offset, ...positionAt(output, offset), expected: { text: '', line: 0, column: 0 } };
}
