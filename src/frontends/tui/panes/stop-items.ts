/** Breakpoints, predicates and watches as rows of a list, and the keys that edit them. */

import type { BreakpointView, PredicateView, SourceLine, WatchView } from '../../../api/views.ts';
import { counted } from '../../../base/text/words.ts';
import { abbreviated, grouped } from '../text/figures.ts';
import { type Line, type Span, span, spread } from '../text/line.ts';
import type { Actions } from '../view.ts';
import type { Workbench } from '../workbench.ts';
import { BREAKPOINTS, PREDICATES } from './gutter.ts';

export interface StopItem {
  readonly id: number;
  /** The command that would make it again. */
  readonly command: string;
  /** A watch cannot be disabled. */
  readonly enabled?: boolean;
  readonly place?: SourceLine;
  readonly violated?: boolean;
  draw(width: number): Line;
}

/** Below this width, a row's state is told in short. */
const ROOMY = 56;

function row(symbol: Span, text: string, state: Span, width: number): Line {
  return spread([symbol, span(` ${text}`)], [state], width, width >> 1);
}

export function breakpointItem(breakpoint: BreakpointView): StopItem {
  const { id, command, enabled, place, problem, description, hits } = breakpoint;
  const { symbol } = BREAKPOINTS[enabled && !problem ? 'plain' : 'inactive'];
  const state = span(problem ?? (enabled ? counted(hits, 'hit') : 'off'), 'dim');
  return { id, command, enabled, place, draw: (width) => row(symbol, description, state, width) };
}

function predicateState({ enabled, problem, violation, checks }: PredicateView, roomy: boolean): Span {
  if (!enabled || problem) return span(problem ?? 'off', 'dim');
  if (violation) return span(roomy ? `violated at step ${grouped(violation.step)}` : 'failed', 'error');
  return span(roomy ? counted(checks, 'check') : `${abbreviated(checks)}×`, 'dim');
}

export function predicateItem(predicate: PredicateView): StopItem {
  const { id, text, enabled, place, problem, violation } = predicate;
  const { symbol } = PREDICATES[!enabled || problem ? 'inactive' : violation ? 'violated' : 'holds'];
  const draw = (width: number): Line => row(symbol, text, predicateState(predicate, width >= ROOMY), width);
  return { id, command: `detect ${text}`, enabled, place, violated: violation !== undefined, draw };
}

export function watchItem({ id, expression, value, problem }: WatchView): StopItem {
  const draw = (width: number): Line => {
    const state = value ? span(value.text) : span(width < ROOMY ? 'no value here' : (problem ?? ''), 'dim');
    return [span(` ${expression}  `, value ? 'plain' : 'dim'), state];
  };
  return { id, command: `watch ${expression}`, draw };
}

export function goToStop(bench: Workbench, { id, violated, place }: StopItem): unknown {
  if (violated) return bench.request(({ run }) => run.goToViolation(id));
  if (place === undefined) return;
  bench.cursor.moveTo(place);
  bench.focus = 'source';
}

/** The old item goes only once the typed command has made a new one. */
async function replace(bench: Workbench, id: number, command: string): Promise<void> {
  const made = (await bench.execute(command))?.id;
  const { message } = bench;
  if (made === undefined || made === id) return;
  await bench.request(({ stops }) => stops.remove([id]));
  bench.message ??= message;
}

async function savePredicates(bench: Workbench, path: string): Promise<void> {
  const count = path === '' ? undefined : await bench.request(({ stops }) => stops.savePredicates(path));
  if (count !== undefined) bench.say(`saved ${counted(count, 'predicate')} in ${path}`);
}

export function stopActions(bench: Workbench, chosen: () => StopItem | undefined): Actions {
  const withItem = (act: (item: StopItem) => unknown) => (): unknown => {
    const item = chosen();
    return item && act(item);
  };
  const hint = 'break LINE [hit N] [if EXPR] [log TEXT]  ·  break-change VAR  ·  detect PREDICATE  ·  watch EXPR';
  return {
    change: withItem(({ id, command }) =>
      bench.ask({
        label: 'Edit',
        text: command,
        hint,
        complete: bench.completer(''),
        submit: (text) => replace(bench, id, text),
      }),
    ),
    'toggle-enabled': withItem(
      ({ id, enabled }) => enabled !== undefined && bench.request(({ stops }) => stops.enable([id], !enabled)),
    ),
    delete: withItem(({ id }) => bench.request(({ stops }) => stops.remove([id]))),
    save: () =>
      bench.ask({ label: 'Save the predicates in the file', submit: (path) => savePredicates(bench, path.trim()) }),
  };
}
