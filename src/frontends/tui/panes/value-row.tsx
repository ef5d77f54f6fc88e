/** How a row of a value tree looks. */

import type { ReactNode } from 'react';
import type { ValueView } from '../../../api/views.ts';
import { ListRow } from '../components/list-row.tsx';
import { useSlot } from '../hooks/use-slot.ts';
import { useWorkbench } from '../hooks/use-workbench.ts';
import { Row } from '../ink/row.tsx';
import { Spans, Styled } from '../ink/styled.tsx';
import { clamp, grouped } from '../text/figures.ts';
import { fit, type Line, lineWidth, over, pad, padStart, type Span, span, textWidth } from '../text/line.ts';
import type { Grid, ValueRow } from './value-tree.ts';

/** A long list would walk off the pane. */
const MAX_INDENT = 8;
const LEAST_VALUE_WIDTH = 9;
const MAX_CELL_WIDTH = 12;
const GRID_LABEL_WIDTH = 4;

interface RowProps<Kind> {
  readonly row: ValueRow & { readonly kind: Kind };
  readonly nameWidth: number;
  /** The row is the chosen one of a pane that has the focus. */
  readonly chosen: boolean;
  /** The variables that index this element. */
  readonly marks: readonly string[];
  /** For an array, what to show in the place of its text. It starts with a blank. */
  readonly cells?: Line;
}

/** The width at which the values of a pane line up. */
export function nameWidthFor(names: readonly string[], width: number): number {
  return clamp(Math.max(...names.map(textWidth)), 1, Math.min(width - 20, 24));
}

function textOf(value: ValueView, fullPrecision: boolean): Span {
  const text = (fullPrecision && value.exact) || value.sketch || value.text;
  if (value.skipped) return span('not computed', 'dim');
  return span(text, value.changed ? 'changed' : value.unassigned ? 'dim' : 'plain');
}

/** What to say at the right, in full and then in ever shorter ways. */
function remarksOn(value: ValueView, withRange: boolean): Line[] {
  if (value.skipped) return [[]];
  if (value.unassigned) return [[span('unassigned', 'dim')]];
  const changes = value.changed ? [[span(' changed', 'changed')], [span('*', 'changed')]] : [[]];
  if (!withRange || !value.interval) return changes;
  const range = span(value.interval === value.text ? 'on every run' : value.interval, 'value');
  return [...changes.map((change) => [range, ...change]), [range, ...changes[changes.length - 1]]];
}

function contentOf({ value, open }: ValueRow & { readonly kind: 'value' }, fullPrecision: boolean, room: number): Line {
  if (value.cycle) return [span(`↺ ${value.cycle}`, 'value')];
  if (open) return [span(value.type, 'dim')];
  // A long way to the node would leave no room for the node itself.
  const alias =
    value.alias && value.alias.length + LEAST_VALUE_WIDTH <= room ? [span(`= ${value.alias}  `, 'value')] : [];
  return [...alias, textOf(value, fullPrecision)];
}

function Value({ row, nameWidth, chosen, marks, cells }: RowProps<'value'>): ReactNode {
  const { fullPrecision, showsRanges } = useWorkbench();
  const width = useSlot().width - 2;
  const { value, open, depth } = row;
  const indent = Math.min(depth, MAX_INDENT);
  const name = fit([span(value.name)], Math.floor(width * 0.6));
  const label = pad(name, Math.max(lineWidth(name), depth === 0 ? nameWidth : 0) + 1);
  const asCells = cells !== undefined && !open;
  const text = asCells
    ? cells
    : [
        span(' '),
        ...contentOf(row, fullPrecision, width - lineWidth(label) - 2),
        span(marks.length > 0 ? ` ←${marks.join(',')}` : '', 'value'),
      ];
  const room = width - indent - 1 - lineWidth([...label, ...text]);
  const remarks = asCells ? [] : remarksOn(value, showsRanges);
  return (
    <ListRow chosen={chosen} aside={remarks.find((remark) => lineWidth(remark) < room) ?? remarks.at(-1)}>
      {' '.repeat(indent)}
      {value.childCount === 0 ? ' ' : <Styled as="dim">{open ? '▾' : '▸'}</Styled>}
      <Spans line={[...label, ...text]} />
    </ListRow>
  );
}

const bare = (name: string): string => name.replace(/^\[(.*)\]$/, '$1');

function cellWidthOf({ cells }: Grid): number {
  const widths = cells.flat().map(({ name, text }) => Math.max(textWidth(bare(name)), textWidth(text)));
  return clamp(Math.max(...widths), 1, MAX_CELL_WIDTH);
}

const cellWidths = new WeakMap<Grid, number>();

/** A row of a matrix, or the heading of its columns. */
function GridRow({ row: { grid, row }, chosen }: RowProps<'grid'>): ReactNode {
  const cellWidth = cellWidths.get(grid) ?? cellWidthOf(grid) + 1;
  cellWidths.set(grid, cellWidth);
  const count = Math.max(Math.floor((useSlot().width - GRID_LABEL_WIDTH - 4) / cellWidth), 1);
  const first = Math.max(grid.chosen + 1 - count, 0);
  const cells = grid.cells[row?.index ?? 0].slice(first, first + count).flatMap((cell, index) => {
    if (!row) return padStart([span(bare(cell.name), 'dim')], cellWidth);
    const text = cell.unassigned || cell.skipped ? span('·', 'dim') : textOf(cell, false);
    const shown = padStart([...(cell.changed ? [span('*', 'changed')] : []), text], cellWidth);
    return chosen && first + index === grid.chosen ? over(shown, 'selected') : shown;
  });
  const before = grid.firstColumn + first;
  const label = row ? `${bare(row.name)} ` : before > 0 ? '← ' : '';
  return (
    <Row>
      {chosen ? '›' : ' '}
      <Spans line={[...padStart([span(label, 'dim')], GRID_LABEL_WIDTH), ...cells]} />
      {!row && before + count < grid.columns && <Styled as="dim"> →</Styled>}
    </Row>
  );
}

export function ValueRowView({ row, ...props }: RowProps<ValueRow['kind']>): ReactNode {
  switch (row.kind) {
    case 'value':
      return <Value row={row} {...props} />;
    case 'grid':
      return <GridRow row={row} {...props} />;
    case 'page':
      return (
        <ListRow chosen={props.chosen}>
          {' '.repeat(Math.min(row.depth, MAX_INDENT))}
          <Styled as="dim">{` ⋯ ${grouped(row.count)} ${row.direction > 0 ? 'more' : 'before'}`}</Styled>
        </ListRow>
      );
  }
}

/** All that is known of a value, on one line and in words. */
export function ValueDescription({ value }: { readonly value: ValueView }): ReactNode {
  const { expression, type, text, interval, unassigned, changed, alias } = value;
  const range = interval === text ? 'the same here on every run' : `always within ${interval} here, on any run`;
  const remarks = [unassigned && 'never assigned', changed && 'just changed', interval && !unassigned && range];
  return (
    <>
      <Styled> {expression}</Styled>
      <Styled as="dim">: {type} = </Styled>
      {alias && <Styled as="value">{alias} = </Styled>}
      <Spans line={[textOf(value, true)]} />
      <Styled as="dim">{remarks.map((remark) => (remark ? ` · ${remark}` : '')).join('')}</Styled>
    </>
  );
}
