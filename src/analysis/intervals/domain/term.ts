/** What is known of an expression's value: its interval, and how it stands to cells. */

import type { Integer } from '../../../language/values/value.ts';
import type { Cell } from './cell.ts';
import type { Interval } from './interval.ts';

/** `cell + offset` */
export interface Bound {
  readonly cell: Cell;
  readonly offset: number;
}

export interface Term {
  readonly interval: Interval;
  readonly atMost: readonly Bound[];
  readonly atLeast: readonly Bound[];
  /** The derived cell of the whole expression, which keeps what a test tells of it. */
  readonly cell?: Cell;
  /** The two terms that it is the sum of, since half of it lies between them. */
  readonly addends?: readonly [Term, Term];
}

const MAX_BOUNDS = 4;
const MAX_OFFSET = 2 ** 40;

export function plain(interval: Interval): Term {
  return { interval, atMost: [], atLeast: [] };
}

export function termOf(cell: Cell, interval: Interval): Term {
  const itself = [{ cell, offset: 0 }];
  return { interval, atMost: itself, atLeast: itself };
}

/** Offsets stay small enough to be exact as numbers, and bounds few. */
export function moved(bounds: readonly Bound[], amount: Integer): Bound[] {
  return bounds
    .slice(0, MAX_BOUNDS)
    .map(({ cell, offset }) => ({ cell, offset: offset + Number(amount) }))
    .filter(({ offset }) => Math.abs(offset) <= MAX_OFFSET);
}
