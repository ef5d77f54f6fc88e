/** Watched expressions, and the predicates with their state. */

import type { ValueView } from '../../../api/views.ts';
import type { Point, Size } from '../layout.ts';
import { span } from '../text/line.ts';
import type { Actions, Content, View } from '../view.ts';
import type { Workbench } from '../workbench.ts';
import { goToStop, predicateItem, type StopItem, stopActions, watchItem } from './stop-items.ts';
import { ValueList } from './value-list.ts';

type Item = StopItem | (StopItem & { readonly value: ValueView });

export class WatchesPane implements View {
  readonly scope = 'In Watches and the breakpoint list';
  readonly actions: Actions;
  private readonly list: ValueList<Item>;

  constructor(private readonly bench: Workbench) {
    const list = new ValueList(bench, () => this.items());
    this.list = list;
    this.actions = {
      ...list.actions,
      ...stopActions(bench, () => list.current?.item),
      activate: (key) =>
        list.current && !list.current.row ? goToStop(bench, list.current.item) : list.actions.activate?.(key),
    };
  }

  height(): number {
    return this.list.rows().length;
  }

  draw(size: Size, focused: boolean): Content {
    const content = { title: 'Watches and predicates', ...this.list.draw(size, focused) };
    if (content.lines.length === 0) return { ...content, lines: [[span('  w watch · p predicate', 'dim')]] };
    const chosen = focused ? this.list.current : undefined;
    return chosen && !chosen.row
      ? { ...content, overflow: chosen.item.draw(this.bench.host.size().width - 1) }
      : content;
  }

  click(point: Point): Promise<void> {
    return this.list.click(point);
  }

  subject(): string | undefined {
    return this.list.value?.expression;
  }

  private items(): Item[] {
    const { stops } = this.bench.session;
    return [
      ...stops.watches(this.bench.shell.frame).map((watch) => ({
        ...watchItem(watch),
        ...(watch.value && { value: { ...watch.value, name: watch.expression } }),
      })),
      ...stops.predicates().map(predicateItem),
    ];
  }
}
