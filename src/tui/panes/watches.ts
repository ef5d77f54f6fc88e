/** Watched expressions, and the predicates with their state. */

import type { ValueView } from '../../debugger/views/values.ts';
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
        list.current && !list.current.row ? this.open(list.current.item) : list.actions.activate?.(key),
    };
  }

  height(): number {
    return this.list.rows().length;
  }

  draw(size: Size, focused: boolean): Content {
    const { lines, note } = this.list.draw(size, focused);
    const advice = [[span('  w watch · p predicate', 'dim')]];
    return { title: 'Watches and predicates', note, lines: lines.length > 0 ? lines : advice };
  }

  click(point: Point): void {
    this.list.click(point);
  }

  subject(): string | undefined {
    return this.list.value?.expression;
  }

  private open(item: Item): unknown {
    const problem = this.bench.session.watches.list().find(({ id }) => id === item.id)?.problem;
    return problem ? this.bench.say(problem) : goToStop(this.bench, item);
  }

  private items(): Item[] {
    const { watches, predicates } = this.bench.session;
    return [
      ...watches.list().map((watch) => ({
        ...watchItem(watch),
        ...(watch.value && { value: { ...watch.value, name: watch.expression } }),
      })),
      ...predicates.list().map(predicateItem),
    ];
  }
}
