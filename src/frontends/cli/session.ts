/** Opens the debugger on the files that the command line names. */

import { openSession } from '../../api/open-session.ts';
import type { Session } from '../../api/session.ts';
import { nodeWorld } from '../../host/world.ts';
import { loadRunnableProgram, readExpected, readInput } from './loading.ts';
import { type PredicateOptions, parametersOf, type RunLimits, type SourceOptions } from './options.ts';

export interface DebugOptions extends SourceOptions, RunLimits, PredicateOptions {
  readonly input?: string;
  readonly expect?: string;
  /** In megabytes. */
  readonly historyMemory?: number;
}

export function openFiles(options: DebugOptions): Session {
  return openSession({
    world: nodeWorld(parametersOf(options)),
    compile: () => loadRunnableProgram(options),
    input: readInput(options.input),
    expected: readExpected(options.expect),
    maxSteps: options.maxSteps,
    budgetBytes: options.historyMemory && options.historyMemory * 2 ** 20,
  });
}
