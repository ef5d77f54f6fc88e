/** Values as rows that open and close. Only what is open is loaded, and of a large array only one page. */

import type { ValueView } from '../../../api/views.ts';
import type { Shell } from '../../commands/shell.ts';
import { clamp } from '../text/figures.ts';

const PAGE = 50;
const GRID_PAGE = 30;
const GRID_COLUMNS = 32;

export interface Grid {
  readonly matrix: ValueView;
  /** The loaded cells of each loaded row. */
  readonly cells: readonly (readonly ValueView[])[];
  /** Of the chosen column, among the loaded ones. */
  readonly chosen: number;
  /** How many columns come before the loaded ones, and how many there are in all. */
  readonly firstColumn: number;
  readonly columns: number;
}

export type ValueRow = { readonly depth: number } & (
  | { readonly kind: 'value'; readonly value: ValueView; readonly open: boolean }
  | { readonly kind: 'page'; readonly parent: ValueView; readonly direction: 1 | -1; readonly count: number }
  /** With no `row`, the heading of the columns. */
  | { readonly kind: 'grid'; readonly grid: Grid; readonly row?: { readonly index: number; readonly name: string } }
);

/** The value that a row stands for. */
export function valueOfRow(row: ValueRow): ValueView | undefined {
  if (row.kind === 'grid') return row.row && row.grid.cells[row.row.index][row.grid.chosen];
  return row.kind === 'value' ? row.value : undefined;
}

/** The value that a row is, or is part of the listing of. */
export function ownerOfRow(row: ValueRow): ValueView {
  return row.kind === 'value' ? row.value : row.kind === 'page' ? row.parent : row.grid.matrix;
}

export class ValueTree {
  /** For each open value, by its expression, its first child in sight. */
  private readonly opened = new Map<string, number>();
  private readonly columns = new Map<string, number>();

  constructor(private readonly shell: Shell) {}

  private childrenOf(expression: string, from: number, count: number): ValueView[] {
    return this.shell.session.values.children(expression, from, count, this.shell.frame);
  }

  rows(root: ValueView): ValueRow[] {
    const rows: ValueRow[] = [];
    const pending = [this.rowOf(root, 0)];
    for (let row = pending.pop(); row; row = pending.pop()) {
      rows.push(row);
      if (row.kind === 'value' && row.open) pending.push(...this.inside(row.value, row.depth + 1).reverse());
    }
    return rows;
  }

  /** Enter: opens, closes, or turns the page. */
  activate(row: ValueRow): void {
    if (row.kind === 'page') {
      const from = this.opened.get(row.parent.expression) ?? 0;
      this.show(row.parent, from + row.direction * (row.parent.matrix ? GRID_PAGE : PAGE));
    } else if (!this.opened.delete(ownerOfRow(row).expression)) this.show(ownerOfRow(row), 0);
  }

  /** ← and →: along the columns of a grid, and otherwise closing and opening. Says whether that did anything. */
  sideways(row: ValueRow, direction: 1 | -1): boolean {
    if (row.kind === 'grid') {
      const { matrix, firstColumn, chosen, columns } = row.grid;
      this.columns.set(matrix.expression, clamp(firstColumn + chosen + direction, 0, columns - 1));
      return true;
    }
    if (row.kind !== 'value' || row.open === direction > 0 || row.value.childCount === 0) return false;
    this.activate(row);
    return true;
  }

  /** Opens an array at the element with this index. Gives the element, if there is one. */
  showElement(array: ValueView, index: number): ValueView | undefined {
    const offset = index - Number(this.childrenOf(array.expression, 0, 1)[0]?.name.slice(1, -1));
    if (!Number.isInteger(offset) || offset < 0 || offset >= array.childCount) return undefined;
    this.show(array, offset);
    return this.childrenOf(array.expression, offset, 1)[0];
  }

  private show(value: ValueView, from: number): void {
    if (value.childCount > 0) this.opened.set(value.expression, clamp(from, 0, value.childCount - 1));
  }

  private rowOf(value: ValueView, depth: number): ValueRow {
    return { kind: 'value', value, depth, open: value.childCount > 0 && this.opened.has(value.expression) };
  }

  private inside(value: ValueView, depth: number): ValueRow[] {
    const from = Math.min(this.opened.get(value.expression) ?? 0, value.childCount - 1);
    const children = this.childrenOf(value.expression, from, value.matrix ? GRID_PAGE : PAGE);
    const rest = value.childCount - from - children.length;
    const page = (direction: 1 | -1, count: number): ValueRow[] =>
      count > 0 ? [{ kind: 'page', parent: value, direction, count, depth }] : [];
    const rows = value.matrix
      ? this.gridRows(value, children, depth)
      : children.map((child) => this.rowOf(child, depth));
    return [...page(-1, from), ...rows, ...page(1, rest)];
  }

  private gridRows(matrix: ValueView, rows: readonly ValueView[], depth: number): ValueRow[] {
    const columns = Math.max(...rows.map(({ childCount }) => childCount));
    const column = clamp(this.columns.get(matrix.expression) ?? 0, 0, columns - 1);
    const firstColumn = clamp(column - GRID_COLUMNS / 2, 0, columns - GRID_COLUMNS);
    const cells = rows.map(({ expression }) => this.childrenOf(expression, firstColumn, GRID_COLUMNS));
    const grid = { matrix, cells, chosen: column - firstColumn, firstColumn, columns };
    return [
      { kind: 'grid', grid, depth },
      ...rows.map(({ name }, index): ValueRow => ({ kind: 'grid', grid, depth, row: { index, name } })),
    ];
  }
}
