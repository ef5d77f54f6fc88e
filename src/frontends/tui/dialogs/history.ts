/** The table of values against steps (Ochimizu's CPDS). It holds a window of the run, and loads more as it scrolls. */

import type { HistoryCell, HistoryPage, HistoryRequest, HistoryRow } from '../../../api/views.ts';
import { CompileError, UsageError } from '../../../base/errors.ts';
import type { Point, Size } from '../layout.ts';
import { goToStep } from '../requests.ts';
import { clamp, grouped, sparkline } from '../text/figures.ts';
import { blank, type Line, over, pad, padStart, span, textWidth } from '../text/line.ts';
import { type Actions, type Content, type Dialog, movements, Selection } from '../view.ts';
import type { Workbench } from '../workbench.ts';

const PAGE_ROWS = 60;
const MOST_ROWS = 600;
const MOST_COLUMNS = 6;
const CELL_WIDTH = { least: 10, most: 40 };
const HEADING_ROWS = 2;

function cellLine({ text, changed, unassigned }: HistoryCell): Line {
  if (unassigned) return [span(' unassigned', 'dim')];
  return changed ? [span(`*${text}`, 'changed')] : [span(` ${text}`, 'dim')];
}

class HistoryTable implements Dialog {
  readonly scope = 'In the history table';
  private expressions: readonly string[] = [];
  private rows: readonly HistoryRow[] = [];
  private readonly more = { backward: false, forward: false };
  private column = 0;
  private readonly window = new Selection();

  readonly actions: Actions = {
    ...movements(
      (distance) => this.move(distance),
      () => this.window.height,
    ),
    'previous-variable': () => (this.column = Math.max(this.column - 1, 0)),
    'next-variable': () => (this.column = Math.min(this.column + 1, this.expressions.length - 1)),
    activate: () => this.goToRow(),
    'add-watch': () =>
      this.bench.ask({
        label: 'Add a column',
        complete: this.bench.completer('print'),
        submit: (text) => text.trim() !== '' && this.load([...this.expressions, text.trim()]),
      }),
    delete: () => this.expressions.length > 1 && this.load(this.expressions.toSpliced(this.column, 1)),
  };

  constructor(private readonly bench: Workbench) {}

  /** Loads the rows before the present position. Says whether that worked. */
  async load(
    expressions: readonly string[],
    step = this.bench.position.step + Number(this.bench.position.after),
  ): Promise<boolean> {
    const page = await this.page({ expressions, step, direction: 'backward', count: PAGE_ROWS });
    if (page === undefined) return false;
    this.expressions = page.expressions;
    this.rows = page.rows;
    Object.assign(this.more, { backward: page.more, forward: true });
    this.column = Math.min(this.column, page.expressions.length - 1);
    this.window.index = Math.max(page.rows.length - 1, 0);
    return true;
  }

  height(): number {
    return HEADING_ROWS + Math.max(this.rows.length, 2);
  }

  draw({ width, height }: Size): Content {
    const { window, rows, bench } = this;
    window.scroll(rows.length, height - HEADING_ROWS);
    const stepWidth = Math.max(grouped(rows.at(-1)?.step ?? 0).length, 4) + 1;
    const lead = (mark: string, step: string, place: string): Line => [
      span(mark),
      ...padStart([span(step, 'dim')], stepWidth),
      ...padStart([span(place, 'dim')], 6),
      blank(1),
    ];
    const columns = this.columnsInSight(width - stepWidth - 8);
    const across = (cell: (column: number, width: number) => Line, chosen = false): Line =>
      columns.flatMap(([column, cellWidth]) => {
        const line = pad(cell(column, cellWidth), cellWidth);
        return [...(chosen && column === this.column ? over(line, 'selected') : line), blank(1)];
      });
    const trend = (column: number, cellWidth: number): Line => {
      const end = Math.max(window.index + 1, cellWidth - 1);
      return [
        span(
          ` ${sparkline(rows.slice(end - cellWidth + 1, end).map(({ cells }) => (cells[column].unassigned ? undefined : cells[column].number)))}`,
          'value',
        ),
      ];
    };
    const body = rows.slice(window.top, window.top + window.height).map(({ step, line, cells }, offset) => {
      const chosen = window.top + offset === window.index;
      const mark = chosen ? '›' : step === bench.position.step ? '▶' : ' ';
      return [...lead(mark, grouped(step), String(line)), ...across((column) => cellLine(cells[column]), chosen)];
    });
    const lines = [
      [...lead(' ', 'step', 'line'), ...across((column) => [span(` ${this.expressions[column]}`, 'strong')])],
      [...lead(' ', '', ''), ...across(trend)],
      ...(body.length > 0 ? body : [[span('  Nothing has been written to them yet.', 'dim')]]),
    ];
    const earlier = window.top > 0 || this.more.backward;
    const note = `* changed${earlier ? ' · ↑ earlier' : ''}${columns.length < this.expressions.length ? ' · ← → columns' : ''}`;
    return { title: 'History: the values after each write', note, lines };
  }

