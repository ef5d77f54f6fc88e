/**
 * Makes a generator's input smaller by changing what `random` gives it, so that the result is still an input that the
 * generator can make (MacIver and Donaldson, "Test-Case Reduction via Test-Case Generation", 2020).
 */

import type { Work } from '../../base/work.ts';
import { approach, deleteStretches } from './search.ts';

/** Draws are lowered one by one, and tried as the count of a list, only among the first so many. */
const MOST_SINGLY = 400;

/**
 * Runs the generator on these draws, with 0 for any that it needs beyond them. It gives the draws that were really
 * taken, and whether their input is now the best that fails.
 */
export type Replay = (
  draws: readonly number[],
  isOffered: boolean,
) => Work<{ taken: readonly number[]; isKept: boolean }>;

export class DrawShrinker {
  private changes = 0;

  constructor(
    private best: readonly number[],
    private readonly replay: Replay,
  ) {}

  *shrink(): Work<void> {
    for (let before = -1; before !== this.changes; ) {
      before = this.changes;
      yield* this.shortenLists();
      yield* deleteStretches(
        () => this.best.length,
        (from, to) => this.attempt(this.best.map((draw, at) => (at >= from && at < to ? 0 : draw))),
      );
      for (let index = 0; index < Math.min(this.best.length, MOST_SINGLY); index++) yield* this.lower(index);
    }
  }

  private *attempt(draws: readonly number[]): Work<boolean> {
    if (draws.length === this.best.length && draws.every((draw, at) => draw === this.best[at])) return false;
    const { taken, isKept } = yield* this.replay(draws, true);
    if (isKept) [this.best, this.changes] = [taken, this.changes + 1];
    return isKept;
  }

  /** A draw is a count if lowering it by 1 saves `width` draws. Lowering it by k then goes with deleting k × `width`. */
  private *shortenLists(): Work<void> {
    for (let index = 0; index < Math.min(this.best.length, MOST_SINGLY); index++) {
      if (this.best[index] === 0) continue;
      const { taken } = yield* this.replay(this.best.with(index, this.best[index] - 1), false);
      const width = this.best.length - taken.length;
      if (width <= 0) continue;
      yield* approach(this.best[index], 0, (count) => this.attempt(this.best.with(index, count)));
      // Where the list starts is not known, so its items are counted from the end.
      const items = (): number => Math.floor((this.best.length - index - 1) / width);
      yield* deleteStretches(items, (from, to) => {
        const count = Math.min(to - from, this.best[index]);
        const start = this.best.length - (items() - from) * width;
        return this.attempt(this.best.with(index, this.best[index] - count).toSpliced(start, count * width));
      });
    }
  }

  /** A tie is often what makes an input fail, so equal draws first move together. */
  private *lower(index: number): Work<void> {
    for (const together of [true, false]) {
      const draws = this.best;
      const moves = (draw: number, at: number): boolean =>
        at === index || (together && at > index && draw === draws[index]);
      if (index >= draws.length || (together && draws.filter(moves).length === 1)) continue;
      yield* approach(draws[index], 0, (to) => this.attempt(draws.map((draw, at) => (moves(draw, at) ? to : draw))));
    }
  }
}
