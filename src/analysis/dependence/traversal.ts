/** What every walk over the dependence graph needs: a direction, a measure of distance, and a queue ordered by it. */

import type { Work } from '../../base/work.ts';
import {
  actualOf,
  type DependenceGraph,
  type Edge,
  type Formal,
  type Invocation,
  Kind,
  type Procedure,
  type Vertex,
} from './graph.ts';
import { NONE } from './tables.ts';

export type Direction = 'backward' | 'forward';

export type DependenceKinds = 'data' | 'control' | 'both';

/** Chooses among the edges inside procedures. */
export interface EdgeFilter {
  follows(edge: Edge): boolean;
}

/** A step along an edge, as one number: see `destinationOf` and `strideOf`. */
export type Move = number;

export function destinationOf(move: Move): Vertex {
  return move >> 1;
}

/** How many statements further from the criterion it leads: 1 if it comes to another statement, and otherwise 0. */
export function strideOf(move: Move): number {
  return move & 1;
}

/** What a walk can do at a vertex, besides its moves. */
export enum Role {
  none,
  /** Go down into a callee. */
  descent,
  /** Come back up to a caller. */
  ascent,
}

export class Traversal {
  /** The moves from a vertex `v`, inside its procedure, are `moves[starts[v]]` up to `moves[starts[v + 1]]`. */
  readonly starts: Int32Array;
  readonly moves: Int32Array;
  /** By vertex. */
  readonly roles: Uint8Array;
  /** By vertex, the index in `crossings` of the calls that its role concerns. */
  private readonly links: Int32Array;
  private readonly crossings: (readonly Invocation[])[] = [[]];
  /** By vertex, the id of its site if it counts towards distances, or else `NONE`. */
  private readonly sites: Int32Array;

  private constructor(
    readonly graph: DependenceGraph,
    readonly isBackward: boolean,
    private readonly kinds: DependenceKinds,
    private readonly filter: EdgeFilter | undefined,
  ) {
    this.starts = new Int32Array(graph.size + 1);
    this.starts[graph.size] = graph.edgeCount;
    this.moves = new Int32Array(graph.edgeCount);
    this.roles = new Uint8Array(graph.size);
    this.links = new Int32Array(graph.size);
    this.sites = new Int32Array(graph.size).fill(NONE);
    for (const observer of graph.observers) this.sites[observer] = graph.nodeOf(observer)?.site?.id ?? NONE;
  }

  static *over(
    graph: DependenceGraph,
    direction: Direction,
    kinds: DependenceKinds,
    filter?: EdgeFilter,
  ): Work<Traversal> {
    const traversal = new Traversal(graph, direction === 'backward', kinds, filter);
    for (const procedure of graph.procedures) {
      yield;
      traversal.noteSites(procedure);
      traversal.noteRoles(procedure);
      traversal.countMoves(procedure);
      traversal.noteMoves(procedure);
    }
    return traversal;
  }

  /** Whether it follows every edge. */
  get isWhole(): boolean {
    return this.kinds === 'both' && !this.filter;
  }

  /** Whether a vertex counts towards distances. Relays, merges and plumbing do not. */
  isCounted(vertex: Vertex): boolean {
    return this.sites[vertex] !== NONE;
  }

  /** The calls that a walk goes down into from a vertex, or comes back up to, as its role is. */
  callsAt(vertex: Vertex): readonly Invocation[] {
    return this.crossings[this.links[vertex]];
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

  /** Leaves `starts` just past the moves of each vertex. */
  private countMoves(procedure: Procedure): void {
    const { graph, isBackward, starts } = this;
    const { first, end } = graph.edgesIn(procedure);
    for (let edge = first; edge < end; edge++) starts[isBackward ? graph.targetOf(edge) : graph.sourceOf(edge)]++;
    for (let vertex = procedure.start, sum = first; vertex < procedure.end; vertex++)
      starts[vertex] = sum += starts[vertex];
  }

  /** Each vertex's moves are filled in from their end. An edge that is not followed leads back to where it starts. */
  private noteMoves(procedure: Procedure): void {
    const { graph, sites, isBackward, kinds, starts, moves, filter } = this;
    const { first, end } = graph.edgesIn(procedure);
    for (let edge = end - 1; edge >= first; edge--) {
      const source = graph.sourceOf(edge);
      const target = graph.targetOf(edge);
      const here = isBackward ? target : source;
      const there = isBackward ? source : target;
      const isOfOtherKind = kinds !== 'both' && graph.kindOfEdge(edge) !== kinds;
      const at = --starts[here];
      if (isOfOtherKind || filter?.follows(edge) === false) moves[at] = here << 1;
      else moves[at] = (there << 1) | (sites[there] === NONE || sites[there] === sites[here] ? 0 : 1);
    }
  }

  private noteRoles({ formals, start, callers }: Procedure): void {
    const { kinds, roles, links, crossings } = this;
    const all = crossings.push(callers) - 1;
    for (const invocation of callers) crossings.push([invocation]);
    for (let index = 0; index < formals.length; index++) {
      if (kinds !== 'both' && kinds !== (formals[index].location ? 'data' : 'control')) continue;
      if (!this.entersAt(formals[index])) {
        roles[start + index] = Role.ascent;
        links[start + index] = all;
        continue;
      }
      for (let at = 0; at < callers.length; at++) {
        const actual = actualOf(callers[at], index);
        roles[actual] = Role.descent;
        // A call can have several callees, but each has actuals of its own.
        links[actual] = index === 0 ? crossings.push(this.graph.invocationsAt(actual)) - 1 : all + 1 + at;
      }
    }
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

  get isEmpty(): boolean {
    return this.size === 0;
  }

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
