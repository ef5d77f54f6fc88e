/**
 * Summary edges (Horwitz, Reps and Binkley, 1990): which of a procedure's inputs each of its outputs depends on, by
 * paths on which every call returns to where it came from.
 *
 *   procedure add(var a: integer; b: integer); begin a := a + b end        a on exit ← a, b on entry: one statement
 *
 * A procedure is searched from all its formal vertices at once, with a bit for each, and only when a slice comes to it.
 * Each edge has the length of its shortest path, in statements, but no more than `longest`: the cost grows with that.
 */

import { components } from '../flow/digraph.ts';
import type { Procedure, Vertex } from './graph.ts';
import { stride, type Traversal } from './traversal.ts';

/** For one formal vertex: the indices of those at which a walk that enters there can leave, and how far each is. */
export interface SummaryRow {
  readonly ends: number[];
  readonly lengths: number[];
}

const NO_ROW: SummaryRow = { ends: [], lengths: [] };

export class Summaries {
  private readonly rows = new Map<Procedure, readonly SummaryRow[]>();

  constructor(
    private readonly traversal: Traversal,
    private readonly longest: number,
  ) {}

  from(formal: Vertex): SummaryRow {
    if (!this.rows.has(formal.procedure)) this.summarise(formal.procedure);
    return this.rows.get(formal.procedure)?.[formal.index] ?? NO_ROW;
  }

  /** Callees come first, and procedures that call one another are searched again until nothing changes. */
  private summarise(root: Procedure): void {
    const indices = new Map([[root, 0]]);
    const calls: number[][] = [];
    for (const [{ invocations }] of indices) {
      const callees = invocations.map(({ callee }) => callee).filter((callee) => !this.rows.has(callee));
      for (const callee of callees) indices.set(callee, indices.get(callee) ?? indices.size);
      calls.push(callees.map((callee) => indices.get(callee) ?? 0));
    }
    const procedures = [...indices.keys()];
    for (const component of components(calls)) {
      const group = new Set(component.map((index) => procedures[index]).reverse());
      const pending = new Set(group);
      for (const procedure of pending) {
        pending.delete(procedure);
        const before = this.weightOf(procedure);
        this.rows.set(procedure, new Search(procedure, this.traversal, this.longest, this.rows).run());
        if (this.weightOf(procedure) === before) continue;
        for (const { call } of procedure.callers) if (group.has(call.procedure)) pending.add(call.procedure);
      }
    }
  }

  /** It grows with each edge that is found or shortened. */
  private weightOf(procedure: Procedure): number {
    let weight = 0;
    for (const { lengths } of this.rows.get(procedure) ?? []) for (const it of lengths) weight += 1 + this.longest - it;
    return weight;
  }
}

/** The origins that have newly come to each vertex at one distance. A vertex has `words` words of bits. */
interface Wave {
  readonly bits: Int32Array;
  readonly isQueued: Uint8Array;
  readonly queue: number[];
}

class Search {
  private readonly origins: readonly Vertex[];
  private readonly words: number;
  private readonly seen: Int32Array;
  private readonly arrivals: Int32Array;
  private readonly waves: (Wave | undefined)[] = [];
  private readonly rows: SummaryRow[];

  constructor(
    private readonly procedure: Procedure,
    private readonly traversal: Traversal,
    private readonly longest: number,
    private readonly known: ReadonlyMap<Procedure, readonly SummaryRow[]>,
  ) {
    this.origins = procedure.formals.filter((formal) => traversal.entersAt(formal));
    this.words = (this.origins.length + 31) >>> 5;
    this.seen = new Int32Array(procedure.vertices.length * this.words);
    this.arrivals = new Int32Array(this.words);
    this.rows = procedure.formals.map(() => ({ ends: [], lengths: [] }));
  }

  run(): SummaryRow[] {
    for (const [bit, origin] of this.origins.entries()) {
      this.arrivals.fill(0)[bit >>> 5] = 1 << bit;
      this.send(origin.index, 0);
    }
    for (let distance = 0; distance < this.waves.length; distance++) {
      const wave = this.waves[distance];
      for (const index of wave?.queue ?? []) if (wave && this.receive(wave, index)) this.expand(index, distance);
      this.waves[distance] = undefined;
    }
    return this.rows;
  }

  /** Moves the origins that have come to a vertex into `arrivals`, and says whether any is new there. */
  private receive({ bits, isQueued }: Wave, index: number): boolean {
    const { words, seen, arrivals } = this;
    let fresh = 0;
    isQueued[index] = 0;
    for (let word = 0, at = index * words; word < words; word++, at++) {
      arrivals[word] = bits[at] & ~seen[at];
      seen[at] |= arrivals[word];
      fresh |= arrivals[word];
    }
    return fresh !== 0;
  }

  private send(index: number, distance: number): void {
    const { words, seen, arrivals } = this;
    const { bits, isQueued, queue } = this.waveAt(Math.min(distance, this.longest));
    let fresh = 0;
    for (let word = 0, at = index * words; word < words; word++, at++) {
      bits[at] |= arrivals[word];
      fresh |= arrivals[word] & ~seen[at];
    }
    if (fresh === 0 || isQueued[index]) return;
    isQueued[index] = 1;
    queue.push(index);
  }

  private waveAt(distance: number): Wave {
    const { length } = this.procedure.vertices;
    this.waves[distance] ??= { bits: new Int32Array(length * this.words), isQueued: new Uint8Array(length), queue: [] };
    return this.waves[distance];
  }

  private expand(index: number, distance: number): void {
    const { traversal, procedure } = this;
    const vertex = procedure.vertices[index];
    if (index < procedure.formals.length && !traversal.entersAt(vertex)) {
      this.record(index, distance);
      return;
    }
    for (const edge of traversal.edgesFrom(vertex)) {
      const next = traversal.farEnd(edge);
      if (!edge.invocation) {
        this.send(next.index, distance + stride(vertex, next));
        continue;
      }
      const { actuals, callee } = edge.invocation;
      const { ends, lengths } = this.known.get(callee)?.[next.index] ?? NO_ROW;
      for (let at = 0; at < ends.length; at++) {
        this.send(actuals[ends[at]].index, distance + lengths[at] + returnStride(ends[at]));
      }
    }
  }

  private record(end: number, distance: number): void {
    for (const [word, bits] of this.arrivals.entries()) {
      for (let rest = bits; rest !== 0; rest &= rest - 1) {
        const { ends, lengths } = this.rows[this.origins[32 * word + 31 - Math.clz32(rest & -rest)].index];
        ends.push(end);
        lengths.push(distance);
      }
    }
  }
}

/** Leaving a procedure by its entry, the first formal, leads to the call, which is a statement. */
export function returnStride(end: number): number {
  return end === 0 ? 1 : 0;
}
