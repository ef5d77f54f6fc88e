/** What every walk over the dependence graph needs: a direction, a measure of distance, and a queue ordered by it. */

import { type DependenceGraph, type Formal, type Invocation, Kind, type Procedure, type Vertex } from './graph.ts';
import { NONE } from './tables.ts';

export type Direction = 'backward' | 'forward';

export type DependenceKinds = 'data' | 'control' | 'both';

/** Is told where edges lead. */
export interface Walker {
  reach(vertex: Vertex, distance: number): void;
}

const NOWHERE: readonly Invocation[] = [];

export class Traversal {
  private readonly isBackward: boolean;
  /** The vertices that edges lead to from `v` are `neighbours[starts[v]]` up to `neighbours[starts[v + 1]]`. */
  private readonly starts: Int32Array;
  private readonly neighbours: Int32Array;
  /** By vertex, the id of its site if it counts towards distances, or else `NONE`. */
  private readonly sites: Int32Array;

  constructor(
    readonly graph: DependenceGraph,
    direction: Direction,
    private readonly kinds: DependenceKinds,
  ) {
    this.isBackward = direction === 'backward';
    const { starts, rows } = this.isBackward ? graph.incoming : graph.outgoing;
    this.starts = starts;
    this.neighbours = this.farEndsOf(rows);
    this.sites = new Int32Array(graph.size).fill(NONE);
    for (const procedure of graph.procedures) this.noteSites(procedure);
    for (const observer of graph.observers) this.sites[observer] = graph.nodeOf(observer)?.site?.id ?? NONE;
  }

  /** Follows those inside the vertex's procedure. Coming to another statement adds one to the distance. */
  followEdges(vertex: Vertex, distance: number, walker: Walker): void {
    const { starts, neighbours, sites } = this;
    for (let at = starts[vertex], end = starts[vertex + 1]; at < end; at++) {
      const next = neighbours[at];
      if (next === NONE) continue;
      walker.reach(next, sites[next] === NONE || sites[next] === sites[vertex] ? distance : distance + 1);
    }
  }

  /** Whether a vertex counts towards distances. Relays, merges and plumbing do not. */
  isCounted(vertex: Vertex): boolean {
    return this.sites[vertex] !== NONE;
  }

  /** The calls that a walk goes down into from a vertex. */
  descentsFrom(vertex: Vertex): readonly Invocation[] {
    const { graph, isBackward, kinds } = this;
    const kind = graph.kindOf(vertex);
    if (kind === Kind.statement) return isBackward || kinds === 'data' ? NOWHERE : graph.invocationsAt(vertex);
    if (kind !== (isBackward ? Kind.actualOut : Kind.actualIn) || !this.followsAcrossCall(vertex)) return NOWHERE;
    return [graph.invocationOf(vertex)];
  }

  /** The calls that a walk comes back up to from a vertex. */
  ascentsFrom(vertex: Vertex): readonly Invocation[] {
    const kind = this.graph.kindOf(vertex);
    const isExit = this.isBackward ? kind === Kind.entry || kind === Kind.formalIn : kind === Kind.formalOut;
    return isExit && this.followsAcrossCall(vertex) ? this.graph.procedureOf(vertex).callers : NOWHERE;
  }

  /** Whether a walk goes down into a procedure at a formal, rather than coming back up there. */
  entersAt({ kind }: Formal): boolean {
    return (kind === Kind.formalOut) === this.isBackward;
  }

  /** The indices of those formals. */
  entrancesOf({ formals }: Procedure): number[] {
    const entrances: number[] = [];
    for (let index = 0; index < formals.length; index++) if (this.entersAt(formals[index])) entrances.push(index);
    return entrances;
  }

  private followsAcrossCall(relay: Vertex): boolean {
    return this.kinds === 'both' || this.kinds === (this.graph.locationOf(relay) ? 'data' : 'control');
  }

  /** An edge of a kind that is not followed leads to `NONE`. */
  private farEndsOf(edges: Int32Array): Int32Array {
    const { graph, isBackward, kinds } = this;
    const ends = new Int32Array(edges.length);
    for (let at = 0; at < edges.length; at++) {
      const edge = edges[at];
      if (kinds !== 'both' && graph.kindOfEdge(edge) !== kinds) ends[at] = NONE;
      else ends[at] = isBackward ? graph.sourceOf(edge) : graph.targetOf(edge);
    }
    return ends;
  }

  private noteSites(procedure: Procedure): void {
    const { nodes } = this.graph.analysis.program.graphs[procedure.routine.id];
    const first = this.graph.statementOf(procedure, nodes[1]);
    for (let point = 1; point < nodes.length; point++) this.sites[first + point - 1] = nodes[point].site?.id ?? NONE;
  }
}

/** A priority queue for small whole distances (Dial, 1969). */
export class DistanceQueue<Item> {
  private readonly buckets: Item[][] = [];
  /** No bucket below this one holds anything. After `pop`, the distance of the item. */
  distance = 0;
  private size = 0;

  push(item: Item, distance: number): void {
    while (this.buckets.length <= distance) this.buckets.push([]);
    this.buckets[distance].push(item);
    this.distance = Math.min(this.distance, distance);
    this.size++;
  }

  pop(): Item | undefined {
    if (this.size === 0) return undefined;
    while (this.buckets[this.distance].length === 0) this.distance++;
    this.size--;
    return this.buckets[this.distance].pop();
  }
}
