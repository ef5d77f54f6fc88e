/**
 * Tells a fix from a lucky edit without knowing any further answer. A lucky edit tends to cripple the program: some
 * statements no longer run, it prints the same for different inputs, or it fails on inputs that were no trouble.
 */

import type { BenchTest, Outcome } from './bench.ts';

/** Each is above 0 if it speaks for the edit. */
export interface Soundness {
  /** From -1 to 1: statements run that did not, or stop running. */
  readonly coverage: number;
  /** From -1 to 1: the change in the share of varied inputs on which the run comes to its end. */
  readonly robustness: number;
  /** From -1 to 1: the change in the share of them that get an output of their own. */
  readonly variety: number;
}

export const UNEXAMINED: Soundness = { coverage: 0, robustness: 0, variety: 0 };

function varietyOf(outcomes: readonly Outcome[]): number {
  return new Set(outcomes.map(({ output }) => output)).size;
}

/** `before` and `after` are the offsets of the statements that run. `varied` are the outcomes on varied inputs. */
export function soundnessOf(
  before: ReadonlySet<number>,
  after: ReadonlySet<number>,
  varied: ReadonlyMap<BenchTest, Outcome>,
): Soundness {
  const lacks = (some: ReadonlySet<number>, others: ReadonlySet<number>): boolean =>
    [...others].some((it) => !some.has(it));
  const [old, now] = [[...varied.keys()].map(({ baseline }) => baseline), [...varied.values()]];
  const ended = (outcomes: readonly Outcome[]): number => outcomes.filter(({ isWhole }) => isWhole).length;
  const count = Math.max(varied.size, 1);
  return {
    coverage: Number(lacks(before, after)) - Number(lacks(after, before)),
    robustness: (ended(now) - ended(old)) / count,
    variety: (varietyOf(now) - varietyOf(old)) / count,
  };
}
