/** A dialog that is a list to choose from. An item may take several rows. */

import type { KeyScope } from '../../commands/keys.ts';
import type { Point, Size } from '../layout.ts';
import { clamp } from '../text/figures.ts';
import { blank, hanging, type Line } from '../text/line.ts';
import { type Actions, type Content, type Dialog, listed, movements, Selection } from '../view.ts';

export interface MenuItem {
  lines(width: number): readonly Line[];
  /** Enter. */
  choose?(): unknown;
  /** The selection has come to it. */
  preview?(): void;
}

export interface MenuSpec<Item extends MenuItem> {
  readonly title: string;
  readonly scope: KeyScope;
  readonly live?: boolean;
  items(): readonly Item[];
  /** A sentence above the items. */
  advice?(): string | undefined;
  actions?(chosen: () => Item | undefined): Actions;
  type?(key: string, chosen: Item): boolean;
}

export class Menu<Item extends MenuItem> implements Dialog {
  readonly scope: KeyScope;
  readonly live?: boolean;
  readonly actions: Actions;
  private index = 0;
  private readonly window = new Selection();
  /** The item of each row that was drawn last. */
  private shown: (number | undefined)[] = [];

  constructor(private readonly spec: MenuSpec<Item>) {
    this.scope = spec.scope;
    this.live = spec.live;
    this.actions = {
      ...movements(
        (distance) => this.select(this.index + distance),
        () => this.window.height,
      ),
      activate: () => this.chosen()?.choose?.(),
      ...spec.actions?.(() => this.chosen()),
    };
  }

  height(width: number): number {
    return this.advice(width).length + this.rows(width).length;
  }

  draw({ width, height }: Size, focused: boolean): Content {
    const { window } = this;
    const rows = this.rows(width);
    const advice = this.advice(width).slice(0, Math.max(height - Math.min(rows.length, 6), 0));
    const room = height - advice.length;
    this.index = clamp(this.index, 0, rows.at(-1)?.item ?? 0);
    // The chosen item's last row comes into sight, and then its first, which matters more.
    for (const row of [
      rows.findLastIndex(({ item }) => item === this.index),
      rows.findIndex(({ item }) => item === this.index),
    ]) {
      window.index = row;
      window.scroll(rows.length, room);
    }
    const inSight = rows.slice(window.top, window.top + room);
    this.shown = [...advice.map(() => undefined), ...inSight.map(({ item }) => item)];
    const lines = inSight.map(({ line }, offset) =>
      listed(line, width, focused && window.top + offset === window.index),
    );
    return { title: this.spec.title, note: window.note(rows.length), lines: [...advice, ...lines] };
  }

  /** A second click chooses. */
  click({ row }: Point): unknown {
    const item = this.shown[row];
    if (item === undefined) return;
    return item === this.index ? this.chosen()?.choose?.() : this.select(item);
  }

  type(key: string): boolean {
    const item = this.chosen();
    return item !== undefined && (this.spec.type?.(key, item) ?? false);
  }

  select(index: number): void {
    this.index = clamp(index, 0, this.spec.items().length - 1);
    this.chosen()?.preview?.();
  }

  private chosen(): Item | undefined {
    const items = this.spec.items();
    return items[Math.min(this.index, items.length - 1)];
  }

  private advice(width: number): Line[] {
    const text = this.spec.advice?.();
    return text ? hanging([blank(2)], text, width - 1, 'dim') : [];
  }

  private rows(width: number): { item: number; line: Line }[] {
    return this.spec
      .items()
      .flatMap((entry, item) => entry.lines(width - 3).map((line) => ({ item, line: [blank(1), ...line] })));
  }
}
