/** The run that an analysis of one input looks at. It changes no file. */

import { UsageError } from '../base/errors.ts';
import { formatPlace } from '../base/text/display.ts';
import type { FlowProgram } from '../language/flow/graph.ts';
import type { Execution } from '../runtime/execution.ts';
import { Interpreter } from '../runtime/interpreter.ts';
import { Journal } from '../runtime/io/journal.ts';
import { ProgramIo } from '../runtime/io/program-io.ts';
import { Recording } from '../runtime/recording/recording.ts';
import { inputRouting } from '../testing/own-files.ts';
import type { World } from './world.ts';

/** Where an analysis stops following a run that has not ended, unless it is given a limit. */
export const DEFAULT_MAX_STEPS = 100_000_000;

export function record(
  program: FlowProgram,
  world: World,
  { input, inputFile }: { readonly input?: Uint8Array; readonly inputFile?: string },
  mostCheckpoints?: number,
): Recording {
  const io = new ProgramIo(new Journal(world, input, input && inputRouting(program, { inputFile }, true)), 'overlay');
  return new Recording(new Interpreter(program, { io }), { mostCheckpoints });
}

/** How a message about a run starts: `sum.pas:4:3: the run on a.in`. */
export function theRun({ node }: Execution, inputName?: string): string {
  return `${formatPlace((node.site ?? node).span)}: the run${inputName === undefined ? '' : ` on ${inputName}`}`;
}

export function refuseMissingInput(execution: Execution): never {
  throw new UsageError(`${theRun(execution)} reads input: give a file of it with --input`);
}
