/** Values as rows that open and close. Only what is open is loaded, and of a large array only one page. */

import type { ValueView } from '../../../api/views.ts';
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

/** What the user has opened. */
export interface Openings {
  /** For each open value, by its expression, its first child in sight. */
  readonly pages: ReadonlyMap<string, number>;
  /** For each matrix, its chosen column. */
  readonly columns: ReadonlyMap<string, number>;
}

export const ALL_CLOSED: Openings = { pages: new Map(), columns: new Map() };

/** Loads some of the children of a value. */
export type ChildLoader = (expression: string, from: number, count: number) => ValueView[];

export function openedAt(openings: Openings, { expression, childCount }: ValueView, from: number): Openings {
  return { ...openings, pages: new Map(openings.pages).set(expression, clamp(from, 0, childCount - 1)) };
}

/** Enter: opens, closes, or turns the page. A value of several pages opens at `startOf`. */
export function activated(openings: Openings, row: ValueRow, startOf: (value: ValueView) => number): Openings {
  const owner = ownerOfRow(row);
  const from = openings.pages.get(owner.expression);
  if (from === undefined) return openedAt(openings, owner, owner.childCount > PAGE ? startOf(owner) : 0);
  if (row.kind === 'page') return openedAt(openings, owner, from + row.direction * (owner.matrix ? GRID_PAGE : PAGE));
  return { ...openings, pages: new Map([...openings.pages].filter(([key]) => key !== owner.expression)) };
}

/** ← and →: along the columns of a grid, and otherwise closing and opening. Nothing if neither applies. */
export function movedSideways(
  openings: Openings,
  row: ValueRow,
  direction: 1 | -1,
  startOf: (value: ValueView) => number,
): Openings | undefined {
  if (row.kind === 'grid') {
    const { matrix, firstColumn, chosen, columns } = row.grid;
    const column = clamp(firstColumn + chosen + direction, 0, columns - 1);
    return { ...openings, columns: new Map(openings.columns).set(matrix.expression, column) };
  }
  const applies = row.kind === 'value' && row.open !== direction > 0 && row.value.childCount > 0;
  return applies ? activated(openings, row, startOf) : undefined;
}

/** A value, and under it all of it that is open. */
export function treeRows(root: ValueView, openings: Openings, load: ChildLoader): ValueRow[] {
  const rowOf = (value: ValueView, depth: number): ValueRow => {
    return { kind: 'value', value, depth, open: value.childCount > 0 && openings.pages.has(value.expression) };
  };

  function gridRows(matrix: ValueView, rows: readonly ValueView[], depth: number): ValueRow[] {
    const columns = Math.max(...rows.map(({ childCount }) => childCount));
    const column = clamp(openings.columns.get(matrix.expression) ?? 0, 0, columns - 1);
    const firstColumn = clamp(column - GRID_COLUMNS / 2, 0, columns - GRID_COLUMNS);
    const cells = rows.map(({ expression }) => load(expression, firstColumn, GRID_COLUMNS));
    const grid = { matrix, cells, chosen: column - firstColumn, firstColumn, columns };
    return [
      { kind: 'grid', grid, depth },
      ...rows.map(({ name }, index): ValueRow => ({ kind: 'grid', grid, depth, row: { index, name } })),
    ];
  }

  function inside(value: ValueView, depth: number): ValueRow[] {
    const from = Math.min(openings.pages.get(value.expression) ?? 0, value.childCount - 1);
    const children = load(value.expression, from, value.matrix ? GRID_PAGE : PAGE);
    const page = (direction: 1 | -1, count: number): ValueRow[] =>
      count > 0 ? [{ kind: 'page', parent: value, direction, count, depth }] : [];
    const rows = value.matrix ? gridRows(value, children, depth) : children.map((child) => rowOf(child, depth));
    return [...page(-1, from), ...rows, ...page(1, value.childCount - from - children.length)];
  }

  const rows: ValueRow[] = [];
  const pending = [rowOf(root, 0)];
  for (let row = pending.pop(); row; row = pending.pop()) {
    rows.push(row);
    if (row.kind === 'value' && row.open) pending.push(...inside(row.value, row.depth + 1).reverse());
  }
  return rows;
}
