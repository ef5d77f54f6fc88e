/**
 * Closure slices, by the two phases of Horwitz, Reps and Binkley (1990). A walk may go up from the criterion to any
 * caller. Once it has gone down into a call, it comes back only to that call, by a summary edge.
 *
 *   add(sum, i); add(i, 1); writeln(i)        the slice has the body of `add` and the second call, but not the first
 *
 * Such a slice tells what can affect the criterion, or be affected by it. It need not run: see `executable.ts`.
 */

import { PIECES_BETWEEN_PAUSES, type Work } from '../../base/work.ts';
import { actualOf, formalOf, type Invocation, type Procedure, type Vertex } from '../dependence/graph.ts';
import { Summaries } from '../dependence/summaries.ts';
import { MOST_HUBS, type Summary } from '../dependence/summary.ts';
import { NONE } from '../dependence/tables.ts';
import { DistanceQueue, destinationOf, Role, strideOf, type Traversal } from '../dependence/traversal.ts';

/** With no limit on depth, a path through a call counts as at most this many statements. */
const LONGEST_CALL = 2;

/** Further than any path is long. */
export const UNREACHED = 2 ** 29;

/** A routine that can run does not depend on a call in one that cannot. */
export function canHappen({ caller, callee }: Invocation): boolean {
  return caller.reachable || !callee.reachable;
}

/** A procedure with one caller has no contexts to confuse, so it is walked as if it were written in place. */
function isInPlace(invocation: Invocation): boolean {
  return invocation.callee.callers.length === 1 && canHappen(invocation);
}

/** Both are by vertex. */
export interface Reach {
  /** The distance from the seeds, or `UNREACHED`. */
  readonly distances: Int32Array;
  /** The vertex before it on a shortest path, or `NONE` for a seed. */
  readonly parents: Int32Array;
}

/** The vertices within `depth` statements of the seeds. A chop's paths stay `within` what another walk has reached. */
export function closure(traversal: Traversal, seeds: readonly Vertex[], depth: number, within?: Reach): Work<Reach> {
  const longestCall = depth === Infinity ? LONGEST_CALL : depth + 1;
  return new Closure(traversal, Math.min(depth, UNREACHED), longestCall, within?.distances).from(seeds);
}

class Closure {
  private readonly distances: Int32Array;
  private readonly parents: Int32Array;
  private readonly summaries: Summaries;
  private readonly queue = new DistanceQueue<Vertex>();
  /** The formals at which the first phase went down, each with the nearest actual at which it did. */
  private readonly descents = new Map<Vertex, Vertex>();
  private readonly hubDistances = new Map<number, number>();
  private mayAscend = true;

  constructor(
    private readonly traversal: Traversal,
    private readonly depth: number,
    longestCall: number,
    private readonly within: Int32Array | undefined,
  ) {
    this.parents = new Int32Array(traversal.graph.size);
    this.distances = new Int32Array(traversal.graph.size).fill(UNREACHED);
    this.summaries = new Summaries(traversal, longestCall);
  }

  *from(seeds: readonly Vertex[]): Work<Reach> {
    for (const seed of seeds) this.reach(seed, 0, NONE);
    yield* this.drain();
    this.mayAscend = false;
    this.descents.forEach((actual, formal) => void this.reach(formal, this.distances[actual], actual));
    yield* this.drain();
    return { distances: this.distances, parents: this.parents };
  }

  private reach(vertex: Vertex, distance: number, parent: Vertex): void {
    if (distance >= this.distances[vertex] || distance > this.depth || this.within?.[vertex] === UNREACHED) return;
    this.parents[vertex] = parent;
    this.distances[vertex] = distance;
    this.queue.push(vertex, distance);
  }

  private *drain(): Work<void> {
    while (!this.queue.isEmpty) {
      const unsummarised = this.advance();
      if (unsummarised) yield* this.summaries.find(unsummarised);
      else yield;
    }
  }

  /** Works through some of the queue. It stops short at a call whose summary is not known, and gives the callee. */
  private advance(): Procedure | undefined {
    const { queue, distances } = this;
    const { starts, moves, roles } = this.traversal;
    for (let count = 0; count < PIECES_BETWEEN_PAUSES; count++) {
      const vertex = queue.pop();
      if (vertex === undefined) break;
      const { distance } = queue;
      if (distance > distances[vertex]) continue;
      for (let edge = starts[vertex], end = starts[vertex + 1]; edge < end; edge++) {
        this.reach(destinationOf(moves[edge]), distance + strideOf(moves[edge]), vertex);
      }
      if (roles[vertex] === Role.ascent) this.ascend(vertex, distance);
      const unsummarised = roles[vertex] === Role.descent ? this.descend(vertex, distance) : undefined;
      if (!unsummarised) continue;
      queue.push(vertex, distance);
      return unsummarised;
    }
    return undefined;
  }

  private ascend(formal: Vertex, distance: number): void {
    const invocations = this.traversal.callsAt(formal);
    if (!this.mayAscend && invocations.length > 1) return;
    for (let at = 0; at < invocations.length; at++) {
      const invocation = invocations[at];
      const actual = actualOf(invocation, formal - invocation.callee.start);
      if (canHappen(invocation)) this.reach(actual, this.traversal.isCounted(actual) ? distance + 1 : distance, formal);
    }
  }

  /** Gives a callee whose summary it lacks. */
  private descend(actual: Vertex, distance: number): Procedure | undefined {
    const invocations = this.traversal.callsAt(actual);
    for (let at = 0; at < invocations.length; at++) {
      const invocation = invocations[at];
      const { callee } = invocation;
      const formal = formalOf(invocation, actual);
      if (!isInPlace(invocation)) {
        const summary = this.summaries.of(callee);
        if (!summary) return callee;
        this.cross(invocation, summary, formal, distance, actual);
      }
      const inside = callee.start + formal;
      if (!this.mayAscend || isInPlace(invocation)) this.reach(inside, distance, actual);
      else if (!this.descents.has(inside)) this.descents.set(inside, actual);
    }
    return undefined;
  }

  /** `from` is a formal of the callee, or a hub of its summary, and `entered` is the actual at which the walk came. */
  private cross(invocation: Invocation, summary: Summary, from: number, distance: number, entered: Vertex): void {
    const { starts, exits, lengths, formalCount } = summary;
    for (let at = starts[from], end = starts[from + 1]; at < end; at++) {
      const further = distance + lengths[at];
      if (exits[at] < formalCount) this.reach(actualOf(invocation, exits[at]), further, entered);
      else if (this.passesHub(invocation, exits[at] - formalCount, further))
        this.cross(invocation, summary, exits[at], further, entered);
    }
  }

  /** Says whether no walk has come to the hub by as short a way. */
  private passesHub({ firstActual }: Invocation, hub: number, distance: number): boolean {
    const key = MOST_HUBS * firstActual + hub;
    if (distance >= (this.hubDistances.get(key) ?? UNREACHED)) return false;
    this.hubDistances.set(key, distance);
    return true;
  }
}
