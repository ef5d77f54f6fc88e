/** Predicates that held on some good runs. */

import { inferPredicates } from '../analysis/predicates/infer/infer.ts';
import { formatPredicateFile } from '../analysis/predicates/predicate-file.ts';
import { UsageError } from '../base/errors.ts';
import type { Work } from '../base/work.ts';
import { parseLine, siteAt } from '../language/flow/location.ts';
import type { Recording } from '../runtime/recording/recording.ts';
import { flowOf, type Program } from './program.ts';
import { DEFAULT_MAX_STEPS, record, refuseMissingInput, theRun } from './recorded-run.ts';
import type { World } from './world.ts';

export interface InferRequest {
  /** Inputs on which the program works. With none, it runs once and must read nothing. */
  readonly inputs?: readonly { readonly name: string; readonly input: Uint8Array }[];
  /** The name of the file that each input stands for, where the program leaves that unclear. */
  readonly inputFile?: string;
  /** Look only at the statement on this line: `12` or `unit.pas:12`. */
  readonly at?: string;
  readonly maxSteps?: number;
}

export interface Inference {
  /** The text of a predicate file. */
  readonly predicates: string;
  readonly warnings: readonly string[];
}

/** Throws a UsageError if a run fails, since such a run is no example of what should hold. */
export function* infer(program: Program, request: InferRequest, world: World): Work<Inference> {
  const flow = flowOf(program);
  const { inputs = [{ name: undefined, input: undefined }], maxSteps = DEFAULT_MAX_STEPS } = request;
  const at = request.at === undefined ? undefined : siteAt(flow, parseLine(flow, request.at));
  const runs: Recording[] = [];
  const warnings: string[] = [];
  for (const { name, input } of inputs) {
    const recording = record(flow, world, { input, inputFile: request.inputFile });
    const stop = yield* recording.run({ step: maxSteps });
    const run = theRun(recording.execution, name);
    if (stop.reason === 'input') refuseMissingInput(recording.execution);
    if (stop.reason === 'fault') {
      const { message } = stop.failure.fault;
      throw new UsageError(`${run} fails (${message}); infer needs inputs on which the program works`);
    }
    if (stop.reason === 'limit') warnings.push(`${run} has not ended after ${maxSteps} steps, so only those are used`);
    runs.push(recording);
  }
  const lines = yield* inferPredicates(flow, runs, { at });
  if (lines.length === 0) warnings.push('nothing held often enough to propose: try more inputs, or larger ones');
  return { predicates: formatPredicateFile(lines), warnings };
}
