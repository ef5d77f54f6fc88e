/**
 * What experiments may cost. It is counted in work and not by the clock, so the ranking is the same on every machine.
 * The unit is the effort of walking one node, some fifty nanoseconds, and all else is charged to match.
 */

import type { FlowProgram } from '../../../language/flow/graph.ts';
import type { Execution } from '../../../runtime/execution.ts';

/** Fitted to the times that searches of real programs take in a new process. */
export const COSTS = {
  /** Restoring a snapshot, and building the code of an edit. */
  trial: 2_700,
  /** Putting a fault's cause in words. */
  fault: 2_800,
  compiledByte: 25,
  proposedEdit: 275,
  /** Judging how natural it is. */
  weighedEdit: 275,
  /** In each round. */
  rankedEdit: 55,
  interpreter: 20_000,
  interpreterNode: 20,
  /** Memory that is only reserved still makes V8 collect its garbage sooner. */
  globalByte: 1 / 160,
  /** What V8 spends on WebAssembly, beyond what a run counts for making it. */
  translatedNode: 1_700,
  unoptimisedNode: 1 / 14,
  /** A node's worth of filling or copying. */
  bulk: 0.25,
  /** Getting a page from the system, and putting it back as it was. */
  touchedByte: 1 / 72,
  openedFile: 80,
  printedByte: 0.3,
  comparedByte: 2,
  /** A checker is another program's run. */
  checker: 150_000,
} as const;

/** A small program gets this much: about two seconds. A larger one, or a longer run, gets more in proportion. */
const BASE = 28_000_000;
const RUNS = 10;
const COMPILATIONS = 12;
/** Reserving more than this brings on no more than one collection. */
const MOST_RESERVED = 2 ** 26;
const BETWEEN_PAUSES = 150_000;

/** What a run has cost so far. Its own count of effort takes filling and copying for dearer than they are here. */
export function effortOf({ effort, work, time }: Execution): number {
  return effort - (1 - COSTS.bulk) * (work - time);
}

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
