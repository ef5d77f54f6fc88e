/**
 * An abstract context (Cousot and Cousot, §3): what holds at one arc of the program on every run. It is immutable.
 * This file has what statements do to one, and `lattice.ts` how two are merged.
 */

import { PersistentMap } from '../../persistent-map.ts';
import { minus, plus } from './arithmetic.ts';
import { type Cell, dependsOn } from './cell.ts';
import { between, EMPTY, type Interval, includes, join, meet } from './interval.ts';
import { chainedOffset, eliminate, type Relation, type Relations, without, withRelations } from './relations.ts';
import type { Term } from './term.ts';

export interface Entry {
  readonly cell: Cell;
  readonly interval: Interval;
}

export interface Context {
  /** False for the paper's null context, which no run has. Every operation leaves that one as it is. */
  readonly reachable: boolean;
  /** A cell that has no entry can hold anything in its range. */
  readonly entries: PersistentMap<Entry>;
  /** The entries of the latest few derived cells. */
  readonly derived: readonly Entry[];
  readonly relations: Relations;
  /** The cells that may have been written since the present routine was entered. */
  readonly written: PersistentMap<Cell>;
  /** Since then, a write may have gone outside its variable, and so to any cell. */
  readonly clobbered: boolean;
}

const MAX_DERIVED = 24;
const MAX_PROPAGATIONS = 32;

/** The context in which nothing is known of the cells below `cellCount`. */
export function unknownContext(cellCount: number): Context {
  const [entries, written] = [PersistentMap.empty<Entry>(cellCount), PersistentMap.empty<Cell>(cellCount)];
  return { reachable: true, entries, derived: [], relations: [], written, clobbered: false };
}

export const UNREACHABLE: Context = { ...unknownContext(0), reachable: false };

export function intervalOf(context: Context, cell: Cell): Interval {
  if (!cell.sources) return context.entries.get(cell.id)?.interval ?? cell.range;
  const known = context.derived.find((entry) => entry.cell === cell)?.interval;
  return known ?? (cell.summary ? intervalOf(context, cell.summary) : cell.range);
}

export function entryOf(cell: Cell, interval: Interval): Entry | undefined {
  return includes(interval, cell.range) ? undefined : { cell, interval };
}

function withInterval(context: Context, cell: Cell, interval: Interval): Context {
  if (!cell.sources) return { ...context, entries: context.entries.set(cell.id, entryOf(cell, interval)) };
  const others = context.derived.filter((entry) => entry.cell !== cell);
  return { ...context, derived: [...others, { cell, interval }].slice(-MAX_DERIVED) };
}

/** The greatest value that `a - b` can have. It is exact where it is small. */
export function greatestDifference(context: Context, a: Cell, b: Cell): number {
  const byIntervals = Number(minus(intervalOf(context, a).high, intervalOf(context, b).low));
  return Math.min(byIntervals, chainedOffset(context.relations, a, b));
}

/** Keeps the runs in which the cell is in the interval. */
export function restrict(context: Context, cell: Cell, interval: Interval): Context {
  if (!context.reachable) return context;
  const old = intervalOf(context, cell);
  const narrower = meet(old, interval);
  if (narrower === old) return context;
  return narrower === EMPTY ? UNREACHABLE : propagate(withInterval(context, cell, narrower), [cell]);
}

/** Keeps the runs in which the relation holds. */
export function relate(context: Context, relation: Relation): Context {
  const { lesser, greater, offset } = relation;
  if (!context.reachable || greatestDifference(context, greater, lesser) + offset < 0) return UNREACHABLE;
  const relations = withRelations(context.relations, [relation]);
  return relations === context.relations ? context : propagate({ ...context, relations }, [lesser, greater]);
}

/** Narrows the intervals of the cells that are related to the `changed` ones, and so on from those. */
export function propagate(start: Context, changed: readonly Cell[]): Context {
  let context = start;
  const pending = [...changed];
  for (const cell of pending) {
    if (pending.length > changed.length + MAX_PROPAGATIONS) break;
    const { low, high } = intervalOf(context, cell);
    for (const { lesser, greater, offset } of context.relations) {
      if (lesser !== cell && greater !== cell) continue;
      const other = lesser === cell ? greater : lesser;
      const old = intervalOf(context, other);
      const limit = lesser === cell ? between(minus(low, offset), Infinity) : between(-Infinity, plus(high, offset));
      const narrower = meet(old, limit);
      if (narrower === EMPTY) return UNREACHABLE;
      if (narrower === old) continue;
      context = withInterval(context, other, narrower);
      pending.push(other);
    }
  }
  return context;
}

/** Notes a write that leaves the cell's own number as it is, such as one to a character of a string. */
export function touch(context: Context, cell: Cell): Context {
  if (!context.reachable) return context;
  const touched = dropDerived(context, (it) => dependsOn(it, cell));
  const written = context.written.set(cell.id, cell);
  return written === context.written ? touched : { ...touched, written };
}

export function dropDerived(context: Context, isGone: (cell: Cell) => boolean = () => true): Context {
  const derived = context.derived.filter(({ cell }) => !isGone(cell));
  const relations = without(context.relations, (cell) => cell.sources !== undefined && isGone(cell));
  const isSame = derived.length === context.derived.length && relations === context.relations;
  return isSame ? context : { ...context, derived, relations };
}

/** Gives the cell a new value (§5.1). */
export function assign(context: Context, cell: Cell, term: Term): Context {
  if (!context.reachable) return context;
  const implied = relationsOf(cell, term);
  const old = context.relations;
  // `i := i + 1` moves the relations of `i`.
  const rise = term.atMost.find((bound) => bound.cell === cell)?.offset ?? Infinity;
  const fall = -(term.atLeast.find((bound) => bound.cell === cell)?.offset ?? -Infinity);
  for (const it of old) {
    if (it.lesser === cell) implied.push({ ...it, offset: it.offset + rise });
    if (it.greater === cell) implied.push({ ...it, offset: it.offset + fall });
  }
  const rest = rise + fall === 0 ? without(old, (it) => it === cell) : eliminate(old, cell);
  const assigned = withInterval({ ...context, relations: withRelations(rest, implied) }, cell, term.interval);
  return cell.sources ? assigned : touch(assigned, cell);
}

function relationsOf(cell: Cell, { atMost, atLeast }: Term): Relation[] {
  return [
    ...atMost.map((bound) => ({ lesser: cell, greater: bound.cell, offset: bound.offset })),
    ...atLeast.map((bound) => ({ lesser: bound.cell, greater: cell, offset: 0 - bound.offset })),
  ];
}

/** A write that may leave the cell as it is, such as one to an element of the array that it stands for. */
export function blend(context: Context, cell: Cell, interval: Interval): Context {
  return assign(context, cell, { interval: join(intervalOf(context, cell), interval), atMost: [], atLeast: [] });
}

/** Stops keeping track of a cell that will not be read again. */
export function discard(context: Context, cell: Cell): Context {
  if (!context.reachable) return context;
  const relations = eliminate(context.relations, cell);
  const rest = { ...context, relations, entries: context.entries.set(cell.id, undefined) };
  return dropDerived(rest, (it) => dependsOn(it, cell));
}

/** After a write that may have gone anywhere. */
export function clobber(context: Context): Context {
  return { ...context, entries: context.entries.cleared(), derived: [], relations: [], clobbered: true };
}
