/** Finds the summary edges of one procedure, given its callees'. It walks from all entrances at once, a bit for each. */

import { isPauseDue, type Pausable } from '../flow/pausable.ts';
import { actualOf, formalOf, type Invocation, type Procedure, type Vertex } from './graph.ts';
import { NONE } from './tables.ts';
import type { Traversal, Walker } from './traversal.ts';

/**
 * A walk that enters at the formal with index `f` can leave at those in `exits`, from `starts[f]` to just before
 * `starts[f + 1]`. The same part of `lengths` tells how far it is to the caller's vertex for each.
 */
export interface Summary {
  readonly starts: Int32Array;
  readonly exits: Int32Array;
  readonly lengths: Int32Array;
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
  /** Waves that are over. They are used again, since the bits that are left in one have all been seen. */
  private readonly spare: Wave[] = [];
  /** For each time that entrances came to an exit: its index, the distance, and the words of their bits. */
  private readonly arrivals: number[] = [];

  constructor(
    private readonly traversal: Traversal,
    private readonly longest: number,
    /** By procedure id. */
    private readonly known: readonly (Summary | undefined)[],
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
    const { bits, isQueued, queue } = this.waveAt(distance);
    const index = vertex - this.start;
    if (!addBits(moving, words, bits, seen, index) || isQueued[index]) return;
    isQueued[index] = 1;
    queue.push(index);
  }

  /** Does what `reach` does for each summary edge of a call. Most of a search is spent here. */
  private cross(invocation: Invocation, actual: Vertex, distance: number, { starts, exits, lengths }: Summary): void {
    const { words, seen, moving, start } = this;
    const formal = formalOf(invocation, actual);
    for (let at = starts[formal], end = starts[formal + 1]; at < end; ) {
      const length = lengths[at];
      const { bits, isQueued, queue } = this.waveAt(distance + length);
      for (; at < end && lengths[at] === length; at++) {
        const index = actualOf(invocation, exits[at]) - start;
        if (!addBits(moving, words, bits, seen, index) || isQueued[index]) continue;
        isQueued[index] = 1;
        queue.push(index);
      }
    }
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
    for (const { bits } of this.spare) bits.fill(0, 0, size);
    this.arrivals.length = 0;
    for (let bit = 0; bit < entrances.length; bit++) {
      for (let word = 0; word < this.words; word++) this.moving[word] = word === bit >>> 5 ? 1 << bit : 0;
      this.reach(start + entrances[bit], 0);
    }
  }

  private waveAt(distance: number): Wave {
    const capped = Math.min(distance, this.longest);
    return (capped < this.waves.length && this.waves[capped]) || this.newWave(capped);
  }

  private newWave(distance: number): Wave {
    const { length } = this.seen;
    const wave = this.spare.pop() ?? { bits: new Int32Array(length), isQueued: new Uint8Array(length), queue: [] };
    while (this.waves.length <= distance) this.waves.push(undefined);
    this.waves[distance] = wave;
    return wave;
  }

  /** Sets the entrances that have newly come to a vertex moving, and says whether there are any. */
  private receive({ bits, isQueued }: Wave, index: number): boolean {
    const { words, seen, moving } = this;
    let fresh = 0;
    isQueued[index] = 0;
    for (let word = 0, at = index * words; word < words; word++, at++) {
      moving[word] = bits[at] & ~seen[at];
      seen[at] |= moving[word];
      fresh |= moving[word];
    }
    return fresh !== 0;
  }

  private takeOn({ formals, start }: Procedure, index: number, distance: number): void {
    const { traversal, arrivals } = this;
    if (index < formals.length && !traversal.entersAt(formals[index])) {
      // Leaving a procedure by its entry leads to the call, which is a statement.
      arrivals.push(index, index === 0 ? distance + 1 : distance);
      for (let word = 0; word < this.words; word++) arrivals.push(this.moving[word]);
      return;
    }
    traversal.followEdges(start + index, distance, this);
    const invocations = traversal.descentsFrom(start + index);
    for (let at = 0; at < invocations.length; at++) {
      const summary = this.known[invocations[at].callee.id];
      if (summary) this.cross(invocations[at], start + index, distance, summary);
    }
  }

  /** Sorts the arrivals, in two passes: one counts those of each entrance, and one puts them in place. */
  private byEntrance({ formals }: Procedure, entrances: readonly number[]): Summary {
    const { arrivals, words } = this;
    const starts = new Int32Array(formals.length + 1);
    for (let at = 0; at < arrivals.length; at += 2 + words) this.countArrival(at, entrances, starts);
    for (let formal = 0; formal < formals.length; formal++) starts[formal + 1] += starts[formal];
    const total = starts[formals.length];
    const summary = { starts, exits: new Int32Array(total), lengths: new Int32Array(total) };
    for (let at = arrivals.length - 2 - words; at >= 0; at -= 2 + words) this.placeArrival(at, entrances, summary);
    return summary;
  }

  private countArrival(at: number, entrances: readonly number[], counts: Int32Array): void {
    for (let word = 0; word < this.words; word++) {
      for (let rest = this.arrivals[at + 2 + word]; rest !== 0; rest &= rest - 1) {
        counts[entrances[32 * word + 31 - Math.clz32(rest & -rest)]]++;
      }
    }
  }

  /** Each entrance's part is filled from its end. */
  private placeArrival(at: number, entrances: readonly number[], { starts, exits, lengths }: Summary): void {
    const { arrivals } = this;
    for (let word = 0; word < this.words; word++) {
      for (let rest = arrivals[at + 2 + word]; rest !== 0; rest &= rest - 1) {
        const place = --starts[entrances[32 * word + 31 - Math.clz32(rest & -rest)]];
        exits[place] = arrivals[at];
        lengths[place] = arrivals[at + 1];
      }
    }
  }
}

/** Adds entrances to a vertex's bits, and says whether any of them has not been seen there. */
function addBits(added: Int32Array, words: number, bits: Int32Array, seen: Int32Array, index: number): boolean {
  let fresh = 0;
  for (let word = 0, at = index * words; word < words; word++, at++) {
    fresh |= added[word] & ~seen[at];
    bits[at] |= added[word];
  }
  return fresh !== 0;
}
