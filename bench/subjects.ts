// The correct programs in subjects/, each with a way to make inputs for it.
import { readFileSync } from 'node:fs';
import { projectPath } from './harness.ts';

/** A whole number from `low` to `high`. */
type Draw = (low: number, high: number) => number;

const many = (count: number, one: () => unknown, gap = ' '): string => Array.from({ length: count }, one).join(gap);
const counted = (count: number, one: () => unknown, gap = ' '): string => `${count}\n${many(count, one, gap)}`;

const INPUTS: Record<string, (draw: Draw) => string> = {
  digits: (draw) => `${draw(10_000, 99_999_999)}`,
  divisors: (draw) => counted(draw(3, 7), () => `${draw(2, 900)} ${draw(2, 900)}`, '\n'),
  insertion: (draw) => counted(draw(6, 14), () => draw(-50, 99)),
  knapsack(draw) {
    const count = draw(4, 8);
    return `${count} ${draw(15, 40)}\n${many(count, () => `${draw(2, 12)} ${draw(1, 60)}`, '\n')}`;
  },
  ledger(draw) {
    const days = draw(3, 5);
    return `${days} ${draw(100, 250)}\n${many(days, () => counted(draw(2, 4), () => draw(5, 90)).replace('\n', ' '), '\n')}`;
  },
  marks: (draw) =>
    counted(draw(5, 8), () => `${many(5, () => 'aeiklmnors'[draw(0, 9)], '')}\n${draw(10, 99)} ${draw(10, 99)}`, '\n'),
  modpower: (draw) => `${draw(2, 9000)} ${draw(200, 90_000)}`,
  primes: (draw) => `${draw(40, 400)}`,
  runs: (draw) => many(draw(6, 12), () => 'abcd'[draw(0, 3)].repeat(draw(1, 5)), ''),
  search(draw) {
    const count = draw(8, 30);
    return `${count}\n${many(count - 1, () => draw(1, 9))}\n${counted(draw(3, 6), () => draw(1, 4 * count))}`;
  },
  squares: (draw) => `${draw(50, 2000)}`,
  stairs: (draw) => `${draw(9, 28)}`,
  statistics: (draw) => counted(draw(6, 16), () => draw(-40, 200)),
  window(draw) {
    const count = draw(9, 20);
    return `${count} ${draw(2, 4)}\n${many(count, () => draw(0, 80))}`;
  },
};

export interface Subject {
  readonly name: string;
  readonly source: string;
  inputFor(seed: number): string;
}

/** Lehmer's generator, so that every run of a benchmark sees the same inputs. */
function drawing(seed: number): Draw {
  let state = 1 + 7919 * (seed + 1);
  return (low, high) => {
    state = (state * 48_271) % 2_147_483_647;
    return low + (state % (high - low + 1));
  };
}

export const SUBJECTS: readonly Subject[] = Object.entries(INPUTS).map(([name, input]) => ({
  name,
  source: readFileSync(projectPath(`bench/subjects/${name}.pas`), 'latin1'),
  inputFor: (seed) => `${input(drawing(seed))}\n`,
}));
