/** Finds the summary edges of one procedure, given its callees'. It walks from all entrances at once, a bit for each. */

import { isPauseDue, type Pausable } from '../flow/pausable.ts';
import type { Invocation, Procedure, Vertex } from './graph.ts';
import { NONE } from './tables.ts';
import type { Traversal, Walker } from './traversal.ts';

/**
 * A walk that enters at the formal with index `f` can leave at those in `exits`, from `starts[f]` to just before
 * `starts[f + 1]`. The same part of `lengths` tells how far each is.
 */
export interface Summary {
  readonly starts: Int32Array;
  readonly exits: Int32Array;
  readonly lengths: Int32Array;
}

export interface Callees {
  cross(invocation: Invocation, actual: Vertex, distance: number, walker: Walker): void;
}

/** The entrances that have newly come to each vertex at one distance. Vertices count from the procedure's start. */
interface Wave {
  /** A vertex has `words` words. */
  readonly bits: Int32Array;
  readonly isQueued: Uint8Array;
  readonly queue: number[];
}

export class SummarySearch implements Walker {
  private start: Vertex = NONE;
  private words = 0;
  /** Laid out like a wave's bits: the entrances that have been taken on from each vertex. */
  private seen = new Int32Array(0);
  /** The entrances that are being taken on. */
  private moving = new Int32Array(0);
  /** By distance. */
  private readonly waves: (Wave | undefined)[] = [];
  /** Waves that have been emptied, to be used again. */
  private readonly spare: Wave[] = [];
  /** For each time that entrances came to an exit: its index, the distance, and the words of their bits. */
  private readonly arrivals: number[] = [];

  constructor(
    private readonly traversal: Traversal,
    private readonly longest: number,
    private readonly callees: Callees,
  ) {}

  *run(procedure: Procedure): Pausable<Summary> {
    const entrances = this.traversal.entrancesOf(procedure);
    this.begin(procedure, entrances);
    for (let distance = 0, count = 0; distance < this.waves.length; distance++) {
      const wave = this.waves[distance];
      if (!wave) continue;
      for (let at = 0; at < wave.queue.length; at++) {
        if (this.receive(wave, wave.queue[at])) this.takeOn(procedure, wave.queue[at], distance);
        if (isPauseDue(count++)) yield;
      }
      wave.queue.length = 0;
      this.spare.push(wave);
      this.waves[distance] = undefined;
    }
    return this.byEntrance(procedure, entrances);
  }

  reach(vertex: Vertex, distance: number): void {
    const { words, seen, moving } = this;
    const index = vertex - this.start;
    let fresh = 0;
    for (let word = 0; word < words; word++) fresh |= moving[word] & ~seen[index * words + word];
    if (fresh === 0) return;
    const capped = Math.min(distance, this.longest);
    const { bits, isQueued, queue } = this.waves[capped] ?? this.newWave(capped);
    for (let word = 0; word < words; word++) bits[index * words + word] |= moving[word];
    if (isQueued[index]) return;
    isQueued[index] = 1;
    queue.push(index);
  }

  private begin({ start, end }: Procedure, entrances: readonly number[]): void {
    this.start = start;
    this.words = (entrances.length + 31) >>> 5;
    const size = (end - start) * this.words;
    if (size > this.seen.length) {
      this.seen = new Int32Array(2 * size);
      this.moving = new Int32Array(this.seen.length);
      this.spare.length = 0;
    }
    this.seen.fill(0, 0, size);
    this.arrivals.length = 0;
    for (let bit = 0; bit < entrances.length; bit++) {
      for (let word = 0; word < this.words; word++) this.moving[word] = word === bit >>> 5 ? 1 << bit : 0;
      this.reach(start + entrances[bit], 0);
    }
  }

  private newWave(distance: number): Wave {
    const { length } = this.seen;
    const wave = this.spare.pop() ?? { bits: new Int32Array(length), isQueued: new Uint8Array(length), queue: [] };
    while (this.waves.length <= distance) this.waves.push(undefined);
    this.waves[distance] = wave;
    return wave;
  }

  /** Takes the entrances that have come to a vertex out of the wave, and says whether any is new there. */
  private receive({ bits, isQueued }: Wave, index: number): boolean {
    const { words, seen, moving } = this;
    let fresh = 0;
    isQueued[index] = 0;
    for (let word = 0, at = index * words; word < words; word++, at++) {
      moving[word] = bits[at] & ~seen[at];
      bits[at] = 0;
      seen[at] |= moving[word];
      fresh |= moving[word];
    }
    return fresh !== 0;
  }

  private takeOn({ formals, start }: Procedure, index: number, distance: number): void {
    const { traversal, arrivals } = this;
    if (index < formals.length && !traversal.entersAt(formals[index])) {
      arrivals.push(index, distance);
      for (let word = 0; word < this.words; word++) arrivals.push(this.moving[word]);
      return;
    }
    traversal.followEdges(start + index, distance, this);
    const invocations = traversal.descentsFrom(start + index);
    for (let at = 0; at < invocations.length; at++) this.callees.cross(invocations[at], start + index, distance, this);
  }

  private byEntrance({ formals }: Procedure, entrances: readonly number[]): Summary {
    const starts = new Int32Array(formals.length + 1);
    this.eachArrival((bit) => starts[entrances[bit] + 1]++);
    for (let formal = 0; formal < formals.length; formal++) starts[formal + 1] += starts[formal];
    const [exits, lengths] = [new Int32Array(starts[formals.length]), new Int32Array(starts[formals.length])];
    const next = starts.slice();
    this.eachArrival((bit, exit, length) => {
      const at = next[entrances[bit]]++;
      exits[at] = exit;
      lengths[at] = length;
    });
    return { starts, exits, lengths };
  }

  private eachArrival(visit: (bit: number, exit: number, length: number) => void): void {
    const { arrivals, words } = this;
    for (let at = 0; at < arrivals.length; at += 2 + words) {
      for (let word = 0; word < words; word++) {
        for (let rest = arrivals[at + 2 + word]; rest !== 0; rest &= rest - 1) {
          visit(32 * word + 31 - Math.clz32(rest & -rest), arrivals[at], arrivals[at + 1]);
        }
      }
    }
  }
}
