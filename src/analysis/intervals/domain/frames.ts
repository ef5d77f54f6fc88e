/** What entering and leaving a routine does to a context. */

import type { Cell } from './cell.ts';
import { type Context, changed, dropDerived, type Entry, propagate, UNREACHABLE } from './context.ts';
import { EMPTY, meet } from './interval.ts';
import { eliminate, without, withRelations } from './relations.ts';

/** The callee starts with nothing written, so that its caller can keep what it knows of all the rest. */
export function enter(caller: Context): Context {
  const { reachable, entries, derived, relations, written } = dropDerived(caller);
  return changed({ reachable, clobbered: false }, entries, derived, relations, written.cleared());
}

/**
 * The caller's context after a call: what the callee wrote has the callee's intervals, and the rest has the meet of
 * both. The cells of the callee's `frame` go back to standing for the call before, if it is recursive.
 */
export function resume(caller: Context, callee: Context, frame: number): Context {
  if (!caller.reachable || !callee.reachable) return UNREACHABLE;
  const isLocal = (cell: Cell): boolean => cell.frame === frame;
  const wasWritten = (cell: Cell): boolean =>
    callee.clobbered || (cell.sources?.some(wasWritten) ?? (!isLocal(cell) && callee.written.get(cell.id) === cell));

  let isPossible = true;
  const narrowed: Cell[] = [];
  const agree = (before: Entry, after: Entry): Entry => {
    if (isLocal(after.cell)) return before;
    if (wasWritten(after.cell)) return after;
    const interval = meet(before.interval, after.interval);
    isPossible &&= interval !== EMPTY;
    if (interval === before.interval) return before;
    narrowed.push(after.cell);
    return { cell: after.cell, interval };
  };
  const added = (after: Entry): Entry | undefined => (isLocal(after.cell) ? undefined : after);
  let entries = (callee.clobbered ? caller.entries.cleared() : caller.entries).merge(callee.entries, agree, { added });
  let { written } = caller;
  for (const cell of callee.written.values()) {
    if (isLocal(cell) && !callee.clobbered) continue;
    if (!isLocal(cell) && !callee.entries.get(cell.id)) entries = entries.set(cell.id, undefined);
    written = written.set(cell.id, cell);
  }
  if (!isPossible) return UNREACHABLE;

  const { relations: atExit } = dropDerived(callee);
  const locals = new Set(atExit.flatMap(({ lesser, greater }) => [lesser, greater]).filter(isLocal));
  const relations = withRelations(without(caller.relations, wasWritten), [...locals].reduce(eliminate, atExit));
  const derived = caller.derived.filter(({ cell }) => !wasWritten(cell));
  const clobbered = caller.clobbered || callee.clobbered;
  return propagate({ reachable: true, entries, derived, relations, written, clobbered }, narrowed);
}
