/** Puts a frame together from the panes, and remembers what is where, for the mouse. */

import { textDialog } from './dialogs/text.ts';
import { type Footer, footerOf } from './footer.ts';
import type { Frame, PanelFrame, PromptFrame } from './frame.ts';
import { headerOf } from './header.ts';
import {
  arrange,
  contains,
  LEAST_SIZE,
  type Needs,
  type PaneName,
  type Point,
  type Rect,
  type Size,
  type Slot,
} from './layout.ts';
import { ConsolePane } from './panes/console.ts';
import { DiagnosisPane } from './panes/diagnosis.ts';
import { SourcePane } from './panes/source.ts';
import { StackPane } from './panes/stack.ts';
import { VariablesPane } from './panes/variables.ts';
import { WatchesPane } from './panes/watches.ts';
import type { Prompt } from './prompt.ts';
import { bugMessage, promptLabel, statusLines } from './status.ts';
import { type Line, lineWidth, textWidth, wrap } from './text/line.ts';
import type { Theme } from './text/theme.ts';
import type { ClickTarget, Content, Dialog, View } from './view.ts';
import type { Workbench } from './workbench.ts';

/** A longer reply opens in the drawer. */
const MAX_MESSAGE_ROWS = 5;

interface Placement {
  readonly slot: Slot;
  readonly view: View;
  readonly rect: Rect;
}

/** Without its title and its divider. */
function insideOf({ column, row, width, height }: Rect): Rect {
  const divider = column > 0 ? 1 : 0;
  return { column: column + divider, row: row + 1, width: width - divider, height: height - 1 };
}

function promptFrame(prompt: Prompt, row: Rect): { prompt: PromptFrame; caret: Point } {
  const indent = lineWidth(promptLabel(prompt));
  const rect = { ...row, column: row.column + indent, width: Math.max(row.width - indent - 1, 0) };
  const { text, caret, revision, edited } = prompt;
  const cell = textWidth(prompt.before);
  const scroll = Math.max(cell + 1 - rect.width, 0);
  return {
    prompt: { rect, text, caret, scroll, revision, edited },
    caret: { column: rect.column + cell - scroll, row: rect.row },
  };
}

export class Composer {
  readonly panes: Record<PaneName, View>;
  private readonly console: ConsolePane;
  private readonly watches: WatchesPane;
  private readonly diagnosis: Dialog;
  private placements: Placement[] = [];
  private footer?: Footer & { readonly row: number };
  /** What was drawn last. It is drawn again during a task, when the debugger cannot be asked. */
  private readonly drawn = new WeakMap<View, Content>();
  private needs = { watches: 1, stack: 1 };
  private drawerHeight?: number | 'all';
  private status: Line[] = [];

  constructor(private readonly bench: Workbench) {
    this.console = new ConsolePane(bench);
    this.watches = new WatchesPane(bench);
    this.diagnosis = new DiagnosisPane(bench);
    this.panes = {
      source: new SourcePane(bench),
      variables: new VariablesPane(bench),
      watches: this.watches,
      stack: new StackPane(bench),
      console: this.console,
    };
  }

  /** The part of drawing that has to wait. */
  prepare(): Promise<void> {
    return this.console.prepare();
  }

  compose(size: Size, theme: Theme): Frame {
    const { bench } = this;
    const { width, height } = size;
    this.openLongMessage(width);
    const status = this.statusFor(width).slice(0, Math.min(MAX_MESSAGE_ROWS, height >> 2));
    const area = { column: 0, row: 1, width, height: height - Math.max(status.length, 1) - 2 };
    if (width < LEAST_SIZE.width || height < LEAST_SIZE.height) return this.tooSmall(size, theme);
    this.placements = this.place(area);
    const panels = this.placements.map((placement) => this.panel(placement));
    this.footer = { ...footerOf(bench, (bench.dialog ?? this.panes[bench.focus]).scope, width), row: height - 1 };
    const above = status.length > 0 ? status : [panels.find(({ focused }) => focused)?.overflow ?? []];
    const frame = { size, theme, header: [headerOf(bench, width)], panels, footer: [...above, this.footer.line] };
    if (!bench.prompt) return frame;
    const console = this.placements.find(({ slot }) => slot === 'console')?.rect;
    const holder = bench.prompt.request.forProgram && console ? console : { ...area, height: height - 2 };
    return { ...frame, ...promptFrame(bench.prompt, { ...holder, row: holder.row + holder.height - 1, height: 1 }) };
  }

