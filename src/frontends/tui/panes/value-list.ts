/** What the Variables and Watches panes share: a list of value trees and other rows, and its keys. */

import type { ValueView } from '../../../api/views.ts';
import type { Point, Size } from '../layout.ts';
import { type Line, span } from '../text/line.ts';
import { type Actions, type Content, listed, Selection } from '../view.ts';
import type { Workbench } from '../workbench.ts';
import { describeValue, drawValueRow, nameWidthFor } from './value-rows.ts';
import { ownerOfRow, type ValueRow, ValueTree, valueOfRow } from './value-tree.ts';

const PRINT_ROOM = 4000;

/** A value, or a row that draws itself. */
export type Entry = { readonly value: ValueView } | { readonly draw: (width: number) => Line };

interface ListRow<Item> {
  readonly item: Item;
  readonly row?: ValueRow;
}

export class ValueList<Item extends Entry> {
  private readonly selection = new Selection();
  private readonly tree: ValueTree;

  readonly actions: Actions = {
    ...this.selection.actions(() => this.rows().length),
    activate: () => this.activate(),
    'previous-variable': () => this.sideways(-1),
    'next-variable': () => this.sideways(1),
  };

  constructor(
    private readonly bench: Workbench,
    private readonly items: () => readonly Item[],
  ) {
    this.tree = new ValueTree(bench.shell);
  }

  get current(): ListRow<Item> | undefined {
    const rows = this.rows();
    return rows[Math.min(this.selection.index, rows.length - 1)];
  }

  get value(): ValueView | undefined {
    const row = this.current?.row;
    return row && valueOfRow(row);
  }

  rows(): ListRow<Item>[] {
    return this.items().flatMap((item) =>
      'value' in item ? this.tree.rows(item.value).map((row) => ({ item, row })) : { item },
    );
  }

  draw(size: Size, focused: boolean): Omit<Content, 'title'> {
    const { selection } = this;
    const rows = this.rows();
    const names = rows.flatMap(({ row }) => (row?.kind === 'value' && row.depth === 0 ? row.value.name : []));
    const style = {
      width: size.width - 2,
      nameWidth: nameWidthFor(names, size.width),
      fullPrecision: this.bench.fullPrecision,
    };
    selection.scroll(rows.length, size.height, 1);
    const lines = rows.slice(selection.top, selection.top + size.height).map(({ item, row }, offset) => {
      const chosen = focused && selection.top + offset === selection.index;
      const line = row ? drawValueRow(row, { ...style, chosen }) : 'draw' in item ? item.draw(style.width) : [];
      return row?.kind === 'grid' ? [span(chosen ? '›' : ' '), ...line] : listed(line, size.width, chosen);
    });
    const row = rows[selection.index]?.row;
    const value = row && valueOfRow(row);
    return { lines, note: selection.note(rows.length), overflow: value && describeValue(value) };
  }

  async click({ row }: Point): Promise<void> {
    this.selection.index = this.selection.top + row;
    const chosen = this.rows()[this.selection.index]?.row;
    if (chosen?.kind === 'page' || (chosen?.kind === 'value' && chosen.value.childCount > 0)) await this.activate();
  }

  /** Asks for an index into the chosen array, or into the one that holds the chosen element. */
  askForElement(): void {
    const rows = this.rows();
    const here = this.current?.row;
    const parent = rows
      .slice(0, this.selection.index)
      .findLast(({ row }) => row && here && row.depth < here.depth)?.row;
    const array = [here, parent].map((row) => row && ownerOfRow(row)).find((value) => value && value.childCount > 0);
    if (array === undefined) {
      this.bench.say('Choose an array first.');
      return;
    }
    const submit = (text: string): void => {
      const element = this.tree.showElement(array, Number.parseInt(text, 10));
      if (element === undefined) this.bench.say(`${array.expression} has no element ${text}.`, 'error');
      else this.select(element.expression);
    };
    this.bench.ask({ label: `Element of ${array.expression}`, submit });
  }

  private select(expression: string): void {
    const index = this.rows().findIndex(({ row }) => row && valueOfRow(row)?.expression === expression);
    if (index >= 0) this.selection.index = index;
  }

  /** A value with no parts is printed, since a long string does not fit in a row. */
  private async activate(): Promise<void> {
    const row = this.current?.row;
    if (row === undefined) return;
    const owner = ownerOfRow(row);
    if (owner.childCount === 0) await this.print(owner);
    else this.tree.activate(row);
    if (row.kind !== 'value') this.select(owner.expression);
  }

  private async print({ expression }: ValueView): Promise<void> {
    const value = await this.bench.request(({ values }, frame) => values.evaluate(expression, frame, PRINT_ROOM));
    if (value) this.bench.say(`${expression} = ${value.text}${value.unassigned ? ' (unassigned)' : ''}`);
  }

  private sideways(direction: 1 | -1): void {
    const row = this.current?.row;
    if (row === undefined || this.tree.sideways(row, direction) || direction > 0) return;
    const above = this.rows().slice(0, this.selection.index);
    const parent = above.findLastIndex((other) => other.row !== undefined && other.row.depth < row.depth);
    if (parent >= 0) this.selection.index = parent;
  }
}
