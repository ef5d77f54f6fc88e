/** The one probe that `runPlain` may pass without asking, since the probe has said what its usual answer rests on. */

import type { Waiver } from '../execution.ts';
import { type Term, ZERO } from './term.ts';

export class Waived {
  /** The id of the probe's node, or -1. */
  node = -1;
  /** It holds only in a call at this depth. */
  depth = 0;
  /** It is passed where the term has this value. */
  condition: Term = ZERO;
  usual = 0;
  private waiver: Waiver | undefined = undefined;

  open(waiver: Waiver, condition: Term, node: number, depth: number): void {
    this.waiver = waiver;
    this.condition = condition;
    this.usual = waiver.usual ? 1 : 0;
    this.node = node;
    this.depth = depth;
  }

  close(): void {
    this.node = -1;
  }

  /** The run is at `time`, whose probes have not been asked. */
  settle(passes: number, time: number): void {
    this.waiver?.passed?.(passes, this.depth, time - 1);
  }
}
