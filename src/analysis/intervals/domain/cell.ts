/** What a context gives an interval to. */

import type { Interval } from './interval.ts';

/**
 * One number about the running program: an ordinal, the length of a string or a dynamic array, or whether a pointer or
 * a real is zero (0) or not (1), or whether a variable is assigned.
 */
export interface Cell {
  /** Dense over the cells that are not derived. */
  readonly id: number;
  /** All that it can hold, and so its interval where nothing is known. */
  readonly range: Interval;
  /** The id of the routine in whose frame it is. It then stands for the newest call of that routine. */
  readonly frame?: number;
  /** For a temporary, the id of the last node that uses it. */
  readonly lastUse?: number;
  /** It holds one integer, so it may count something. */
  readonly counts?: boolean;
  /** It stands for a field of some heap blocks. */
  readonly onHeap?: boolean;
  /** For a local, the cell that tells whether it is assigned (1) or not (0). */
  readonly assigned?: Cell;
  /** A derived cell is the value of an expression, such as `a[i]` or `x + dx`, for as long as none of these changes. */
  readonly sources?: readonly Cell[];
  /** For a derived cell that is an array's element, the cell that stands for all the elements. */
  readonly summary?: Cell;
}

/** All cells have one shape, which keeps reading their fields quick. */
export function cellWith({ id, range, frame, lastUse, counts, onHeap, assigned, sources, summary }: Cell): Cell {
  return { id, range, frame, lastUse, counts, onHeap, assigned, sources, summary };
}

export function dependsOn(cell: Cell, source: Cell): boolean {
  return cell === source || cell.sources?.includes(source) === true;
}
