/** Opens the debugger on the files that the command line names. */

import { openSession } from '../../api/open-session.ts';
import type { Session } from '../../api/session.ts';
import type { JudgeOptions } from './judge-options.ts';
import { loadJudging, readTests } from './judging.ts';
import { loadRunnableProgram, readExpected, readInput } from './loading.ts';
import type { PredicateOptions, RunLimits, SourceOptions } from './options.ts';

export interface DebugOptions extends SourceOptions, RunLimits, PredicateOptions, JudgeOptions {
  readonly input?: string;
  readonly expect?: string;
  /** In megabytes. */
  readonly historyMemory?: number;
}

export function openFiles(options: DebugOptions): Session {
  const { settings, host, folder } = loadJudging(options);
  return openSession({
    world: host.world,
    testHost: host,
    judging: settings,
    tests: folder && readTests(folder),
    compile: () => loadRunnableProgram({ ...options, forPrompt: true }),
    input: readInput(options.input),
    expected: readExpected(options.expect),
    maxSteps: options.maxSteps,
    budgetBytes: options.historyMemory && options.historyMemory * 2 ** 20,
  });
}
