/** The order of contexts, their join, widening and narrowing (Cousot and Cousot, §3, §5.3 and §5.4). */

import type { Cell } from './cell.ts';
import { type Context, changed, type Entry, entryOf, greatestDifference, intervalOf, propagate } from './context.ts';
import * as intervals from './interval.ts';
import { indexOfRelation, type Relation, type Relations, withRelations } from './relations.ts';
import type { Thresholds } from './thresholds.ts';

/** For this many rounds a bound with no threshold ahead is only joined, so `best := i` can follow `i` to its end. */
const PATIENT_ROUNDS = 3;
/** After this many, thresholds and relations are no longer used, and so widening ends. */
const GUIDED_ROUNDS = 10;
const MAX_COUNTERS = 5;

function offsetIn(context: Context, relation: Relation): number {
  const { lesser, greater, offset } = relation;
  const index = indexOfRelation(context.relations, lesser, greater);
  const isStated = index >= 0 && context.relations[index].offset <= offset;
  return isStated ? offset : greatestDifference(context, lesser, greater);
}

/** Whether `outer` is seen to hold every state that `inner` holds. */
export function includes(outer: Context, inner: Context): boolean {
  if (outer === inner || !inner.reachable) return true;
  if (!outer.reachable || (inner.clobbered && !outer.clobbered)) return false;
  const covers = ({ cell, interval }: Entry): boolean => intervals.includes(interval, intervalOf(inner, cell));
  return (
    outer.entries.every(inner.entries, covers) &&
    inner.written.every(outer.written, () => false) &&
    outer.derived.every(covers) &&
    outer.relations.every((relation) => offsetIn(inner, relation) <= relation.offset)
  );
}

/** Merges all but the relations. `grow` gives an interval that holds both of its own. */
function merge(
  a: Context,
  b: Context,
  relations: Relations,
  grow: (mine: intervals.Interval, theirs: intervals.Interval, cell: Cell) => intervals.Interval,
): Context {
  const mergeEntries = (mine?: Entry, theirs?: Entry): Entry | undefined => {
    if (!mine || !theirs) return undefined;
    const interval = grow(mine.interval, theirs.interval, mine.cell);
    if (interval === mine.interval) return mine;
    return interval === theirs.interval ? theirs : entryOf(mine.cell, interval);
  };
  const twinOf = ({ cell }: Entry): Entry | undefined => b.derived.find((it) => it.cell === cell);
  return {
    reachable: true,
    entries: a.entries.merge(b.entries, mergeEntries, 'intersection'),
    derived:
      a.derived === b.derived ? a.derived : a.derived.flatMap((entry) => mergeEntries(entry, twinOf(entry)) ?? []),
    relations,
    written: a.written.merge(b.written, (mine) => mine, 'union'),
    clobbered: a.clobbered || b.clobbered,
  };
}

/** A relation of either side is kept as far as the other bears it out, if only by its intervals. */
function joinRelations(a: Context, b: Context): Relations {
  if (a.relations === b.relations) return a.relations;
  const loosened = (relation: Relation, other: Context): Relation => {
    const offset = offsetIn(other, relation);
    return offset > relation.offset ? { lesser: relation.lesser, greater: relation.greater, offset } : relation;
  };
  const shared = a.relations.filter((it) => b.relations.includes(it));
  const own = ({ relations }: Context, other: Context): Relation[] =>
    relations.filter((it) => !shared.includes(it)).map((it) => loosened(it, other));
  return withRelations(shared, [...own(a, b), ...own(b, a)]);
}

export function join(a: Context, b: Context): Context {
  if (a === b || !b.reachable) return a;
  return a.reachable ? merge(a, b, joinRelations(a, b), intervals.join) : b;
}

/** A join that also looks for cells that move in step: from `k = 0, i = 1` and `k ≤ 1, i = 2` it finds `k ≤ i - 1`. */
export function joinAtLoopHead(a: Context, b: Context): Context {
  const joined = join(a, b);
  if (!a.reachable || !b.reachable) return joined;
  const counters = joined.entries
    .values(a.entries)
    .map(({ cell }) => cell)
    .filter((cell) => cell.counts && intervals.isSingle(intervalOf(a, cell)))
    .slice(0, MAX_COUNTERS);
  const found = counters.flatMap((lesser) =>
    counters.map((greater) => {
      const offset = Math.max(greatestDifference(a, lesser, greater), greatestDifference(b, lesser, greater));
      return { lesser, greater, offset };
    }),
  );
  return changed(joined, joined.entries, joined.derived, withRelations(joined.relations, found), joined.written);
}

/** `round` counts the widenings that this loop head has had. Without `thresholds` this is the paper's operator. */
export function widen(old: Context, next: Context, round: number, thresholds?: Thresholds): Context {
  if (!old.reachable || !next.reachable) return join(old, next);
  const guide = round < GUIDED_ROUNDS ? thresholds : undefined;
  const isPatient = guide !== undefined && round < PATIENT_ROUNDS;
  const relations = isPatient
    ? joinRelations(old, next)
    : old.relations.filter((relation) => offsetIn(next, relation) <= relation.offset);
  const widened = merge(old, next, relations, (mine, theirs, cell) => {
    const { low, high } = intervals.widen(mine, theirs, guide?.of(cell));
    const limit = isPatient ? intervals.join(mine, theirs) : cell.range;
    const grown = intervals.between(low === -Infinity ? limit.low : low, high === Infinity ? limit.high : high);
    return intervals.includes(mine, grown) ? mine : intervals.meet(grown, cell.range);
  });
  return guide ? propagate(widened, [...new Set(relations.flatMap((it) => [it.lesser, it.greater]))]) : widened;
}

/** Takes back what widening overshot. Both hold on every run, and `next` was computed from `old`. */
export function narrow(old: Context, next: Context): Context {
  return includes(next, old) || !includes(old, next) ? old : next;
}
