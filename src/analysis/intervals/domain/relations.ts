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

export function withRelations(known: Relations, added: Relations): Relations {
  let all: Relation[] | undefined;
  for (const relation of added) {
    const { lesser, greater, offset } = relation;
    if (lesser === greater || Math.abs(offset) > MAX_OFFSET) continue;
    const list = all ?? known;
    const index = list.findIndex((it) => it.lesser === lesser && it.greater === greater);
    if (index >= 0 && list[index].offset <= offset) continue;
    all ??= [...known];
    if (index >= 0) all.splice(index, 1);
    all.push(relation);
  }
  return all?.slice(-MAX_RELATIONS) ?? known;
}

export function without(known: Relations, isGone: (cell: Cell) => boolean): Relations {
  const kept = known.filter(({ lesser, greater }) => !isGone(lesser) && !isGone(greater));
  return kept.length === known.length ? known : kept;
}

/** Drops a cell, but keeps what it told of others: `a ≤ cell ≤ b` leaves `a ≤ b`. */
export function eliminate(known: Relations, cell: Cell): Relations {
  const above = known.filter(({ lesser }) => lesser === cell);
  const bridges = known
    .filter(({ greater }) => greater === cell)
    .flatMap(({ lesser, offset }) => above.map((it) => ({ lesser, greater: it.greater, offset: offset + it.offset })));
  return withRelations(
    without(known, (it) => it === cell),
    bridges,
  );
}

/** The least `offset` for which a short chain of relations gives `from ≤ to + offset`, or infinity. */
export function chainedOffset(known: Relations, from: Cell, to: Cell): number {
  if (from === to) return 0;
  if (!known.some(({ greater }) => greater === to)) return Infinity;
  const reached = [{ cell: from, offset: 0 }];
  let least = Infinity;
  for (const { cell, offset: sofar } of reached) {
    for (const { lesser, greater, offset } of known) {
      if (lesser !== cell) continue;
      if (greater === to) least = Math.min(least, sofar + offset);
      else if (
        reached.length < LONGEST_SEARCH &&
        !reached.some((it) => it.cell === greater && it.offset <= sofar + offset)
      ) {
        reached.push({ cell: greater, offset: sofar + offset });
      }
    }
  }
  return least;
}
