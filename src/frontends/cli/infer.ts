/** `pdbg infer`: prints a predicate file that held on some good runs. */

import { inferPredicates } from '../../analysis/predicates/infer/infer.ts';
import { formatPredicateFile } from '../../analysis/predicates/predicate-file.ts';
import { UsageError } from '../../base/errors.ts';
import { formatPlace } from '../../base/text/display.ts';
import { complete } from '../../base/work.ts';
import { print, tell } from '../../host/streams.ts';
import { nodeWorld } from '../../host/world.ts';
import type { FlowProgram } from '../../language/flow/graph.ts';
import { parseLine, siteAt } from '../../language/flow/location.ts';
import { Interpreter } from '../../runtime/interpreter.ts';
import { Journal } from '../../runtime/io/journal.ts';
import { ProgramIo } from '../../runtime/io/program-io.ts';
import { Recording } from '../../runtime/recording/recording.ts';
import { loadProgram, readInput } from './loading.ts';
import { REPEATED, single, withRunLimits, withSource } from './options.ts';
import { defineSubcommand } from './subcommand.ts';

const DEFAULT_MAX_STEPS = 100_000_000;

/** A run that fails is no example of what should hold. */
function goodRun(program: FlowProgram, file: string, input: string | undefined, maxSteps: number): Recording {
  const io = new ProgramIo(new Journal(nodeWorld([file]), readInput(input)), 'overlay');
  const recording = new Recording(new Interpreter(program, { io }));
  const stop = complete(recording.run({ step: maxSteps }));
  const { node } = recording.execution;
  const where = `${formatPlace((node.site ?? node).span)}: the run${input === undefined ? '' : ` on ${input}`}`;
  if (stop.reason === 'input') throw new UsageError(`${where} reads input: give a file of it with --input`);
  if (stop.reason === 'fault') {
    throw new UsageError(
      `${where} fails (${stop.failure.fault.message}); infer needs inputs on which the program works`,
    );
  }
  if (stop.reason === 'limit') tell(`${where} has not ended after ${maxSteps} steps, so only those are used`);
  return recording;
}

export const subcommand = defineSubcommand({
  options: (yargs) =>
    withRunLimits(withSource(yargs))
      .option('input', { ...REPEATED, describe: 'a file of input on which the program works; give several if you can' })
      .option('at', { ...single('at', String), describe: 'look only at the statement on this LINE' }),
  run(args) {
    const program = loadProgram(args);
    const at = args.at === undefined ? undefined : siteAt(program, parseLine(program, args.at));
    const maxSteps = args.maxSteps ?? DEFAULT_MAX_STEPS;
    const runs = (args.input ?? [undefined]).map((input) => goodRun(program, args.file, input, maxSteps));
    const lines = complete(inferPredicates(program, runs, { at }));
    if (lines.length === 0) tell('nothing held often enough to propose: try more inputs, or larger ones');
    print(formatPredicateFile(lines));
    return 0;
  },
});
