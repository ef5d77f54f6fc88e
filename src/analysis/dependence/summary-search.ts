/** Finds the summary edges of a procedure, given its callees'. It walks from all entrances at once, a bit for each. */

import { PIECES_BETWEEN_PAUSES, type Work } from '../../base/work.ts';
import { formalOf, type Invocation, type Procedure, type Vertex } from './graph.ts';
import { type Arrival, MOST_HUBS, type Summary, summaryOf } from './summary.ts';
import { NONE } from './tables.ts';
import { destinationOf, Role, strideOf, type Traversal } from './traversal.ts';

/**
 * The entrances that have newly come to each vertex at one distance. Vertices count from the procedure's start,
 * and after them come `MOST_HUBS` for each of its invocations.
 */
interface Wave {
  /** A vertex has `words` words. */
  readonly bits: Int32Array;
  readonly isQueued: Uint8Array;
  /** Only the first `queued` count: an array that is cut short has to grow again. */
  readonly queue: number[];
  queued: number;
}

export class SummarySearch {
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
  private arrivals: Arrival[] = [];
  private invocations: readonly Invocation[] = [];
  private readonly hubs = new Map<Invocation, number>();
  private firstHub = 0;

  constructor(
    private readonly traversal: Traversal,
    private readonly longest: number,
    /** By procedure id. */
    private readonly known: readonly (Summary | undefined)[],
  ) {}

  *run(procedure: Procedure): Work<Summary> {
    const entrances = this.traversal.entrancesOf(procedure);
    this.begin(procedure, entrances);
    for (let distance = 0; distance < this.waves.length; distance++) {
      const wave = this.waves[distance];
      if (!wave) continue;
      for (let at = 0; at < wave.queued; ) {
        if (at > 0) yield;
        at = this.advance(wave, distance, at);
      }
      wave.queued = 0;
      this.spare.push(wave);
      this.waves[distance] = undefined;
    }
    return summaryOf(procedure.formals.length, entrances, this.arrivals, this.longest);
  }

  /** Works through some of a wave's queue, and says how far it has come. */
  private advance(wave: Wave, distance: number, first: number): number {
    const { starts, moves, roles } = this.traversal;
    const { start } = this;
    const next = this.waveAt(distance + 1);
    let at = first;
    for (; at < wave.queued && at < first + PIECES_BETWEEN_PAUSES; at++) {
      if (!this.receive(wave, wave.queue[at])) continue;
      if (wave.queue[at] >= this.firstHub) {
        this.leaveHub(wave.queue[at] - this.firstHub, distance);
        continue;
      }
      const vertex = start + wave.queue[at];
      for (let edge = starts[vertex], end = starts[vertex + 1]; edge < end; edge++) {
        this.send(strideOf(moves[edge]) === 0 ? wave : next, destinationOf(moves[edge]) - start);
      }
      if (roles[vertex] === Role.descent) this.crossCalls(vertex, distance);
      else if (roles[vertex] === Role.ascent) this.arrive(vertex - start, distance);
    }
    return at;
  }

  private send(wave: Wave, index: number): void {
    const { bits, isQueued } = wave;
    const { words, seen, moving } = this;
    let fresh = 0;
    for (let word = 0, at = index * words; word < words; word++, at++) {
      fresh |= moving[word] & ~seen[at];
      bits[at] |= moving[word];
    }
    if (fresh === 0 || isQueued[index]) return;
    isQueued[index] = 1;
    wave.queue[wave.queued++] = index;
  }

  private crossCalls(actual: Vertex, distance: number): void {
    const invocations = this.traversal.callsAt(actual);
    for (let index = 0; index < invocations.length; index++) {
      const invocation = invocations[index];
      this.cross(invocation, formalOf(invocation, actual), distance);
    }
  }

  private leaveHub(hub: number, distance: number): void {
    const invocation = this.invocations[Math.floor(hub / MOST_HUBS)];
    this.cross(invocation, invocation.callee.formals.length + (hub % MOST_HUBS), distance);
  }

  private cross(invocation: Invocation, from: number, distance: number): void {
    const summary = this.known[invocation.callee.id];
    if (!summary) return;
    const end = summary.starts[from + 1];
    for (let at = summary.starts[from]; at < end; ) at = this.sendAcross(invocation, summary, at, end, distance);
  }

  /** Follows summary edges for as long as they have one length, and says how far it has come. */
  private sendAcross(invocation: Invocation, summary: Summary, first: number, end: number, distance: number): number {
    const { exits, lengths, formalCount } = summary;
    const { words, moving, start } = this;
    const length = lengths[first];
    const wave = this.waveAt(distance + length);
    const { bits, isQueued } = wave;
    const call = invocation.call - start;
    const beforeActuals = invocation.firstActual - 1 - start;
    let at = first;
    for (; at < end && lengths[at] === length; at++) {
      const exit = exits[at];
      const index =
        exit === 0 ? call : exit < formalCount ? beforeActuals + exit : this.hubOf(invocation) + exit - formalCount;
      // Most of a search is spent here, and nearly always on a vertex that is queued already.
      if (isQueued[index] === 0) this.send(wave, index);
      else for (let word = 0; word < words; word++) bits[index * words + word] |= moving[word];
    }
    return at;
  }

  private hubOf(invocation: Invocation): number {
    return this.hubs.get(invocation) as number;
  }

  private begin({ start, end, invocations }: Procedure, entrances: readonly number[]): void {
    this.start = start;
    this.words = (entrances.length + 31) >>> 5;
    this.invocations = invocations;
    this.firstHub = end - start;
    this.hubs.clear();
    for (const [index, it] of invocations.entries()) this.hubs.set(it, this.firstHub + MOST_HUBS * index);
    const size = (this.firstHub + MOST_HUBS * invocations.length) * this.words;
    if (size > this.seen.length) {
      this.seen = new Int32Array(2 * size);
      this.spare.length = 0;
    }
    if (this.words > this.moving.length) this.moving = new Int32Array(this.words);
    this.seen.fill(0, 0, size);
    for (const { bits } of this.spare) bits.fill(0, 0, size);
    this.arrivals = [];
    for (let bit = 0; bit < entrances.length; bit++) {
      for (let word = 0; word < this.words; word++) this.moving[word] = word === bit >>> 5 ? 1 << bit : 0;
      this.send(this.waveAt(0), entrances[bit]);
    }
  }

  private waveAt(distance: number): Wave {
    const capped = Math.min(distance, this.longest);
    return (capped < this.waves.length && this.waves[capped]) || this.newWave(capped);
  }

  private newWave(distance: number): Wave {
    const { length } = this.seen;
    const wave = this.spare.pop() ?? {
      bits: new Int32Array(length),
      isQueued: new Uint8Array(length),
      queue: [],
      queued: 0,
    };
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

  private arrive(exit: number, distance: number): void {
    // Leaving a procedure by its entry leads to the call, which is a statement.
    this.arrivals.push({ exit, length: exit === 0 ? distance + 1 : distance, bits: this.moving.slice(0, this.words) });
  }
}
