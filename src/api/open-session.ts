/** Opens a Session on a program. */

import type { Bytes } from '../base/source.ts';
import { Debugger } from '../debugger/debugger.ts';
import { flowOf, type Program } from './program.ts';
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
  readonly maxSteps?: number;
  /** What the recording of the run may hold. */
  readonly budgetBytes?: number;
}

/** Throws what `compile` throws. */
export function openSession(options: SessionOptions): Session {
  return new Session(new Debugger({ ...options, compile: () => flowOf(options.compile()) }));
}
