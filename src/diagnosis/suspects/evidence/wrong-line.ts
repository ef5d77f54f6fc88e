/** What the first wrong line of the output tells the edits of what is printed. */

import type { Bytes } from '../../../base/source.ts';
import type { Comparison } from '../../symptom.ts';
import type { Bench, BenchTest } from '../experiments/bench.ts';

/** The first line of the output that is wrong, and what it should be. */
export interface WrongLine {
  /** With its last blanks, such as those of a prompt, as far as they are expected. */
  readonly actual: Bytes;
  readonly expected: Bytes;
  readonly column: number;
  /** Whether the expected output is longer than the actual one. */
  readonly isShort: boolean;
  /** Whether other failing tests expect this very line, and some test expects another. */
  readonly isShared: boolean;
}

export function wrongLineOf(comparison: Comparison, { tests, failing }: Bench): WrongLine {
  const { firstLine, line } = comparison;
  const [{ output, source }] = tests;
  const index = firstLine - 1 + line;
  const [printed = '', expected = ''] = [comparison.actual[line], comparison.expected[line]];
  const expectsIt = (test: BenchTest): boolean => test.source.expectation.lines[index] === expected;
  // Lines are compared without their last blanks.
  const whole = output.split('\n', index + 1)[index] ?? '';
  let { column } = comparison;
  while (column >= printed.length && whole[column] === ' ' && expected[column] === ' ') column++;
  return {
    actual: printed.padEnd(column),
    expected,
    column,
    isShort: output.trimEnd().length < source.expectation.lines.join('\n').length,
    isShared: failing.filter(expectsIt).length > 1 && !tests.every(expectsIt),
  };
}
