/** Work that may take long. It yields every few milliseconds, so a front end can draw, read keys and cancel it. */

export interface Progress {
  /** Such as "running" or "slicing". */
  readonly activity: string;
  /** The step that the work has reached. */
  readonly step?: number;
  /** From 0 to 1, where the end is known. */
  readonly fraction?: number;
}

export type Task<Result> = Generator<Progress, Result, void>;

/** A part of a task. It need not say what it is doing. */
export type Subtask<Result> = Generator<Partial<Progress> | undefined, Result, void>;

/**
 * To cancel a task, call `task.throw(new Cancelled())` in place of one `next()`, and drive it on to its end. A run
 * then pauses where it is; any other command leaves the debugger as it was.
 */
export class Cancelled {}

/** Names what a piece of work is doing, and passes a cancellation on to it. */
export function* doing<Result>(activity: string, work: Subtask<Result>, fraction?: () => number): Task<Result> {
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
export function* unlessCancelled<Result>(work: Subtask<Result>): Subtask<Result | undefined> {
  try {
    return yield* work;
  } catch (error) {
    if (error instanceof Cancelled) return undefined;
    throw error;
  }
}
