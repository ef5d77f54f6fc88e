/** What the Variables and Watches panes share: a list of value trees and other rows, and its keys. */

import { Fragment, type ReactNode, useState } from 'react';
import type { IndexMark, ValueView } from '../../../api/views.ts';
import type { KeyScope } from '../../commands/keys.ts';
import { Panel } from '../components/panel.tsx';
import type { Point } from '../geometry.ts';
import { useSelection } from '../hooks/use-selection.ts';
import { useKeys, useSlot } from '../hooks/use-slot.ts';
import { useSession, useWorkbench } from '../hooks/use-workbench.ts';
import { Row } from '../ink/row.tsx';
import { Spans, Styled } from '../ink/styled.tsx';
import type { Actions } from '../keyboard.ts';
import type { Line } from '../text/line.ts';
import { nameWidthFor, ValueDescription, ValueRowView } from './value-row.tsx';
import {
  ALL_CLOSED,
  activated,
  type ChildLoader,
  movedSideways,
  type Openings,
  openedAt,
  ownerOfRow,
  treeRows,
  type ValueRow,
  valueOfRow,
} from './value-tree.ts';

const PRINT_ROOM = 4000;
const CONTEXT_ROWS = 2;

/** With a value, it is a tree. Without one, its pane draws it. */
export interface Entry {
  readonly value?: ValueView;
  /** For an array, what to show in the place of its text. */
  readonly cells?: Line;
  /** Rows for under the value while it is closed. The arrows pass over them. */
  readonly under?: readonly Line[];
}

export interface ListedRow<Item> {
  readonly item: Item;
  readonly row?: ValueRow;
  readonly under?: Line;
}

export interface ValueRows<Item> {
  readonly rows: readonly ListedRow<Item>[];
  readonly openings: Openings;
  /** Gives the rows that there will then be. */
  open(openings: Openings): readonly ListedRow<Item>[];
}

export function useValueRows<Item extends Entry>(items: readonly Item[], atFirst = ALL_CLOSED): ValueRows<Item> {
  const { session, frame } = useWorkbench();
  const [openings, setOpenings] = useState(atFirst);
  const load: ChildLoader = (expression, from, count) => session.values.children(expression, from, count, frame);
  const rowsWith = (opened: Openings): ListedRow<Item>[] =>
    items.flatMap((item): ListedRow<Item>[] => {
      if (!item.value) return [{ item }];
      const under = opened.pages.has(item.value.expression) ? [] : (item.under ?? []);
      return [
        ...treeRows(item.value, opened, load).map((row) => ({ item, row })),
        ...under.map((line) => ({ item, under: line })),
      ];
    });
  const rows = useSession(() => rowsWith(openings), [items, openings]);
  const open = (opened: Openings): ListedRow<Item>[] => {
    setOpenings(opened);
    return rowsWith(opened);
  };
  return { rows, openings, open };
}

interface ValueListProps<Item> {
  readonly title: string;
  readonly scope: KeyScope;
  readonly list: ValueRows<Item>;
  /** What stands in an empty list. */
  readonly placeholder: string;
  /** Draws an item that has no value. */
  renderItem(item: Item, chosen: boolean): ReactNode;
  /** All of such an item, on one line. */
  describeItem?(item: Item): ReactNode;
  actions(chosen: ListedRow<Item> | undefined, askForElement: () => void): Actions;
}

