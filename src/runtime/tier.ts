/**
 * A tier is a faster way to run nodes. The walker defines what each node does; a tier does exactly the same, or stops
 * before the node and leaves it to the walker. It never reports a fault or a notice itself.
 */

import type { Hit } from './probe.ts';
import type { Probes } from './probes.ts';
import type { Skips } from './walker/code.ts';
import type { Instruction } from './walker/instruction.ts';

/** What a run must do besides running the program. */
export interface Duties {
  readonly skips: Skips;
  /** Whether each node goes into memory's log. */
  readonly logged: boolean;
  readonly probes: Probes;
  /** The walker's instructions for these duties, by node id. */
  readonly code: readonly Instruction[];
}

/**
 * Whether probes are still to be asked where a tier has stopped; the processor's `previous` is then the node that led
 * there. Or else the probes that it has asked, and that said to stop.
 */
export type Outcome = boolean | Hit[];

export interface Tier {
  /** By node id: not 0 where `run` may be tried. */
  readonly entries: Uint8Array;
  /** Called before each burst of a run. */
  prepare(duties: Duties): void;
  /** Runs any number of nodes within the processor's fuel, or none. */
  run(): Outcome;
  /** Called after each run. */
  finish(): void;
}
