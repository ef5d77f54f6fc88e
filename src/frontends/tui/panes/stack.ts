/** The call stack. Moving through it selects the frame whose variables are shown. */

import type { Point, Size } from '../layout.ts';
import { clamp } from '../text/figures.ts';
import { span, spread } from '../text/line.ts';
import { type Actions, type Content, listed, movements, Selection, type View } from '../view.ts';
import type { Workbench } from '../workbench.ts';

export class StackPane implements View {
  readonly scope = 'In the Stack';
  private readonly window = new Selection();

  readonly actions: Actions = {
    ...movements(
      (distance) => this.select(this.bench.shell.frame + distance),
      () => this.window.height,
    ),
    activate: () => {
      this.bench.showPosition();
      this.bench.focus = 'source';
    },
  };

  constructor(private readonly bench: Workbench) {}

  draw({ width, height }: Size, focused: boolean): Content {
    const { stack } = this.bench.session;
    const { window } = this;
    window.index = this.bench.shell.frame;
    window.scroll(stack.depth(), height, 1);
    const frames = stack.frames(window.top, height);
    const lines = frames.map(({ index, call, line }) => {
      const selected = index === this.bench.shell.frame;
      const name = [span(selected && stack.depth() > 1 ? '▸' : ' ', 'dim'), span(call, selected ? 'plain' : 'dim')];
      const place = [span(`${width > 32 ? 'line ' : ':'}${line}`, 'dim')];
      return listed(spread(name, place, width - 2), width, focused && selected);
    });
    const chosen = frames[this.bench.shell.frame - window.top];
    const overflow = chosen && [span(` ${chosen.call}`), span(` · ${this.bench.nameOf(chosen)}`, 'dim')];
    return { title: 'Stack', note: window.note(stack.depth()), lines, overflow };
  }

  click({ row }: Point): void {
    this.select(this.window.top + row);
  }

  private select(index: number): void {
    this.bench.selectFrame(clamp(index, 0, this.bench.session.stack.depth() - 1));
  }
}
