/**
 * The snapshots that a recording keeps, within a budget. Lasting ones are spread evenly over the whole run. Passing ones
 * crowd behind the present position, so that going back a little costs little.
 */

import type { Snapshot } from '../execution.ts';

const MOST_PASSING = 32;
const PASSING_SHARE = 1 / 4;
/** The running that must pay for saving a byte, in nodes walked. Checkpoints then take a few hundredths of a run. */
const EFFORT_FOR_BYTE = 1 / 2;

interface Checkpoint {
  readonly snapshot: Snapshot;
  /** No replay can make it again: it is the start, or it holds an edit. */
  readonly pinned: boolean;
  /** What it holds beyond the one before it. */
  bytes: number;
}

/** A quantity that never falls as the run goes on. */
type Measure = 'time' | 'step' | 'outputLength';

export class Checkpoints {
  /** In order of time. */
  private lasting: Checkpoint[] = [];
  /** Oldest first. */
  private passing: Checkpoint[] = [];
  private lastingBytes = 0;

  constructor(
    start: Snapshot,
    private readonly budget: number,
    private readonly mostLasting: number,
  ) {
    this.add(start, true);
  }

  get bytes(): number {
    return this.lastingBytes + totalBytes(this.passing);
  }

  /** What may be held for a while, beside the lasting ones. */
  get passingBudget(): number {
    return this.budget * PASSING_SHARE;
  }

  /** Whether another is worth taking at a time, to which it took `effort` to run from the last. */
  isDue(time: number, effort: number, unsavedBytes: number): boolean {
    const last = this.lasting[this.lasting.length - 1].snapshot.time;
    const isFar = time - last > last / this.mostLasting;
    const isAffordable = unsavedBytes <= this.budget - this.passingBudget && effort >= unsavedBytes * EFFORT_FOR_BYTE;
    return isFar && isAffordable;
  }

  /** Adds one that is later than all the others. */
  add(snapshot: Snapshot, pinned: boolean): void {
    const bytes = snapshot.bytesBeyond(this.lasting.at(-1)?.snapshot);
    this.lasting.push({ snapshot, pinned, bytes });
    this.lastingBytes += bytes;
    this.makeRoom(0);
  }

  /** Drops lasting ones where they are densest, until `bytes` more would fit. */
  makeRoom(bytes: number): void {
    while (this.lasting.length > this.mostLasting || this.lastingBytes + bytes > this.budget - this.passingBudget) {
      const index = this.densest();
      if (index === undefined) return;
      this.remove(index);
    }
  }

  addPassing(snapshot: Snapshot): void {
    if (this.latest('time', snapshot.time).time === snapshot.time) return;
    const bytes = snapshot.bytesBeyond(this.lasting[this.lastingUpTo('time', snapshot.time)].snapshot);
    if (bytes > this.passingBudget) return;
    this.passing.push({ snapshot, pinned: false, bytes });
    while (this.passing.length > MOST_PASSING || totalBytes(this.passing) > this.passingBudget) this.passing.shift();
  }

  /** Forgets those at this time and later. */
  dropFrom(time: number): void {
    this.lasting = this.lasting.filter(({ snapshot }) => snapshot.time < time);
    this.passing = this.passing.filter(({ snapshot }) => snapshot.time < time);
    this.lastingBytes = totalBytes(this.lasting);
  }

  /** The latest whose measure is at most `bound`, or else the first. */
  latest(measure: Measure, bound: number): Snapshot {
    let latest = this.lasting[this.lastingUpTo(measure, bound)].snapshot;
    for (const { snapshot } of this.passing) {
      if (snapshot[measure] <= bound && snapshot.time > latest.time) latest = snapshot;
    }
    return latest;
  }

  /** The first lasting one after a time. */
  after(time: number): Snapshot | undefined {
    return this.lasting[this.lastingUpTo('time', time) + 1]?.snapshot;
  }

  private lastingUpTo(measure: Measure, bound: number): number {
    let [low, high] = [0, this.lasting.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.lasting[middle].snapshot[measure] <= bound) low = middle;
      else high = middle;
    }
    return low;
  }

  /** The one whose loss leaves the shortest gap. The latest goes only when no other can. */
  private densest(): number | undefined {
    const { lasting } = this;
    let [best, shortest]: [number | undefined, number] = [undefined, Infinity];
    for (let index = 1; index < lasting.length; index++) {
      const gap = (lasting[index + 1]?.snapshot.time ?? Number.MAX_VALUE) - lasting[index - 1].snapshot.time;
      if (lasting[index].pinned || gap >= shortest) continue;
      best = index;
      shortest = gap;
    }
    return best;
  }

  private remove(index: number): void {
    const [removed] = this.lasting.splice(index, 1);
    this.lastingBytes -= removed.bytes;
    const next = this.lasting[index];
    if (!next) return;
    this.lastingBytes -= next.bytes;
    next.bytes = next.snapshot.bytesBeyond(this.lasting[index - 1].snapshot);
    this.lastingBytes += next.bytes;
  }
}

function totalBytes(checkpoints: readonly Checkpoint[]): number {
  return checkpoints.reduce((sum, { bytes }) => sum + bytes, 0);
}