  /** A second click goes to the row. */
  click({ row }: Point): unknown {
    const distance = this.window.top + row - HEADING_ROWS - this.window.index;
    return row >= HEADING_ROWS && (distance === 0 ? this.goToRow() : this.move(distance));
  }

  /** Each with its width. They end with the chosen one if not all fit. */
  private columnsInSight(room: number): [column: number, width: number][] {
    const least = clamp(Math.floor(room / this.expressions.length) - 1, CELL_WIDTH.least, 2 * CELL_WIDTH.least) + 1;
    const columns = this.expressions.map((name, column): [number, number] => {
      const widest = Math.max(textWidth(name), ...this.rows.map(({ cells }) => textWidth(cells[column].text)));
      return [column, clamp(widest + 1, least - 1, Math.min(CELL_WIDTH.most, room))];
    });
    const total = (): number => columns.reduce((sum, [, width]) => sum + width + 1, -1);
    while (total() > room && columns.length > 1) {
      if (columns[columns.length - 1][0] > this.column) columns.pop();
      else columns.shift();
    }
    return columns;
  }

  private async page(request: HistoryRequest): Promise<HistoryPage | undefined> {
    try {
      return await this.bench.scheduler.perform(
        this.bench.session.values.historyPage({ ...request, frame: this.bench.shell.frame }),
      );
    } catch (error) {
      if (!(error instanceof UsageError || error instanceof CompileError)) throw error;
      this.bench.say(error.message, 'error');
      return undefined;
    }
  }

  private async move(distance: number): Promise<void> {
    const { window, expressions, bench } = this;
    if (distance === Number.POSITIVE_INFINITY) await this.load(expressions, bench.session.timeline().recordedSteps + 1);
    else if (distance === Number.NEGATIVE_INFINITY) await this.loadFirst();
    else if (window.index + distance < 0) await this.extend('backward');
    else if (window.index + distance >= this.rows.length) await this.extend('forward');
    window.index = clamp(window.index + distance, 0, this.rows.length - 1);
    if (this.rows.length > 0) bench.cursor.moveTo(this.rows[window.index]);
  }

  private async loadFirst(): Promise<void> {
    const page = await this.page({ expressions: this.expressions, step: 0, direction: 'forward', count: PAGE_ROWS });
    if (page === undefined) return;
    this.rows = page.rows;
    Object.assign(this.more, { backward: false, forward: page.more });
  }

  private async extend(direction: HistoryRequest['direction']): Promise<void> {
    const { window, rows, expressions, more } = this;
    if (!more[direction]) return;
    const backward = direction === 'backward';
    const edge = rows.at(backward ? 0 : -1);
    const page = await this.page({ expressions, step: 0, time: edge?.time, direction, count: PAGE_ROWS });
    if (page === undefined) return;
    const dropped = Math.max(rows.length + page.rows.length - MOST_ROWS, 0);
    this.rows = backward ? [...page.rows, ...rows].slice(0, MOST_ROWS) : [...rows, ...page.rows].slice(dropped);
    more[direction] = page.more;
    more[backward ? 'forward' : 'backward'] ||= dropped > 0;
    window.index += backward ? page.rows.length : -dropped;
    window.top += backward ? page.rows.length : -dropped;
  }

  private async goToRow(): Promise<void> {
    const row = this.rows[this.window.index];
    this.bench.dialog = undefined;
    if (row) await goToStep(this.bench, row.step);
  }
}

/** The chosen variable and the watches; failing those, the line's variables; failing those, the simple ones in scope. */
function columnsFor({ session, shell, cursor }: Workbench, subject: string | undefined): string[] {
  const watched = session.stops.watches(shell.frame).flatMap(({ expression, value }) => (value ? expression : []));
  const simple = session.values
    .variables(shell.frame)
    .flatMap(({ variables }) => variables.filter((v) => v.childCount === 0));
  const choices = [
    [...(subject ? [subject] : []), ...watched],
    cursor.mentions().flatMap(({ expression, value }) => (value === undefined ? [] : expression)),
    simple.map(({ expression }) => expression),
  ];
  return [...new Set(choices.find((choice) => choice.length > 0))].slice(0, MOST_COLUMNS);
}

export async function openHistory(bench: Workbench, subject: string | undefined): Promise<void> {
  const expressions = columnsFor(bench, subject);
  const table = new HistoryTable(bench);
  if (expressions.length === 0) bench.say('There is no variable here to show the history of.');
  else if (await table.load(expressions)) bench.dialog = table;
}
