/** What judging needs from the machine. `src/host` has Node's. */

import { UsageError } from '../base/errors.ts';
import type { Bytes } from '../base/source.ts';
import type { World } from '../runtime/io/world.ts';

export interface CommandRequest {
  readonly input?: Uint8Array;
  /** Added to the command line. Each that is bytes is saved in a temporary file, whose path takes its place. */
  readonly arguments?: readonly (number | Uint8Array)[];
}

export interface ToolOutcome {
  readonly output: Bytes;
  /** Why it did not end with the exit code 0, if it did not. */
  readonly problem?: string;
}

export interface TestHost {
  /** The world of a run that is not confined. */
  readonly world: World;
  /** A world whose working folder is that of a program, with no file outside it, and no answer to a test. */
  confinedWorld(programPath: string): World;
  /** Throws a UsageError if the command cannot be started. */
  runCommand(command: string, request: CommandRequest): ToolOutcome;
}

/** For a client that has only a world: every run is in it, and no command can be run. */
export function hostOf(world: World): TestHost {
  return {
    world,
    confinedWorld: () => world,
    runCommand(command) {
      throw new UsageError(`cannot run "${command}": this host runs no commands`);
    },
  };
}
