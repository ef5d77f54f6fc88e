/** Runs the program that the command line names, for a dynamic slice. */

import { type DynamicOptions, type DynamicSlice, dynamicSlice } from '../../analysis/slice/dynamic/dynamic.ts';
import type { Criterion } from '../../analysis/slice/slice.ts';
import { UsageError } from '../../base/errors.ts';
import { formatPlace } from '../../base/text/display.ts';
import { complete } from '../../base/work.ts';
import { tell } from '../../host/streams.ts';
import { nodeWorld } from '../../host/world.ts';
import type { FlowProgram } from '../../language/flow/graph.ts';
import type { Stop } from '../../runtime/execution.ts';
import { Interpreter } from '../../runtime/interpreter.ts';
import { Journal } from '../../runtime/io/journal.ts';
import { ProgramIo } from '../../runtime/io/program-io.ts';
import { Recording } from '../../runtime/recording/recording.ts';
import { readInput } from './loading.ts';

const DEFAULT_MAX_STEPS = 100_000_000;

export interface RunToSlice extends DynamicOptions {
  readonly file: string;
  readonly input?: string;
  readonly occurrence?: number;
}

export function sliceOfRun(program: FlowProgram, criterion: Criterion, request: RunToSlice): DynamicSlice {
  const { file, input, occurrence, maxSteps = DEFAULT_MAX_STEPS } = request;
  const io = new ProgramIo(new Journal(nodeWorld([file]), readInput(input)), 'overlay');
  const execution = new Interpreter(program, { io });
  const onEnd = (stop: Stop): void => {
    const { site, span } = execution.node;
    const run = `${formatPlace(site?.span ?? span)}: the run`;
    if (stop.reason === 'input') throw new UsageError(`${run} reads input: give a file of it with --input`);
    if (stop.reason === 'fault') tell(`${run} fails, and is sliced up to here: ${stop.failure.fault.message}`);
    if (stop.reason === 'limit') tell(`${run} has not ended, and only its first ${maxSteps} steps are sliced`);
  };
  const at = { kind: 'occurrence', ...criterion, occurrence } as const;
  // The run is read once, from end to end, so it needs few checkpoints.
  const recording = new Recording(execution, { mostCheckpoints: 128 });
  return complete(dynamicSlice(program, recording, at, { ...request, maxSteps, onEnd }));
}
