/** The variables in scope in the selected frame. */

import type { ValueView } from '../../../api/views.ts';
import type { Point, Size } from '../layout.ts';
import { span } from '../text/line.ts';
import type { Actions, Content, View } from '../view.ts';
import type { Workbench } from '../workbench.ts';
import { type Entry, ValueList } from './value-list.ts';

export class VariablesPane implements View {
  readonly scope = 'In Variables';
  readonly actions: Actions;
  private readonly list: ValueList<Entry>;

  constructor(private readonly bench: Workbench) {
    this.list = new ValueList(bench, () => this.entries());
    const withValue = (act: (value: ValueView) => unknown) => (): unknown => this.list.value && act(this.list.value);
    this.actions = {
      ...this.list.actions,
      search: () => this.list.askForElement(),
      'set-value': withValue(({ expression }) =>
        bench.askFor(`set ${expression} := `, { label: `Set ${expression} to` }),
      ),
      'break-on-change': withValue(({ expression }) => bench.run(`break-change ${expression}`)),
    };
  }

  draw(size: Size, focused: boolean): Content {
    const content = { title: 'Variables', ...this.list.draw(size, focused) };
    return content.lines.length > 0 ? content : { ...content, lines: [[span('  none here', 'dim')]] };
  }

  click(point: Point): Promise<void> {
    return this.list.click(point);
  }

  subject(): string | undefined {
    return this.list.value?.expression;
  }

  /** The innermost group needs no heading: the header names its routine. */
  private entries(): Entry[] {
    const groups = this.bench.session.values.variables(this.bench.shell.frame);
    return groups.flatMap(({ title, variables }, index) => [
      ...(index > 0 && variables.length > 0 ? [{ draw: () => [span(` ${title}`, 'dim')] }] : []),
      ...variables.map((value) => ({ value })),
    ]);
  }
}
