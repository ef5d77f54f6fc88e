/** Breakpoints, predicates and watches as rows of a list, and the keys that edit them. */

import type { BreakpointView, PredicateView, SourceLine, WatchView } from '../../../api/views.ts';
import { counted } from '../../../base/text/words.ts';
import type { Actions } from '../keyboard.ts';
import { abbreviated, grouped } from '../text/figures.ts';
import { fit, type Line, type Span, span } from '../text/line.ts';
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
  readonly label: Line;
  /** How it has fared: in full, and for a narrow pane. */
  readonly state: readonly [long: Span, short: Span];
}

/** Below this width, a row's state is told in short. */
const ROOMY = 56;

export function stateOf({ state }: StopItem, width: number): Line {
  return fit([state[width >= ROOMY ? 0 : 1]], width >> 1);
}

export function breakpointItem(breakpoint: BreakpointView): StopItem {
  const { id, command, enabled, place, problem, description, hits } = breakpoint;
  const { symbol } = BREAKPOINTS[enabled && !problem ? 'plain' : 'inactive'];
  const state = span(problem ?? (enabled ? counted(hits, 'hit') : 'off'), 'dim');
  return { id, command, enabled, place, label: [symbol, span(` ${description}`)], state: [state, state] };
}

function predicateState({ enabled, problem, violation, checks }: PredicateView): StopItem['state'] {
  if (!enabled || problem) return [span(problem ?? 'off', 'dim'), span(problem ?? 'off', 'dim')];
  if (violation) return [span(`violated at step ${grouped(violation.step)}`, 'error'), span('failed', 'error')];
  return [span(counted(checks, 'check'), 'dim'), span(`${abbreviated(checks)}×`, 'dim')];
}

export function predicateItem(predicate: PredicateView): StopItem {
  const { id, text, enabled, place, problem, violation } = predicate;
  const { symbol } = PREDICATES[!enabled || problem ? 'inactive' : violation ? 'violated' : 'holds'];
  const [label, state] = [[symbol, span(` ${text}`)], predicateState(predicate)];
  return { id, command: `detect ${text}`, enabled, place, violated: violation !== undefined, label, state };
}

export function watchItem({ id, expression, value, problem = '' }: WatchView): StopItem {
  const label = [span(` ${expression}  `, value ? 'plain' : 'dim'), span(value?.text ?? '')];
  const state = [span(problem, 'dim'), span(value ? '' : 'no value here', 'dim')] as const;
  return { id, command: `watch ${expression}`, label, state };
}

export function goToStop(bench: Workbench, { id, violated, place }: StopItem): unknown {
  if (violated) return bench.request(({ run }) => run.goToViolation(id));
  return place && bench.showLine(place);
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

export function stopActions(bench: Workbench, item: StopItem | undefined): Actions {
  const withItem = (act: (item: StopItem) => unknown) => (): unknown => item && act(item);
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
