/** How a row of a value tree looks. */

import type { ValueView } from '../../../api/views.ts';
import { clamp, grouped } from '../text/figures.ts';
import {
  blank,
  fit,
  type Line,
  lineWidth,
  over,
  pad,
  padStart,
  type Span,
  span,
  spread,
  textWidth,
} from '../text/line.ts';
import type { Grid, ValueRow } from './value-tree.ts';

/** A long list would walk off the pane. */
const MAX_INDENT = 8;
const MAX_CELL_WIDTH = 12;
const GRID_LABEL_WIDTH = 4;

export interface ValueStyle {
  readonly width: number;
  readonly nameWidth: number;
  readonly fullPrecision: boolean;
  /** The row is the chosen one of a pane that has the focus. */
  readonly chosen: boolean;
}

/** The width at which the values of a pane line up. */
export function nameWidthFor(names: readonly string[], width: number): number {
  return clamp(Math.max(...names.map(textWidth)), 1, Math.min(width - 20, 24));
}

function textOf(value: ValueView, fullPrecision: boolean): Span {
  const text = (fullPrecision && value.exact) || value.text;
  if (value.skipped) return span('not computed', 'dim');
  return span(text, value.changed ? 'changed' : value.unassigned ? 'dim' : 'plain');
}

/** What to say at the right: in full where there is room, and otherwise in short. */
function remarkOn(value: ValueView, room: number): Line {
  const [long, short] = value.changed
    ? [span('changed', 'changed'), span('*', 'changed')]
    : value.unassigned
      ? [span('unassigned', 'dim'), span('?', 'dim')]
      : [];
  if (value.skipped) return [];
  const interval =
    !value.unassigned &&
    value.interval &&
    span(`${value.interval === value.text ? 'always' : value.interval}${long ? ' ' : ''}`, 'value');
  const choices = [[interval, long], [interval, short], [long], [short]].map((parts) => parts.filter((part) => !!part));
  return choices.find((line) => lineWidth(line) + 2 <= room) ?? choices[3];
}

function valueLine(row: ValueRow & { kind: 'value' }, indent: number, style: ValueStyle): Line {
  const { value, open } = row;
  const name = fit([span(value.name)], Math.floor(style.width * 0.6));
  const left = [
    blank(indent),
    span(value.childCount === 0 ? ' ' : open ? '▾' : '▸', 'dim'),
    ...pad(name, Math.max(lineWidth(name), row.depth === 0 ? style.nameWidth : 0)),
    blank(2),
    value.cycle
      ? span(`↺ ${value.cycle}`, 'value')
      : open
        ? span(value.type, 'dim')
        : textOf(value, style.fullPrecision),
  ];
  return spread(left, remarkOn(value, style.width - lineWidth(left)), style.width);
}

const bare = (name: string): string => name.replace(/^\[(.*)\]$/, '$1');

const cellWidths = new WeakMap<Grid, number>();

function cellWidthOf(grid: Grid): number {
  const widest = (): number =>
    Math.max(1, ...grid.cells.flat().map(({ name, text }) => Math.max(textWidth(bare(name)), textWidth(text))));
  const width = cellWidths.get(grid) ?? Math.min(widest(), MAX_CELL_WIDTH);
  cellWidths.set(grid, width);
  return width;
}

function gridLine({ grid, row }: ValueRow & { kind: 'grid' }, style: ValueStyle): Line {
  const width = cellWidthOf(grid);
  const count = Math.max(Math.floor((style.width - GRID_LABEL_WIDTH - 2) / (width + 1)), 1);
  const first = Math.max(grid.chosen + 1 - count, 0);
  const cells = grid.cells[row?.index ?? 0].slice(first, first + count).flatMap((cell, index) => {
    if (!row) return padStart([span(bare(cell.name), 'dim')], width + 1);
    const text = cell.unassigned || cell.skipped ? span('·', 'dim') : textOf(cell, false);
    const shown = padStart(fit([...(cell.changed ? [span('*', 'changed')] : []), text], width + 1), width + 1);
    return style.chosen && first + index === grid.chosen ? over(shown, 'selected') : shown;
  });
  const before = grid.firstColumn + first;
  const label = row ? span(`${bare(row.name)} `, 'dim') : span(before > 0 ? '← ' : '', 'dim');
  return [
    ...padStart([label], GRID_LABEL_WIDTH),
    ...cells,
    span(!row && before + count < grid.columns ? ' →' : '', 'dim'),
  ];
}

/** All that is known of a value, on one line. */
export function describeValue(value: ValueView): Line {
  const remarks = [value.unassigned && 'never assigned', value.interval && `in ${value.interval} on any run`];
  return [
    span(` ${value.expression}`),
    span(`: ${value.type} = `, 'dim'),
    textOf(value, true),
    ...remarks.flatMap((remark) => (remark ? [span(` · ${remark}`, 'dim')] : [])),
  ];
}

export function drawValueRow(row: ValueRow, style: ValueStyle): Line {
  const indent = Math.min(row.depth, MAX_INDENT);
  switch (row.kind) {
    case 'value':
      return valueLine(row, indent, style);
    case 'page':
      return [blank(indent), span(` ⋯ ${grouped(row.count)} ${row.direction > 0 ? 'more' : 'before'}`, 'dim')];
    case 'grid':
      return gridLine(row, style);
  }
}
