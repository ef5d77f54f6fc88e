/** `pdbg run`: the program runs on the real console and the real files, with no recording. */

import { type CallStack, type RunOutcome, run, type StackFrame } from '../../api/run.ts';
import type { Diagnostic } from '../../base/errors.ts';
import { formatDiagnostic, terminalSafe } from '../../base/text/display.ts';
import { tell } from '../../host/streams.ts';
import { nodeWorld } from '../../host/world.ts';
import { formatStack } from '../commands/backtrace.ts';
import { EXIT } from './failure.ts';
import { withInputFile } from './judge-options.ts';
import { loadRunnableProgram, readInput, readPredicates } from './loading.ts';
import { parametersOf, withInput, withPredicates, withRunLimits, withSource } from './options.ts';
import { defineSubcommand } from './subcommand.ts';

/** As in Free Pascal on Linux, a larger code does not wrap round to look like success. */
const MAX_EXIT_CODE = 255;
const UNWOUND_FRAMES_SHOWN = 16;

export function tellNotice({ span, message }: Diagnostic): void {
  tell(formatDiagnostic({ span, message: `notice: ${message}` }));
}

function tellStop(diagnostics: readonly Diagnostic[], { count, frames, isUnwound }: CallStack): void {
  const frameAt = (wanted: number): StackFrame => frames.find(({ index }) => index === wanted) as StackFrame;
  const stack = formatStack(count, frameAt, isUnwound ? Math.min(frames.length, UNWOUND_FRAMES_SHOWN) : undefined);
  tell([...diagnostics.map(formatDiagnostic), ...stack.map(terminalSafe)].join('\n'));
}

/** Says why a run stopped, unless it simply ended, and gives the exit code. */
export function reportOutcome(outcome: RunOutcome, maxSteps: number | undefined): number {
  switch (outcome.reason) {
    case 'end':
      return Math.min(outcome.exitCode, MAX_EXIT_CODE) & MAX_EXIT_CODE;
    case 'error': {
      const { code, exitCode, error, stack } = outcome;
      tellStop([{ span: error.span, message: `run-time error ${code}: ${error.message}` }], stack);
      return Math.min(exitCode, MAX_EXIT_CODE) & MAX_EXIT_CODE;
    }
    case 'predicate':
      tellStop(outcome.violations, outcome.stack);
      return EXIT.predicate;
    case 'limit':
      tellStop(
        [{ span: outcome.span, message: `stopped: the run has reached --max-steps ${maxSteps}` }],
        outcome.stack,
      );
      return EXIT.maxSteps;
    case 'output':
      tell(`pdbg: ${terminalSafe(outcome.message)}`);
      return outcome.code;
  }
}

export const subcommand = defineSubcommand({
  options: (yargs) => withRunLimits(withPredicates(withInputFile(withInput(withSource(yargs))))),
  run(args) {
    const program = loadRunnableProgram(args);
    const { maxSteps, inputFile } = args;
    const options = {
      predicates: readPredicates(args),
      input: readInput(args.input),
      inputFile,
      maxSteps,
      onNotice: tellNotice,
    };
    // Left to end by itself, Node would wait for V8 to finish optimising and collecting, and take the heap apart.
    return process.exit(reportOutcome(run(program, options, nodeWorld(parametersOf(args))), maxSteps));
  },
});