export function ValueList<Item extends Entry>(props: ValueListProps<Item>): ReactNode {
  const { rows, openings, open } = props.list;
  const bench = useWorkbench();
  const { width, height, focused } = useSlot();
  const { index: selected, top, note, select, actions } = useSelection(rows.length, height);
  const index = Math.max(
    rows.findLastIndex(({ under }, at) => at <= selected && !under),
    0,
  );
  const next = rows.findIndex(({ under }, at) => at > index && !under);
  const chosen = rows.at(index);
  const value = chosen?.row && valueOfRow(chosen.row);
  const parent = rows.slice(0, index).findLastIndex(({ row }) => row && row.depth < (chosen?.row?.depth ?? 0));

  const arrays = useSession(({ pictures }, frame) => pictures.arrays(frame).filter(({ isVisible }) => isVisible));
  const marksOf = (expression: string | undefined): readonly IndexMark[] =>
    arrays.find(({ name }) => name === expression)?.axes[0].marks ?? [];
  // Just before the first index that points into it, or else where it is in use.
  const startOf = ({ expression, childCount }: ValueView): number => {
    const marked = marksOf(expression).flatMap(({ offset }) => (offset >= 0 && offset < childCount ? offset : []));
    return marked.length > 0
      ? Math.min(...marked) - CONTEXT_ROWS
      : bench.session.pictures.firstInUse(expression, bench.frame);
  };
  const openAndSelect = (opened: Openings, { expression }: ValueView): void => {
    const found = open(opened).findIndex(({ row }) => row && valueOfRow(row)?.expression === expression);
    if (found >= 0) select(found);
  };
  // A value with no parts is printed, since a long string does not fit in a row.
  const print = async ({ expression }: ValueView): Promise<void> => {
    const whole = await bench.request(({ values }, frame) => values.evaluate(expression, frame, PRINT_ROOM));
    if (whole) bench.say(`${expression} = ${whole.text}${whole.unassigned ? ' (unassigned)' : ''}`);
  };
  const activate = (row: ValueRow): unknown => {
    const owner = ownerOfRow(row);
    if (owner.childCount === 0) return print(owner);
    return row.kind === 'value'
      ? open(activated(openings, row, startOf))
      : openAndSelect(activated(openings, row, startOf), owner);
  };
  const sideways = (direction: 1 | -1): void => {
    const opened = chosen?.row && movedSideways(openings, chosen.row, direction, startOf);
    if (opened) open(opened);
    else if (direction < 0 && parent >= 0) select(parent);
  };
  const showElement = (array: ValueView, text: string): void => {
    const elementAt = (offset: number): ValueView | undefined =>
      bench.session.values.children(array.expression, offset, 1, bench.frame)[0];
    const offset = Number.parseInt(text, 10) - Number(elementAt(0)?.name.slice(1, -1));
    const element = offset >= 0 ? elementAt(offset) : undefined;
    if (element) openAndSelect(openedAt(openings, array, offset), element);
    else bench.say(`${array.expression} has no element ${text}.`, 'error');
  };
  // Into the chosen array, or into the one that holds the chosen element.
  const askForElement = (): void => {
    const owners = [chosen?.row, rows[parent]?.row].map((row) => row && ownerOfRow(row));
    const array = owners.find((owner) => owner && owner.childCount > 0);
    if (array) bench.ask({ label: `Element of ${array.expression}`, submit: (text) => showElement(array, text) });
    else bench.say('Choose an array first.');
  };
  const click = (point: Point): unknown => {
    const row = rows[top + point.row]?.row;
    select(top + point.row);
    return row && row.kind !== 'grid' && ownerOfRow(row).childCount > 0 && activate(row);
  };
  useKeys({
    scope: props.scope,
    subject: value?.expression,
    actions: {
      ...actions,
      'cursor-up': () => select(index - 1),
      'cursor-down': () => select(next < 0 ? rows.length : next),
      activate: () => chosen?.row && activate(chosen.row),
      'previous-variable': () => sideways(-1),
      'next-variable': () => sideways(1),
      ...props.actions(chosen, askForElement),
    },
  });

  const inSight = rows.slice(top, top + height);
  const nameWidth = nameWidthFor(
    rows.flatMap(({ row }) => (row?.kind === 'value' && row.depth === 0 ? row.value.name : [])),
    width,
  );
  const hasChanges = inSight.some(({ row }) => row && valueOfRow(row)?.changed);
  return (
    <Panel
      title={props.title}
      note={`${hasChanges && width < 40 ? '* changed' : ''} ${note}`.trim()}
      footnote={value ? <ValueDescription value={value} /> : chosen && !chosen.row && props.describeItem?.(chosen.item)}
      onClick={click}
    >
      {rows.length === 0 && (
        <Row>
          <Styled as="dim">{`  ${props.placeholder}`}</Styled>
        </Row>
      )}
      {inSight.map(({ item, row, under }, place) => {
        if (under)
          return (
            <Row key={place}>
              {' '.repeat(nameWidth + 3)}
              <Spans line={under} />
            </Row>
          );
        const isChosen = focused && top + place === index;
        if (!row) return <Fragment key={place}>{props.renderItem(item, isChosen)}</Fragment>;
        const subscript = row.kind === 'value' && row.depth === 1 ? row.value.name.slice(1, -1) : undefined;
        const marks = marksOf(item.value?.expression).flatMap(({ name, value }) => (value === subscript ? name : []));
        return (
          <ValueRowView
            key={place}
            row={row}
            nameWidth={nameWidth}
            chosen={isChosen}
            marks={marks}
            cells={row.depth === 0 ? item.cells : undefined}
          />
        );
      })}
    </Panel>
  );
}
