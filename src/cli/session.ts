/** Opens the debugger on the files that the command line names. */

import { Debugger } from '../debugger/debugger.ts';
import { loadProgram, readExpected, readInput } from './loading.ts';
import type { PredicateOptions, RunLimits, SourceOptions } from './options.ts';
import { nodeWorld } from './world.ts';

export interface SessionOptions extends SourceOptions, RunLimits, PredicateOptions {
  readonly input?: string;
  readonly expect?: string;
  /** In megabytes. */
  readonly historyMemory?: number;
}

export function openSession(options: SessionOptions): Debugger {
  return new Debugger({
    world: nodeWorld([options.file]),
    compile: () => loadProgram(options),
    input: readInput(options.input),
    expected: readExpected(options.expect),
    maxSteps: options.maxSteps,
    budgetBytes: options.historyMemory && options.historyMemory * 2 ** 20,
  });
}
