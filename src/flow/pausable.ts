/** Analyses that can be left part of the way through, so that a front end can read keys and cancel them. */

/** It yields every few milliseconds. Nothing that it has half made is kept, so it need not be run to its end. */
export type Pausable<Result> = Generator<undefined, Result, void>;

export function withoutPauses<Result>(work: Pausable<Result>): Result {
  let turn = work.next();
  while (!turn.done) turn = work.next();
  return turn.value;
}

export const PIECES_BETWEEN_PAUSES = 1024;

/** Whether a loop over small pieces of work should yield after the piece with this number, counted from 0. */
export function isPauseDue(piece: number): boolean {
  return (piece + 1) % PIECES_BETWEEN_PAUSES === 0;
}

export function* forEachPausing<Item>(
  items: readonly Item[],
  visit: (item: Item, index: number) => void,
): Pausable<void> {
  for (let index = 0; index < items.length; index++) {
    visit(items[index], index);
    if (isPauseDue(index)) yield;
  }
}
