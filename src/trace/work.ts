/** Long work is a generator that yields every few milliseconds, so that its caller can show progress, or cancel it. */

import type { Position } from '../runtime/execution.ts';

/** It yields the position that it has reached. Calling `return` on it cancels it, with nothing lost. */
export type Work<Result> = Generator<Position, Result, void>;

export function complete<Result>(work: Generator<unknown, Result, void>): Result {
  for (;;) {
    const next = work.next();
    if (next.done) return next.value;
  }
}
