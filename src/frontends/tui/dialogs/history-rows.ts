/** A window of the rows of the history table, which moves through the run a page at a time. */

import type { HistoryPage, HistoryRequest, HistoryRow } from '../../../api/views.ts';
import { clamp } from '../text/figures.ts';
import type { Workbench } from '../workbench.ts';

const PAGE_ROWS = 60;
const MOST_ROWS = 600;
const MOST_COLUMNS = 6;

export interface HistoryWindow {
  readonly expressions: readonly string[];
  readonly rows: readonly HistoryRow[];
  /** There may be further rows on that side. */
  readonly more: Readonly<Record<HistoryRequest['direction'], boolean>>;
  /** The chosen row. */
  readonly index: number;
}

function loadPage(bench: Workbench, request: Omit<HistoryRequest, 'count'>): Promise<HistoryPage | undefined> {
  return bench.request(({ values }, frame) => values.historyPage({ ...request, frame, count: PAGE_ROWS }));
}

/** The chosen variable and the watches; failing those, the line's variables; failing those, the simple ones in scope. */
export function usualColumns({ session, cursor, subject, frame }: Workbench): string[] {
  const watched = session.stops.watches(frame).flatMap(({ expression, value }) => (value ? expression : []));
  const variables = session.values.variables(frame).flatMap((group) => group.variables);
  const choices = [
    [...(subject ? [subject] : []), ...watched],
    cursor.mentions().flatMap(({ expression, value }) => (value === undefined ? [] : expression)),
    variables.flatMap(({ expression, childCount }) => (childCount === 0 ? expression : [])),
  ];
  return [...new Set(choices.find((choice) => choice.length > 0))].slice(0, MOST_COLUMNS);
}

/** The rows before a step, by default the present one, with the last of them chosen. */
export async function windowBefore(
  bench: Workbench,
  expressions: readonly string[],
  step = bench.position.step + Number(bench.position.after),
): Promise<HistoryWindow | undefined> {
  const page = await loadPage(bench, { expressions, step, direction: 'backward' });
  return page && { ...page, more: { backward: page.more, forward: true }, index: Math.max(page.rows.length - 1, 0) };
}

async function firstWindow(bench: Workbench, expressions: readonly string[]): Promise<HistoryWindow | undefined> {
  const page = await loadPage(bench, { expressions, step: 0, direction: 'forward' });
  return page && { ...page, more: { backward: false, forward: page.more }, index: 0 };
}

async function extended(bench: Workbench, window: HistoryWindow, backward: boolean): Promise<HistoryWindow> {
  const { rows, expressions, more, index } = window;
  const direction = backward ? 'backward' : 'forward';
  const time = rows.at(backward ? 0 : -1)?.time;
  const page = more[direction] && (await loadPage(bench, { expressions, step: 0, time, direction }));
  if (!page) return window;
  const dropped = Math.max(rows.length + page.rows.length - MOST_ROWS, 0);
  return {
    expressions,
    rows: backward ? [...page.rows, ...rows].slice(0, MOST_ROWS) : [...rows, ...page.rows].slice(dropped),
    more: { backward: more.backward || dropped > 0, forward: more.forward || dropped > 0, [direction]: page.more },
    index: index + (backward ? page.rows.length : -dropped),
  };
}

/** The window with another row chosen. An infinite distance goes to an end of the recorded run. */
export async function movedBy(bench: Workbench, window: HistoryWindow, distance: number): Promise<HistoryWindow> {
  const { expressions, index, rows } = window;
  if (distance === Number.NEGATIVE_INFINITY) return (await firstWindow(bench, expressions)) ?? window;
  if (distance === Number.POSITIVE_INFINITY) {
    return (await windowBefore(bench, expressions, bench.session.timeline().recordedSteps + 1)) ?? window;
  }
  const isLoaded = index + distance >= 0 && index + distance < rows.length;
  const next = isLoaded ? window : await extended(bench, window, distance < 0);
  return { ...next, index: clamp(next.index + distance, 0, next.rows.length - 1) };
}
