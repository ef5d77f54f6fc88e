/** What a comparison of two terms tells about a context (Cousot and Cousot, §5.2). */

import type { Comparison } from '../../../language/operators/operators.ts';
import type { Integer } from '../../../language/values/value.ts';
import { minus, plus } from './arithmetic.ts';
import { type Context, relate, restrict, UNREACHABLE } from './context.ts';
import { between, isSingle } from './interval.ts';
import { join } from './lattice.ts';
import type { Bound, Term } from './term.ts';
import type { Thresholds } from './thresholds.ts';

/** Keeps the runs in which the comparison is true, and notes the limits that it sets. */
export function assume(context: Context, left: Term, operator: Comparison, right: Term, limits?: Thresholds): Context {
  switch (operator) {
    case '<=':
      return assumeAtMost(context, left, right, 0, limits);
    case '<':
      return assumeAtMost(context, left, right, -1, limits);
    case '>=':
      return assumeAtMost(context, right, left, 0, limits);
    case '>':
      return assumeAtMost(context, right, left, -1, limits);
    case '=':
      return assumeAtMost(assumeAtMost(context, left, right, 0, limits), right, left, 0, limits);
    case '<>': {
      const [below, above] = [assume(context, left, '<', right, limits), assume(context, left, '>', right, limits)];
      const leavesHole = below.reachable && above.reachable && (isSingle(left.interval) || isSingle(right.interval));
      return leavesHole ? context : join(below, above);
    }
  }
}

/** `left ≤ right + slack` */
function assumeAtMost(start: Context, left: Term, right: Term, slack: number, limits?: Thresholds): Context {
  const [ceiling, floor] = [plus(right.interval.high, slack), minus(left.interval.low, slack)];
  let context = left.interval.low > ceiling ? UNREACHABLE : start;
  // A loop that is left at a limit has its counter at that limit, or one step past it.
  const limit = ({ cell, offset }: Bound, value: Integer, side: 1 | -1): void => {
    const own = minus(value, offset);
    if (start.reachable) for (const it of [own, plus(own, side)]) limits?.note(cell, it);
    context = restrict(context, cell, side > 0 ? between(-Infinity, own) : between(own, Infinity));
  };
  for (const bound of withOwnCell(left, left.atLeast)) limit(bound, ceiling, 1);
  for (const bound of withOwnCell(right, right.atMost)) limit(bound, floor, -1);
  for (const a of left.atLeast) {
    for (const b of right.atMost) {
      context = relate(context, { lesser: a.cell, greater: b.cell, offset: b.offset + slack - a.offset });
    }
  }
  return context;
}

function withOwnCell({ cell }: Term, bounds: readonly Bound[]): readonly Bound[] {
  return cell ? [...bounds, { cell, offset: 0 }] : bounds;
}
