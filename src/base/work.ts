/**
 * Long work is a generator that yields every few milliseconds, so that whoever drives it can draw, read keys and cancel
 * it. Runs, replays and analyses all take this one form. An analysis caches only what it has finished.
 */

/** Each layer fills in what it knows. */
export interface Progress {
  /** Such as "running" or "slicing". */
  readonly activity?: string;
  /** The step that the work has reached. */
  readonly step?: number;
  /** From 0 to 1, where the end is known. */
  readonly fraction?: number;
}

export type Work<Result> = Generator<Progress | undefined, Result, void>;

/** What `cancel` throws into work. Work that has something to keep, such as a run's position, catches it. */
export class Cancelled {}

/**
 * The one way to cancel: call it in place of one `next()`, and drive the work on to its end. A run then pauses where it
 * is. Other work leaves everything as it was, and lets `Cancelled` through to the caller.
 */
export function cancel<Result>(work: Work<Result>): IteratorResult<Progress | undefined, Result> {
  return work.throw(new Cancelled());
}

/** Drives work to its end without a pause. */
export function complete<Result>(work: Work<Result>): Result {
  for (;;) {
    const turn = work.next();
    if (turn.done) return turn.value;
  }
}

/** Names what a piece of work is doing, and passes a cancellation on to it. */
export function* doing<Result>(activity: string, work: Work<Result>, fraction?: () => number): Work<Result> {
  let turn = work.next();
  while (!turn.done) {
    let thrown: { readonly error: unknown } | undefined;
    try {
      yield { activity, fraction: fraction?.(), ...turn.value };
    } catch (error) {
      thrown = { error };
    }
    turn = thrown ? work.throw(thrown.error) : work.next();
  }
  return turn.value;
}

/** For the finishing touches of a command that has already had its effect, which cancelling cannot take back. */
export function* unlessCancelled<Result>(work: Work<Result>): Work<Result | undefined> {
  try {
    return yield* work;
  } catch (error) {
    if (error instanceof Cancelled) return undefined;
    throw error;
  }
}

export const PIECES_BETWEEN_PAUSES = 1024;

/** Whether a loop over small pieces of work should yield after the piece with this number, counted from 0. */
export function isPauseDue(piece: number): boolean {
  return (piece + 1) % PIECES_BETWEEN_PAUSES === 0;
}

export function* forEachPausing<Item>(items: readonly Item[], visit: (item: Item, index: number) => void): Work<void> {
  for (let index = 0; index < items.length; index++) {
    visit(items[index], index);
    if (isPauseDue(index)) yield;
  }
}

/** Waits for a promise, as for a library that has no other form. Only a driver that lets the event loop turn can end it. */
export function* awaiting<Result>(promise: Promise<Result>): Work<Result> {
  let outcome: { readonly result: Result } | { readonly error: unknown } | undefined;
  promise.then(
    (result) => (outcome = { result }),
    (error) => (outcome = { error }),
  );
  for (;;) {
    yield;
    if (outcome && 'result' in outcome) return outcome.result;
    if (outcome) throw outcome.error;
  }
}
