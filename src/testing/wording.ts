/** Puts a wrong output in words. */

import type { Bytes } from '../base/source.ts';
import { displayText, terminalSafe } from '../base/text/display.ts';
import type { Difference } from './comparison.ts';
import { linesOf } from './mismatch.ts';

const LONGEST_QUOTE = 40;

/** The part of a line that holds the difference, from the start of its word. */
function quoted(whole: Bytes, line: number, column: number, encoding: string): string {
  const [text] = linesOf(whole, line, 1);
  if (!text) return 'nothing';
  const start =
    text.length <= LONGEST_QUOTE ? 0 : Math.max(text.lastIndexOf(' ', column - 1) + 1, column - LONGEST_QUOTE / 2);
  const part = displayText(text.slice(start, start + LONGEST_QUOTE), encoding);
  return `${start > 0 ? '…' : ''}'${part}'${start + LONGEST_QUOTE < text.length ? '…' : ''}`;
}

export function describeDifference(difference: Difference, output: Bytes, encoding: string): string {
  const { kind, line, column, expected, rejection } = difference;
  if (rejection !== undefined) return `the checker rejects the output: ${terminalSafe(rejection)}`;
  const wanted = quoted(expected.text, expected.line, expected.column, encoding);
  if (kind === 'short') return `the output stops short: line ${expected.line + 1} should be ${wanted}`;
  return `line ${line + 1} of the output is ${quoted(output, line, column, encoding)}, but should be ${wanted}`;
}
