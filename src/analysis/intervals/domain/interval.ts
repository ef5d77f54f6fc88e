/** The lattice of intervals of integers (Cousot and Cousot, §2). A bound is exact at any size, or infinite. */

import type { Integer } from '../../../language/values/value.ts';

export interface Interval {
  readonly low: Integer;
  readonly high: Integer;
}

/** The paper's □. Every empty interval is this object. */
export const EMPTY: Interval = { low: Infinity, high: -Infinity };
export const ZERO: Interval = { low: 0, high: 0 };
export const ONE: Interval = { low: 1, high: 1 };
export const ZERO_OR_ONE: Interval = { low: 0, high: 1 };

export function between(low: Integer, high: Integer): Interval {
  return low <= high ? { low, high } : EMPTY;
}

export function only(value: Integer): Interval {
  return { low: value, high: value };
}

export function least(a: Integer, b: Integer): Integer {
  return a <= b ? a : b;
}

export function greatest(a: Integer, b: Integer): Integer {
  return a >= b ? a : b;
}

/** The paper's α: the least interval that holds the values. */
export function hull(values: readonly Integer[]): Interval {
  return between(values.reduce(least, Infinity), values.reduce(greatest, -Infinity));
}

export function isSingle({ low, high }: Interval): boolean {
  return low === high;
}

export function contains({ low, high }: Interval, value: Integer): boolean {
  return low <= value && value <= high;
}

export function includes(outer: Interval, inner: Interval): boolean {
  return outer.low <= inner.low && inner.high <= outer.high;
}

/** It gives `a` itself if that is the answer, as `meet` does, so that `===` tells whether anything changed. */
export function join(a: Interval, b: Interval): Interval {
  if (includes(a, b)) return a;
  return includes(b, a) ? b : { low: least(a.low, b.low), high: greatest(a.high, b.high) };
}

export function meet(a: Interval, b: Interval): Interval {
  if (includes(b, a)) return a;
  return includes(a, b) ? b : between(greatest(a.low, b.low), least(a.high, b.high));
}

/** A bound that has moved goes on to the next threshold or, as in the paper, to infinity. */
export function widen(old: Interval, next: Interval, thresholds: readonly Integer[] = []): Interval {
  if (old === EMPTY || includes(old, next)) return join(old, next);
  return {
    low: next.low < old.low ? thresholds.filter((it) => it <= next.low).reduce(greatest, -Infinity) : old.low,
    high: next.high > old.high ? thresholds.filter((it) => it >= next.high).reduce(least, Infinity) : old.high,
  };
}
