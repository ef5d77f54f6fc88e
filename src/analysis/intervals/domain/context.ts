/**
 * An abstract context (Cousot and Cousot, §3): what holds at one arc of the program on every run. It is immutable.
 * This file has what statements do to one, and `lattice.ts` how two are merged.
 */

import { PersistentMap } from '../../persistent-map.ts';
import { minus, plus } from './arithmetic.ts';
import { type Cell, dependsOn } from './cell.ts';
import { between, EMPTY, type Interval, includes, join, meet } from './interval.ts';
import {
  chainedOffset,
  eliminate,
  mentions,
  type Relation,
  type Relations,
  without,
  withRelations,
} from './relations.ts';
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

/** Every context is made here, since spreading an object takes several times as long. */
export function changed(
  { reachable, clobbered }: Pick<Context, 'reachable' | 'clobbered'>,
  entries: Context['entries'],
  derived: Context['derived'],
  relations: Relations,
  written: Context['written'],
): Context {
  return { reachable, entries, derived, relations, written, clobbered };
}

function related(context: Context, relations: Relations): Context {
  if (relations === context.relations) return context;
  return changed(context, context.entries, context.derived, relations, context.written);
}

const MAX_DERIVED = 24;
const MAX_PROPAGATIONS = 32;

/** The context in which nothing is known of the cells below `cellCount`. */
export function unknownContext(cellCount: number): Context {
  const [entries, written] = [PersistentMap.empty<Entry>(cellCount), PersistentMap.empty<Cell>(cellCount)];
  return { reachable: true, entries, derived: [], relations: [], written, clobbered: false };
}

const { entries: NO_ENTRIES, written: NO_WRITES } = unknownContext(0);
export const UNREACHABLE = changed({ reachable: false, clobbered: false }, NO_ENTRIES, [], [], NO_WRITES);

export function intervalOf(context: Context, cell: Cell): Interval {
  if (!cell.sources) return context.entries.get(cell.id)?.interval ?? cell.range;
  const known = context.derived.find((entry) => entry.cell === cell)?.interval;
  return known ?? (cell.summary ? intervalOf(context, cell.summary) : cell.range);
}

export function entryOf(cell: Cell, interval: Interval): Entry | undefined {
  return includes(interval, cell.range) ? undefined : { cell, interval };
}

function withInterval(context: Context, cell: Cell, interval: Interval): Context {
  const { entries, derived, relations, written } = context;
  if (!cell.sources) {
    const old = entries.get(cell.id)?.interval;
    if (old && old.low === interval.low && old.high === interval.high) return context;
    return changed(context, entries.set(cell.id, entryOf(cell, interval)), derived, relations, written);
  }
  const latest = derived.filter((entry) => entry.cell !== cell);
  if (latest.push({ cell, interval }) > MAX_DERIVED) latest.shift();
  return changed(context, entries, latest, relations, written);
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
  return relations === context.relations ? context : propagate(related(context, relations), [lesser, greater]);
}

/** Narrows the intervals of the cells that are related to the `narrowed` ones, and so on from those. */
export function propagate(start: Context, narrowed: readonly Cell[]): Context {
  let context = start;
  const pending = narrowed.filter((cell) => mentions(start.relations, cell));
  for (const cell of pending) {
    if (pending.length > narrowed.length + MAX_PROPAGATIONS) break;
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
  return written === context.written
    ? touched
    : changed(touched, touched.entries, touched.derived, touched.relations, written);
}

export function dropDerived(context: Context, isGone: (cell: Cell) => boolean = () => true): Context {
  const isStale = ({ cell }: Entry): boolean => isGone(cell);
  const derived = context.derived.some(isStale) ? context.derived.filter((it) => !isStale(it)) : context.derived;
  const relations = without(context.relations, (cell) => cell.sources !== undefined && isGone(cell));
  const isSame = derived === context.derived && relations === context.relations;
  return isSame ? context : changed(context, context.entries, derived, relations, context.written);
}

/** Gives the cell a new value (§5.1). */
export function assign(context: Context, cell: Cell, term: Term): Context {
  if (!context.reachable) return context;
  const assigned = withInterval(related(context, relationsAfter(context.relations, cell, term)), cell, term.interval);
  return cell.sources ? assigned : touch(assigned, cell);
}

function relationsAfter(old: Relations, cell: Cell, { atMost, atLeast }: Term): Relations {
  const implied: Relation[] = [];
  for (const bound of atMost) implied.push({ lesser: cell, greater: bound.cell, offset: bound.offset });
  for (const bound of atLeast) implied.push({ lesser: bound.cell, greater: cell, offset: 0 - bound.offset });
  if (!mentions(old, cell)) return withRelations(old, implied);
  // `i := i + 1` moves the relations of `i`.
  const rise = atMost.find((bound) => bound.cell === cell)?.offset ?? Infinity;
  const fall = -(atLeast.find((bound) => bound.cell === cell)?.offset ?? -Infinity);
  for (const { lesser, greater, offset } of old) {
    if (lesser === cell && rise < Infinity) implied.push({ lesser, greater, offset: offset + rise });
    if (greater === cell && fall < Infinity) implied.push({ lesser, greater, offset: offset + fall });
  }
  return withRelations(rise + fall === 0 ? without(old, (it) => it === cell) : eliminate(old, cell), implied);
}

/** A write that may leave the cell as it is, such as one to an element of the array that it stands for. */
export function blend(context: Context, cell: Cell, interval: Interval): Context {
  return assign(context, cell, { interval: join(intervalOf(context, cell), interval), atMost: [], atLeast: [] });
}

/** Stops keeping track of a cell that will not be read again. */
export function discard(context: Context, cell: Cell): Context {
  if (!context.reachable) return context;
  const relations = eliminate(context.relations, cell);
  const rest = changed(context, context.entries.set(cell.id, undefined), context.derived, relations, context.written);
  return dropDerived(rest, (it) => dependsOn(it, cell));
}

/** After a write that may have gone anywhere. */
export function clobber(context: Context): Context {
  return changed({ reachable: context.reachable, clobbered: true }, context.entries.cleared(), [], [], context.written);
}
