/**
 * What experiments may cost. It is counted in work and not by the clock, so the ranking is the same on every machine.
 * The unit is the effort of walking one node, some tens of nanoseconds, and all else is charged to match.
 */

import type { FlowProgram } from '../../../language/flow/graph.ts';

export const COSTS = {
  /** Restoring a snapshot, and building the code of an edit. */
  trial: 8_500,
  compiledByte: 130,
  proposedEdit: 550,
  /** Judging how natural it is. */
  weighedEdit: 550,
  /** In each round. */
  rankedEdit: 40,
  interpreter: 60_000,
  interpreterNode: 60,
  /** Memory that is only reserved still makes V8 collect its garbage sooner. */
  globalByte: 1 / 64,
  /** What V8 spends on WebAssembly, beyond what a run counts for making it. */
  translatedNode: 1_100,
  unoptimisedNode: 1 / 6,
  /** Getting a page from the system, and putting it back as it was. */
  touchedByte: 1 / 48,
  openedFile: 300,
  comparedByte: 6,
  /** A checker is another program's run. */
  checker: 400_000,
} as const;

/** A small program gets this much: two or three seconds. A larger one, or a longer run, gets more in proportion. */
const BASE = 46_000_000;
const RUNS = 10;
const COMPILATIONS = 8;
/** Reserving more than this brings on no more than one collection. */
const MOST_RESERVED = 2 ** 26;
const BETWEEN_PAUSES = 400_000;

export function sizeOf({ checked }: FlowProgram): number {
  return checked.files.reduce((sum, { text, isLibrary }) => sum + (isLibrary ? 0 : text.length), 0);
}

export function globalBytesOf({ variables }: FlowProgram): number {
  return variables.reduce((sum, { owner, type }) => sum + (owner ? 0 : type.size), 0);
}

export function costOfStarting(program: FlowProgram): number {
  return (
    COSTS.interpreter +
    COSTS.interpreterNode * program.nodes.length +
    COSTS.globalByte * Math.min(globalBytesOf(program), MOST_RESERVED)
  );
}

export class Budget {
  spent = 0;
  total: number;
  private pausedAt = 0;

  constructor(program: FlowProgram) {
    this.total = BASE + COMPILATIONS * COSTS.compiledByte * sizeOf(program);
  }

  /** `effort` is that of one run of the failing test. */
  allowFor(effort: number): void {
    this.total += RUNS * effort;
  }

  charge(cost: number): void {
    this.spent += cost;
  }

  /** Whether less than this share of the whole has been spent. */
  isBelow(share: number): boolean {
    return this.spent < share * this.total;
  }

  /** Whether the caller should yield now. */
  isPauseDue(): boolean {
    if (this.spent - this.pausedAt < BETWEEN_PAUSES) return false;
    this.pausedAt = this.spent;
    return true;
  }
}
