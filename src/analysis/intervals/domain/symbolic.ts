/** Arithmetic on terms, which keeps what can be kept of their bounds by cells: `n - i + 1` is in `1..n` if `i` is. */

import type { OrdinalType } from '../../../language/types/types.ts';
import * as arithmetic from './arithmetic.ts';
import { type Context, greatestDifference } from './context.ts';
import { between, greatest, type Interval, includes, least, meet, only } from './interval.ts';
import { moved, plain, type Term } from './term.ts';

export function sum(a: Term, b: Term): Term {
  return {
    interval: arithmetic.add(a.interval, b.interval),
    atMost: [...moved(a.atMost, b.interval.high), ...moved(b.atMost, a.interval.high)],
    atLeast: [...moved(a.atLeast, b.interval.low), ...moved(b.atLeast, a.interval.low)],
    addends: [a, b],
  };
}

/** The most by which `a` can exceed `b`, as far as their cells are related. */
function excess(context: Context, a: Term, b: Term): number {
  const excesses = a.atMost.flatMap((x) =>
    b.atLeast.map((y) => greatestDifference(context, x.cell, y.cell) + x.offset - y.offset),
  );
  return Math.min(...excesses.filter((it) => Math.abs(it) < 2 ** 50));
}

function isAtMost(context: Context, a: Term, b: Term): boolean {
  return a.interval.high <= b.interval.low || excess(context, a, b) <= 0;
}

export function difference(context: Context, a: Term, b: Term): Term {
  const related = between(0 - excess(context, b, a), excess(context, a, b));
  return {
    interval: meet(arithmetic.subtract(a.interval, b.interval), related),
    atMost: moved(a.atMost, -b.interval.low),
    atLeast: moved(a.atLeast, -b.interval.high),
  };
}

export function quotient(context: Context, dividend: Term, divisor: Interval): Term {
  const interval = arithmetic.divide(dividend.interval, divisor);
  if (dividend.addends && includes(only(2), divisor)) {
    const [a, b] = dividend.addends;
    for (const [low, high] of [
      [a, b],
      [b, a],
    ]) {
      if (!isAtMost(context, low, high) || !(low.atLeast.length > 0 && high.atMost.length > 0)) continue;
      // Halving a sum that is not negative rounds down, and so stays below the greater of two that differ.
      const gap = dividend.interval.low >= 0 && excess(context, low, high) < 0 ? -1 : 0;
      const inside = meet(interval, between(low.interval.low, high.interval.high));
      return { interval: inside, atMost: moved(high.atMost, gap), atLeast: low.atLeast };
    }
  }
  if (dividend.interval.low < 0 || divisor.low < 1) return plain(interval);
  const shrinks = dividend.interval.low > 0 && divisor.low > 1;
  return { interval, atMost: moved(dividend.atMost, shrinks ? -1 : 0), atLeast: [] };
}

/** The result of a `mod`, whose interval is given. */
export function rest(dividend: Term, divisor: Term, interval: Interval): Term {
  const belowDivisor = divisor.interval.low >= 0 ? moved(divisor.atMost, -1) : [];
  return { interval, atMost: [...belowDivisor, ...(dividend.interval.low >= 0 ? dividend.atMost : [])], atLeast: [] };
}

export function lesserOf(a: Term, b: Term): Term {
  if (a.interval.high <= b.interval.low) return a;
  const interval = between(least(a.interval.low, b.interval.low), least(a.interval.high, b.interval.high));
  return { interval, atMost: [...a.atMost, ...b.atMost], atLeast: [] };
}

export function greaterOf(a: Term, b: Term): Term {
  if (a.interval.low >= b.interval.high) return a;
  const interval = between(greatest(a.interval.low, b.interval.low), greatest(a.interval.high, b.interval.high));
  return { interval, atMost: [], atLeast: [...a.atLeast, ...b.atLeast] };
}

/** A value that is too large only shrinks when it wraps, and one that is too small only grows. */
export function wrapped(term: Term, type: OrdinalType): Term {
  const storage = arithmetic.storageOf(type);
  if (includes(storage, term.interval)) return term;
  return {
    interval: arithmetic.wrap(term.interval, type),
    atMost: term.interval.low >= storage.low ? term.atMost : [],
    atLeast: term.interval.high <= storage.high ? term.atLeast : [],
  };
}
