/** The variables in scope in the selected frame. */

import type { ValueView } from '../../../api/views.ts';
import type { Point, Size } from '../layout.ts';
import { announceBreakpoint } from '../requests.ts';
import { span } from '../text/line.ts';
import type { Actions, Content, View } from '../view.ts';
import type { Workbench } from '../workbench.ts';
import { type Entry, ValueList } from './value-list.ts';

async function assign(bench: Workbench, place: string, text: string): Promise<void> {
  const value = await bench.request(({ values }, frame) => values.assign(place, text, frame));
  if (value !== undefined) bench.say(`${place} = ${value}`);
}

async function breakOnChange(bench: Workbench, place: string): Promise<void> {
  const breakpoint = await bench.request(({ stops }, frame) => stops.breakOnChange(place, {}, frame));
  if (breakpoint) announceBreakpoint(bench, breakpoint);
}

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
        bench.ask({
          label: `Set ${expression} to`,
          complete: bench.completer('print'),
          submit: (text) => text.trim() !== '' && assign(bench, expression, text),
        }),
      ),
      'break-on-change': withValue(({ expression }) => breakOnChange(bench, expression)),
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
