/**
 * Bounds of one cell by another, such as `i ≤ length(s) - 1`, after Logozzo and Fähndrich, "Pentagons" (2008). A list
 * holds only the latest few, so a step costs the same in a program of any size. Dropping one is always sound.
 */

import type { Cell } from './cell.ts';

/** `lesser ≤ greater + offset` */
export interface Relation {
  readonly lesser: Cell;
  readonly greater: Cell;
  readonly offset: number;
}

/** Oldest first, with one for each ordered pair of cells at most. */
export type Relations = readonly Relation[];

const MAX_RELATIONS = 32;
const MAX_OFFSET = 256;
const LONGEST_SEARCH = 8;

export function indexOfRelation(known: Relations, lesser: Cell, greater: Cell): number {
  for (let at = 0; at < known.length; at++) if (known[at].lesser === lesser && known[at].greater === greater) return at;
  return -1;
}

export function withRelations(known: Relations, added: Relations): Relations {
  let all: Relation[] | undefined;
  for (let at = 0; at < added.length; at++) {
    const { lesser, greater, offset } = added[at];
    if (lesser === greater || Math.abs(offset) > MAX_OFFSET) continue;
    const index = indexOfRelation(all ?? known, lesser, greater);
    if (index >= 0 && (all ?? known)[index].offset <= offset) continue;
    all ??= known.slice();
    if (index >= 0) all.splice(index, 1);
    all.push(added[at]);
  }
  return all && all.length > MAX_RELATIONS ? all.slice(-MAX_RELATIONS) : (all ?? known);
}

export function without(known: Relations, isGone: (cell: Cell) => boolean): Relations {
  let kept: Relation[] | undefined;
  for (let at = 0; at < known.length; at++) {
    if (isGone(known[at].lesser) || isGone(known[at].greater)) kept ??= known.slice(0, at);
    else kept?.push(known[at]);
  }
  return kept ?? known;
}

export function mentions(known: Relations, cell: Cell): boolean {
  for (let at = 0; at < known.length; at++) if (known[at].lesser === cell || known[at].greater === cell) return true;
  return false;
}

/** Drops a cell, but keeps what it told of others: `a ≤ cell ≤ b` leaves `a ≤ b`. */
export function eliminate(known: Relations, cell: Cell): Relations {
  if (!mentions(known, cell)) return known;
  const kept: Relation[] = [];
  const bridges: Relation[] = [];
  for (let at = 0; at < known.length; at++) {
    const { lesser, greater, offset } = known[at];
    if (lesser !== cell && greater !== cell) kept.push(known[at]);
    for (let index = 0; greater === cell && index < known.length; index++) {
      const above = known[index];
      if (above.lesser === cell) bridges.push({ lesser, greater: above.greater, offset: offset + above.offset });
    }
  }
  return withRelations(kept, bridges);
}

/** The least `offset` for which a short chain of relations gives `from ≤ to + offset`, or infinity. */
export function chainedOffset(known: Relations, from: Cell, to: Cell): number {
  if (from === to) return 0;
  if (!mentions(known, to)) return Infinity;
  const reached = [{ cell: from, offset: 0 }];
  let least = Infinity;
  for (let next = 0; next < reached.length; next++) {
    const { cell, offset: sofar } = reached[next];
    for (let at = 0; at < known.length; at++) {
      if (known[at].lesser !== cell) continue;
      const { greater } = known[at];
      const offset = sofar + known[at].offset;
      if (greater === to) least = Math.min(least, offset);
      else if (reached.length < LONGEST_SEARCH && !isReached(reached, greater, offset))
        reached.push({ cell: greater, offset });
    }
  }
  return least;
}

function isReached(reached: readonly { cell: Cell; offset: number }[], cell: Cell, offset: number): boolean {
  for (let at = 0; at < reached.length; at++)
    if (reached[at].cell === cell && reached[at].offset <= offset) return true;
  return false;
}
