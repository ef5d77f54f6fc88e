/** What went wrong in a run, and the statement at which to start asking why. */

import { criterionOfFault, type DynamicCriterion } from '../analysis/slice/dynamic/start.ts';
import { type Bytes, lineOf } from '../base/source.ts';
import { displayText } from '../base/text/display.ts';
import type { Work } from '../base/work.ts';
import { isWrite } from '../language/flow/effects.ts';
import type { Site } from '../language/flow/graph.ts';
import type { Stop } from '../runtime/execution.ts';
import { type Difference, type Expectation, linesOf } from './comparison.ts';
import { goToDetour, isBranching, outcomeOf } from './detours.ts';
import { endlessLoopOf } from './endless.ts';
import { type Moment, momentAt, type RecordedRun } from './scene.ts';

/** The output is compared after this many steps, and then each time that the run has doubled. */
const FIRST_LOOK = 1_000_000;
const LINES_AROUND = 20;
const LONGEST_QUOTE = 40;

export interface Comparison {
  /** The number of the first of these lines, from 1. */
  readonly firstLine: number;
  readonly expected: readonly Bytes[];
  readonly actual: readonly Bytes[];
  /** The first difference, as indices into them. */
  readonly line: number;
  readonly column: number;
}

export interface Symptom {
  readonly kind: 'none' | 'wrong' | 'error' | 'endless' | 'missing';
  readonly message: string;
  /** For `none`, the end of the run. */
  readonly moment: Moment;
  /** What to slice. */
  readonly criterion?: DynamicCriterion;
  /** The last statement of an endless loop that changes nothing that its tests read. */
  readonly idleEnd?: Site;
  /** In an endless loop, a time after which the run shows nothing new. */
  readonly typicalTime?: number;
  readonly comparison?: Comparison;
}

/** Runs on to the end, or to `maxSteps`. A run that has printed something wrong is not followed much further. */
export function* runToSymptom(
  { timeline, io }: RecordedRun,
  expectation: Expectation,
  maxSteps = Infinity,
): Work<Stop> {
  for (let step = timeline.execution.step + FIRST_LOOK; ; step *= 2) {
    const stop = yield* timeline.run({ step: Math.min(step, maxSteps) });
    if (stop.reason !== 'limit' || step >= maxSteps) return stop;
    if (expectation.differenceFrom(io.output.text())?.kind === 'wrong') return stop;
  }
}

/**
 * The symptom of a run that has come to `stop` at the present position, where it stays. A run that was paused has the
 * reason `limit`. One that waits for input has no symptom yet, unless it has printed something wrong.
 */
export function* symptomOf(run: RecordedRun, stop: Stop, expectation?: Expectation): Work<Symptom | undefined> {
  const output = run.io.output.text();
  const difference = expectation?.differenceFrom(output);
  const comparison = expectation && difference && compare(expectation, output, difference);
  const found =
    difference?.kind === 'wrong' && comparison ? yield* wrongOutput(run, difference.offset, comparison) : undefined;
  const symptom = found ?? (yield* ending(run, stop, difference, comparison));
  return symptom && { ...symptom, comparison };
}

function* ending(
  run: RecordedRun,
  stop: Stop,
  difference?: Difference,
  comparison?: Comparison,
): Work<Symptom | undefined> {
  const { execution } = run.timeline;
  if (stop.reason === 'input') return undefined;
  if (stop.reason === 'fault') {
    const { fault, time, operands } = stop.failure;
    return {
      kind: 'error',
      message: `run-time error ${fault.code}: ${fault.message}`,
      moment: yield* momentAt(run, time),
      criterion: criterionOfFault(stop.failure, operands),
    };
  }
  const here = yield* momentAt(run, execution.time);
  if (stop.reason !== 'end') {
    const {
      moment = here,
      message = 'the run has not ended',
      idleEnd,
      typicalTime = here.nodeTime,
    } = (yield* endlessLoopOf(run)) ?? {};
    return { kind: 'endless', message, moment, idleEnd, typicalTime, criterion: { kind: 'node', time: typicalTime } };
  }
  if (difference && comparison) return yield* missingOutput(run, difference, comparison, here);
  return { kind: 'none', message: allMatches(run), moment: here };
}

function allMatches({ timeline }: RecordedRun): string {
  const unassigned = timeline.notices.find(({ kind }) => kind === 'unassigned');
  const caveat =
    unassigned && `, but fpc may print something else: on line ${lineOf(unassigned.node.span)}, ${unassigned.message}`;
  return `the output is what was expected${caveat ?? ''}`;
}

function compare({ lines }: Expectation, output: Bytes, { line, column }: Difference): Comparison {
  const first = Math.max(0, line - LINES_AROUND);
  const around = (all: readonly Bytes[]): Bytes[] => all.slice(first, line + LINES_AROUND);
  return { firstLine: first + 1, expected: around(lines), actual: around(linesOf(output)), line: line - first, column };
}

/** The part of a line that holds the difference, from the start of its word. */
function quoted({ program }: RecordedRun, text: Bytes | undefined, column: number): string {
  if (!text) return 'nothing';
  const start =
    text.length <= LONGEST_QUOTE ? 0 : Math.max(text.lastIndexOf(' ', column - 1) + 1, column - LONGEST_QUOTE / 2);
  const part = displayText(text.slice(start, start + LONGEST_QUOTE), program.checked.files[0].encoding);
  return `${start > 0 ? '…' : ''}'${part}'${start + LONGEST_QUOTE < text.length ? '…' : ''}`;
}

function* wrongOutput(run: RecordedRun, offset: number, comparison: Comparison): Work<Symptom | undefined> {
  const time = yield* run.timeline.timeOfOutput(offset);
  if (time === undefined) return undefined;
  const { firstLine, line, column } = comparison;
  const [expected, actual] = [comparison.expected, comparison.actual].map((lines) => quoted(run, lines[line], column));
  const message = `line ${firstLine + line} of the output is ${actual}, but should be ${expected}`;
  return { kind: 'wrong', message, moment: yield* momentAt(run, time), criterion: { kind: 'node', time } };
}

function* missingOutput(run: RecordedRun, { offset }: Difference, comparison: Comparison, end: Moment): Work<Symptom> {
  const { timeline, program, io } = run;
  const { execution } = timeline;
  const { firstLine, line, column } = comparison;
  const lacking = `the output stops short: line ${firstLine + line} should be ${quoted(run, comparison.expected[line], column)}`;
  // A line that was ended early is the fault of what ended it, unless a test has gone around a write since its last word.
  const lineEnd = column > 0 ? io.output.text(offset).indexOf('\n') : -1;
  const from = lineEnd < 0 ? 0 : ((yield* timeline.timeOfOutput(offset - 1)) ?? 0);
  function* lastDetour(): Work<{ time: number; outcome: string } | undefined> {
    const isFound = yield* goToDetour(run, program.nodes.filter(isWrite), from);
    const { node, time } = execution;
    return isFound && isBranching(node) ? { time, outcome: outcomeOf(run, node) } : undefined;
  }
  const detour = yield* timeline.excursion(lastDetour());
  if (!detour) {
    const wrong = lineEnd < 0 ? undefined : yield* wrongOutput(run, offset + lineEnd, comparison);
    return wrong ?? { kind: 'missing', message: lacking, moment: end };
  }
  const moment = yield* momentAt(run, detour.time);
  const message = `${lacking}; this test was ${detour.outcome}, and went around a write`;
  return { kind: 'missing', message, moment, criterion: { kind: 'node', time: detour.time } };
}
