/** How close an output is to the expected one, so that an edit which mends only a part of it counts for something. */

import type { Bytes } from '../../../base/source.ts';

/** Only the start of a long output is compared. */
const LONGEST = 20_000;
const TOKEN = /-?\d+(?:\.\d+)?|[^\s\d]+|\n/g;

/** Its numbers, its words and its line ends. */
export function tokensOf(text: Bytes): Bytes[] {
  return text.slice(0, LONGEST).trimEnd().match(TOKEN) ?? [];
}

function tally(items: readonly string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return counts;
}

/** Dice's coefficient of two multisets. */
function overlap(items: readonly string[], others: ReadonlyMap<string, number>, otherCount: number): number {
  let shared = 0;
  for (const [item, count] of tally(items)) shared += Math.min(count, others.get(item) ?? 0);
  return (2 * shared) / Math.max(items.length + otherCount, 1);
}

function pairsOf(tokens: readonly string[]): string[] {
  return tokens.map((token, index) => `${tokens[index - 1] ?? ''} ${token}`);
}

/** Gives a measure from 0 to 1: the mean share of tokens that are in place, that are there, and that follow rightly. */
export function similarityTo(expected: Bytes): (output: Bytes) => number {
  const wanted = tokensOf(expected);
  const [singles, pairs] = [tally(wanted), tally(pairsOf(wanted))];
  return (output) => {
    const tokens = tokensOf(output);
    const inPlace =
      tokens.filter((token, at) => token === wanted[at]).length / Math.max(tokens.length, wanted.length, 1);
    return (inPlace + overlap(tokens, singles, wanted.length) + overlap(pairsOf(tokens), pairs, wanted.length)) / 3;
  };
}
