/**
 * How the dependence graph is stored. Each global has a vertex at each call that can touch it, so a program of 5,000
 * lines can have 200,000. As rows of numbers they cost the garbage collector nothing.
 */

/** Stands for no vertex, node or location. */
export const NONE = -1;

/** Rows of four integers each. */
export class Table {
  size = 0;
  private cells: Int32Array;

  /** Room that is never written takes no memory, so `expected` rows may be too many. */
  constructor(expected: number) {
    this.cells = new Int32Array(4 * (expected + 1));
  }

  /** Gives the number of the new row. */
  add(first: number, second: number, third: number, fourth: number): number {
    const at = 4 * this.size;
    if (at === this.cells.length) this.grow();
    const { cells } = this;
    cells[at] = first;
    cells[at + 1] = second;
    cells[at + 2] = third;
    cells[at + 3] = fourth;
    return this.size++;
  }

  /** Adds some rows of another table, with a number added to each of their first two columns. */
  addFrom(source: Table, first: number, end: number, toFirst: number, toSecond: number): void {
    while (4 * (this.size + end - first) > this.cells.length) this.grow();
    const { cells } = this;
    cells.set(source.cells.subarray(4 * first, 4 * end), 4 * this.size);
    const stop = toFirst === 0 && toSecond === 0 ? 0 : 4 * (this.size + end - first);
    for (let at = 4 * this.size; at < stop; at += 4) {
      cells[at] += toFirst;
      cells[at + 1] += toSecond;
    }
    this.size += end - first;
  }

  get(row: number, column: number): number {
    return this.cells[4 * row + column];
  }

  private grow(): void {
    const cells = new Int32Array(2 * this.cells.length);
    cells.set(this.cells);
    this.cells = cells;
  }
}

/** The rows that have the value `v` in some column are `rows[starts[v]]` up to `rows[starts[v + 1]]`, in order. */
export interface Index {
  readonly starts: Int32Array;
  readonly rows: Int32Array;
}

/** A counting sort. The column's values are below `bound`. */
export function indexBy(table: Table, column: number, bound: number): Index {
  const starts = new Int32Array(bound + 1);
  const rows = new Int32Array(table.size);
  count(table, column, starts);
  accumulate(starts);
  place(table, column, starts, rows);
  return { starts, rows };
}

function count(table: Table, column: number, counts: Int32Array): void {
  for (let row = 0; row < table.size; row++) counts[table.get(row, column)]++;
}

function accumulate(counts: Int32Array): void {
  for (let value = 1; value < counts.length; value++) counts[value] += counts[value - 1];
}

/** Each value's run is filled from its end, which leaves `ends` at the starts. */
function place(table: Table, column: number, ends: Int32Array, rows: Int32Array): void {
  for (let row = table.size - 1; row >= 0; row--) rows[--ends[table.get(row, column)]] = row;
}
