/** Opens a Session on a program. */

import type { Bytes } from '../base/source.ts';
import { Debugger } from '../debugger/debugger.ts';
import { flowOf, type Program } from './program.ts';
import type { JudgeSettings, TestCase, TestHost } from './run-case.ts';
import { Session } from './session.ts';
import type { World } from './world.ts';

export interface SessionOptions {
  /** All that the program can reach outside itself. What it writes stays in an overlay until it is saved. */
  readonly world: World;
  /** Compiles the program as it is now: once at the start, and again for each reload. */
  compile(): Program;
  /** All of the program's input, if it is not to be typed. */
  readonly input?: Uint8Array;
  /** What the program should print. */
  readonly expected?: Bytes;
  /** With no `input`, the session opens on the one that fails in the fewest steps. */
  readonly tests?: readonly TestCase[];
  /** How a run is judged. Its `maxSteps` is the session's. */
  readonly judging?: JudgeSettings;
  /** Confines the runs of tests, and runs commands. With none, tests run in `world`. */
  readonly testHost?: TestHost;
  readonly maxSteps?: number;
  /** What the recording of the run may hold. */
  readonly budgetBytes?: number;
}

/** Throws what `compile` throws. */
export function openSession(options: SessionOptions): Session {
  return new Session(new Debugger({ ...options, compile: () => flowOf(options.compile()) }));
}
