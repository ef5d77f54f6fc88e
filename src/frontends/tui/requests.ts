/** The requests that several keys and panes make, each with what the screen says of it. */

import type { Question } from '../../api/session/diagnosis.ts';
import type { BreakpointView, PredicateView } from '../../api/views.ts';
import { counted } from '../../base/text/words.ts';
import { grouped } from './text/figures.ts';
import type { Workbench } from './workbench.ts';

export function announceBreakpoint(bench: Workbench, { id, description, problem }: BreakpointView): void {
  bench.say(`breakpoint ${id}: ${description}${problem ? ` (inactive: ${problem})` : ''}`);
}

export async function toggleBreakpoint(bench: Workbench): Promise<void> {
  const added = await bench.request(({ stops }) => stops.toggleBreakpoint(bench.cursor.place));
  if (added) announceBreakpoint(bench, added);
  else if (!bench.failed) bench.say('breakpoint deleted');
}

export async function addWatch(bench: Workbench, expression: string): Promise<void> {
  const watch = await bench.request(({ stops }, frame) => stops.watch(expression, frame));
  if (watch) bench.say(`watch ${watch.id}: ${expression}${watch.value ? ` = ${watch.value.text}` : ''}`);
}

function stateOf({ problem, violation, checks }: PredicateView): string {
  if (problem) return `inactive: ${problem}`;
  if (violation) return `violated at step ${grouped(violation.step)}, where v goes`;
  return checks > 0 ? `it has held in ${counted(checks, 'check')} so far` : 'not checked yet';
}

/** Says whether it was accepted. */
export async function addPredicate(bench: Workbench, text: string): Promise<boolean> {
  const predicate = await bench.request(({ stops }, frame) => stops.detect(text, frame));
  if (predicate) bench.say(`predicate ${predicate.id}: ${predicate.text} (${stateOf(predicate)})`);
  return predicate !== undefined;
}

/** Goes to the statement that answers a question. The drawer then shows the answer. */
export async function goToAnswer(bench: Workbench, question: Question): Promise<void> {
  await bench.request(({ diagnosis }) => diagnosis.goTo(question));
}

export async function goToStep(bench: Workbench, step: number): Promise<void> {
  await bench.request(({ run }) => run.goTo(step));
}
