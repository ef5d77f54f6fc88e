/**
 * Where widening stops on its way to infinity: at the limits that the program's own tests and array bounds have lately
 * set each cell, such as 100 and 101 for `i` after `while i <= 100`.
 */

import type { Integer } from '../../../language/values/value.ts';
import type { Cell } from './cell.ts';
import { contains } from './interval.ts';

const MAX_FOR_A_CELL = 8;

export class Thresholds {
  private readonly latest = new Map<Cell, Integer[]>();

  of(cell: Cell): readonly Integer[] {
    return this.latest.get(cell) ?? [];
  }

  note(cell: Cell, limit: Integer): void {
    // A limit on one element, or on one block's field, is likely to be the limit of them all.
    if (cell.summary) this.note(cell.summary, limit);
    const limits = this.latest.get(cell) ?? [];
    if (!contains(cell.range, limit) || limits.includes(limit)) return;
    this.latest.set(cell, [...limits, limit].slice(-MAX_FOR_A_CELL));
  }
}
