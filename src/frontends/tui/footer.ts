/** The bottom row: the timeline, and the keys that matter just now, from the table of keys. */

import type { TimelineMark, TimelineView } from '../../api/views.ts';
import { bindingOf, FOOTERS, type KeyBinding, type KeyScope, keysOf } from '../commands/keys.ts';
import { clamp } from './text/figures.ts';
import { type Line, lineWidth, type Span, span } from './text/line.ts';
import type { ClickTarget } from './view.ts';
import type { Workbench } from './workbench.ts';

export interface Footer {
  readonly line: Line;
  targetAt(column: number): ClickTarget | undefined;
}

/** Where several fall in one cell, the later of these shows. */
export const TIMELINE_MARKS: Record<TimelineMark['kind'], Span> = {
  edit: span('=', 'accent'),
  breakpoint: span('•', 'error'),
  notice: span('i', 'warning'),
  violation: span('✗', 'error'),
  symptom: span('!', 'error'),
  error: span('!', 'error'),
};

const KEY_SYMBOLS: Record<string, string> = { Up: '↑', Down: '↓', Left: '←', Right: '→' };

/** `s F7`, `↑ k` or `1-9` */
export function keyNames({ keys }: KeyBinding, most: number): string {
  if (keys.length > 3) return `${keys[0]}-${keys.at(-1)}`;
  return keys
    .slice(0, most)
    .map((key) => KEY_SYMBOLS[key] ?? key)
    .join(' ');
}

function timelineOf({ step, recordedSteps, complete, marks }: TimelineView, width: number): Line {
  const cellOf = (at: number): number =>
    clamp(Math.round((at / Math.max(recordedSteps, 1)) * (width - 1)), 0, width - 1);
  const here = cellOf(step);
  const cells = Array.from({ length: width }, (_, cell) => (cell < here ? span('━', 'accent') : span('─', 'dim')));
  for (const [kind, symbol] of Object.entries(TIMELINE_MARKS)) {
    for (const mark of marks) if (mark.kind === kind) cells[cellOf(mark.step)] = symbol;
  }
  cells[here] = span('●', 'accent');
  return [...cells, span(complete ? '┤' : '┄', 'dim')];
}

function situation(bench: Workbench): keyof typeof FOOTERS {
  const { session, position } = bench;
  if (bench.dialog) return bench.dialog.scope ? 'dialog' : 'text';
  if (bench.focus !== 'source') return 'pane';
  if (session.sources.compileErrors().length > 0) return 'broken';
  if (bench.cursor.chosen) return 'variable';
  if (bench.diagnosis) return bench.diagnosis;
  if (position.reason === 'error' || position.reason === 'predicate') return 'failed';
  const slice = session.slices.view();
  if (slice) return slice.alone ? 'alone' : 'slice';
  return position.reason === 'end' ? 'finished' : 'stepping';
}

/** The last one is kept however narrow the screen is. */
function bindingsFor(bench: Workbench, scope: KeyScope | undefined): KeyBinding[] {
  const named = (keys: string): KeyBinding[] => keys.split(' ').flatMap((key) => bindingOf(key) ?? []);
  const { activity } = bench.scheduler;
  if (activity && !activity.background) return named(FOOTERS.running);
  if (bench.sendingKeys) return [];
  if (bench.prompt) {
    const offered = ({ keys }: KeyBinding): boolean =>
      keys[0] !== 'Tab' || bench.prompt?.request.complete !== undefined;
    return keysOf(bench.prompt.scope).filter(offered);
  }
  return [...(scope ? keysOf(scope) : []), ...named(FOOTERS[situation(bench)]), ...(bench.dialog ? [] : named('?'))];
}

export function footerOf(bench: Workbench, scope: KeyScope | undefined, width: number): Footer {
  const timeline = bench.session.timeline();
  const length = clamp(Math.floor((width - 64) / 2), 8, 60);
  const start = [span(' '), ...timelineOf(timeline, length)];
  const hints = bindingsFor(bench, scope)
    .filter(({ label }) => label !== undefined)
    .map((binding) => ({
      kind: 'key' as const,
      key: binding.keys[0],
      line: [span(`  ${keyNames(binding, 1)}`, 'accent'), span(` ${binding.label}`)],
    }));
  const line = (count: number): Line => [...start, ...hints.slice(0, count).flatMap((hint) => hint.line)];
  while (hints.length > 1 && lineWidth(line(hints.length)) > width) hints.splice(-2, 1);
  return {
    line: line(hints.length),
    targetAt: (column) =>
      column <= length
        ? { kind: 'step', step: Math.round((Math.max(column - 1, 0) / (length - 1)) * timeline.recordedSteps) }
        : hints.find((_, index) => column < lineWidth(line(index + 1))),
  };
}
