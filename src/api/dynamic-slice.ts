/** The slice of one run. It has a file of its own so that a static slice does not load the interpreter. */

import { dynamicSlice as sliceTimeline } from '../analysis/slice/dynamic/dynamic.ts';
import { refusalToRun } from '../analysis/slice/slice.ts';
import { UsageError } from '../base/errors.ts';
import type { Work } from '../base/work.ts';
import type { Stop } from '../runtime/execution.ts';
import type { JudgeSettings, TestCase } from '../testing/case.ts';
import { dice } from '../testing/dice.ts';
import type { TestHost } from '../testing/host.ts';
import { Judge } from '../testing/judge.ts';
import { flowOf, type Program } from './program.ts';
import { DEFAULT_MAX_STEPS, record, refuseMissingInput, theRun } from './recorded-run.ts';
import { plainSlice, resolveQuery, type Slice, type SliceQuery } from './slice.ts';
import type { World } from './world.ts';

/** The run is read once, from end to end, so it needs few checkpoints. */
const MOST_CHECKPOINTS = 128;

export interface DynamicSliceQuery extends SliceQuery {
  readonly input?: Uint8Array;
  /** The name of the file that `input` stands for, where the program leaves that unclear. */
  readonly inputFile?: string;
  /** Which execution of the line, counted from 1. The default is the last going backward, the first going forward. */
  readonly occurrence?: number;
  /** Adds each test whose other branch could have written a value in the slice, and what that test read. */
  readonly relevant?: boolean;
  readonly maxSteps?: number;
  /** Leaves out the lines that are in the criterion's slices on those of these tests that pass. */
  readonly dice?: { readonly tests: readonly TestCase[]; readonly settings: JudgeSettings; readonly host: TestHost };
}

export function* dynamicSlice(program: Program, query: DynamicSliceQuery, world: World): Work<Slice> {
  const flow = flowOf(program);
  const { occurrence, relevant, maxSteps = DEFAULT_MAX_STEPS } = query;
  const { criterion, options } = resolveQuery(flow, query);
  if (query.dice && options.executable) throw refusalToRun('--dice');
  const recording = record(flow, world, query, MOST_CHECKPOINTS);
  const warnings: string[] = [];
  const onEnd = (stop: Stop): void => {
    const run = theRun(recording.execution);
    if (stop.reason === 'input') refuseMissingInput(recording.execution);
    if (stop.reason === 'fault') warnings.push(`${run} fails, and is sliced up to here: ${stop.failure.fault.message}`);
    if (stop.reason === 'limit') warnings.push(`${run} has not ended, and only its first ${maxSteps} steps are sliced`);
  };
  const at = { kind: 'occurrence', ...criterion, occurrence } as const;
  try {
    const found = yield* sliceTimeline(flow, recording, at, { ...options, relevant, maxSteps, onEnd });
    if (!query.dice) return plainSlice(flow, criterion, found, warnings);
    const tests = { judge: new Judge(query.dice.settings, query.dice.host), cases: query.dice.tests };
    const distances = yield* dice(flow, criterion, { ...options, relevant }, tests, found.distances);
    return plainSlice(flow, criterion, { distances }, warnings);
  } catch (error) {
    // A run that stopped early is often why the line was never reached.
    throw error instanceof UsageError ? new UsageError([error.message, ...warnings].join('\n')) : error;
  }
}