  targetAt(point: Point): ClickTarget | undefined {
    if (point.row === this.footer?.row) return this.footer.targetAt(point.column);
    const placement = this.placements.find(({ rect }) => contains(rect, point));
    if (placement === undefined) return undefined;
    const inside = insideOf(placement.rect);
    return { kind: 'view', ...placement, point: { column: point.column - inside.column, row: point.row - inside.row } };
  }

  /** Work in the background shows its progress only where that takes no message away. */
  private statusFor(width: number): Line[] {
    const { activity } = this.bench.scheduler;
    if (activity?.background && this.status.length > 0) return this.status;
    const status = statusLines(this.bench, width);
    if (!activity) this.status = status;
    return status;
  }

  private openLongMessage(width: number): void {
    const { bench } = this;
    if (
      !bench.message ||
      bench.prompt ||
      bench.sendingKeys ||
      wrap(bench.message.text, width - 2).length <= MAX_MESSAGE_ROWS
    )
      return;
    bench.dialog = textDialog('Result', bench.message.text);
    bench.message = undefined;
  }

  private place(area: Rect): Placement[] {
    const { bench } = this;
    const { typing } = bench;
    const drawer = bench.dialog ?? (bench.diagnosis && this.diagnosis);
    if (!bench.scheduler.activity || drawer?.live) this.drawerHeight = drawer?.height(area.width);
    const { drawerHeight } = this;
    if (!bench.scheduler.activity) this.needs = { watches: this.watches.height(), stack: bench.session.stack.depth() };
    const zoomed = bench.zoomed && !bench.dialog ? (typing ? 'console' : bench.focus) : undefined;
    const needs: Needs = {
      ...this.needs,
      drawer: drawerHeight === 'all' ? undefined : drawerHeight,
      console: this.console.drawnOn,
      typing,
      alone: drawerHeight === 'all' && !typing ? 'drawer' : zoomed,
    };
    return (Object.entries(arrange(area, needs)) as [Slot, Rect][]).flatMap(([slot, rect]) => {
      const view = slot === 'drawer' ? drawer : this.panes[slot];
      return view ? { slot, view, rect } : [];
    });
  }

  private panel({ slot, view, rect }: Placement): PanelFrame {
    const { bench } = this;
    const { typing } = bench;
    const focused = typing ? slot === 'console' : bench.dialog ? slot === 'drawer' : slot === bench.focus;
    const inside = insideOf(rect);
    let content = this.drawn.get(view) ?? { title: '', lines: [] };
    try {
      if (!bench.scheduler.activity || view.live) content = view.draw(inside, focused);
    } catch (error) {
      content = { title: content.title, lines: wrap(bugMessage(error), inside.width, 'error') };
    }
    this.drawn.set(view, content);
    return { ...content, rect, focused };
  }

  /** The prompt stays in the frame, so that what is typed meanwhile is not lost. */
  private tooSmall(size: Size, theme: Theme): Frame {
    const { prompt } = this.bench;
    const text = `The window is too small (${size.width}×${size.height}). pdbg is at its best from 80×24. q quits.`;
    const nowhere = { column: 0, row: 0, width: 0, height: 1 };
    this.placements = [];
    this.footer = undefined;
    const header = wrap(text, size.width).slice(0, size.height);
    return { size, theme, header, panels: [], footer: [], prompt: prompt && promptFrame(prompt, nowhere).prompt };
  }
}
