/**
 * Closure slices, by the two phases of Horwitz, Reps and Binkley (1990). A walk may go up from the criterion to any
 * caller. Once it has gone down into a call, it comes back only to that call, by a summary edge.
 *
 *   add(sum, i); add(i, 1); writeln(i)        the slice has the body of `add` and the second call, but not the first
 *
 * Such a slice tells what can affect the criterion, or be affected by it. It need not run: see `executable.ts`.
 */

import { actualOf, formalOf, type Invocation, type Vertex } from '../dependence/graph.ts';
import { Summaries } from '../dependence/summaries.ts';
import { DistanceQueue, type Traversal, type Walker } from '../dependence/traversal.ts';
import { isPauseDue, type Pausable } from '../flow/pausable.ts';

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

/** By vertex, the distance from the seeds of each that is within `depth` statements, or `UNREACHED`. */
export function closure(traversal: Traversal, seeds: readonly Vertex[], depth: number): Pausable<Int32Array> {
  return new Closure(traversal, Math.min(depth, UNREACHED), depth === Infinity ? LONGEST_CALL : depth + 1).from(seeds);
}

class Closure implements Walker {
  private readonly distances: Int32Array;
  private readonly summaries: Summaries;
  private readonly queue = new DistanceQueue<Vertex>();
  /** The formals at which the first phase went down, each with its distance. */
  private readonly descents: [Vertex, number][] = [];
  private mayAscend = true;

  constructor(
    private readonly traversal: Traversal,
    private readonly depth: number,
    longestCall: number,
  ) {
    this.distances = new Int32Array(traversal.graph.size).fill(UNREACHED);
    this.summaries = new Summaries(traversal, longestCall);
  }

  *from(seeds: readonly Vertex[]): Pausable<Int32Array> {
    for (const seed of seeds) this.reach(seed, 0);
    yield* this.drain();
    this.mayAscend = false;
    for (const [formal, distance] of this.descents) this.reach(formal, distance);
    yield* this.drain();
    return this.distances;
  }

  reach(vertex: Vertex, distance: number): void {
    if (distance >= this.distances[vertex] || distance > this.depth) return;
    this.distances[vertex] = distance;
    this.queue.push(vertex, distance);
  }

  private *drain(): Pausable<void> {
    const { queue, traversal, summaries } = this;
    for (let vertex = queue.pop(), count = 0; vertex !== undefined; vertex = queue.pop()) {
      const { distance } = queue;
      if (distance > this.distances[vertex]) continue;
      traversal.followEdges(vertex, distance, this);
      this.ascend(vertex, distance);
      const invocations = traversal.descentsFrom(vertex);
      for (let at = 0; at < invocations.length; at++) {
        const invocation = invocations[at];
        if (!isInPlace(invocation) && !summaries.has(invocation.callee)) yield* summaries.find(invocation.callee);
        this.descend(invocation, vertex, distance);
      }
      if (isPauseDue(count++)) yield;
    }
  }

  private ascend(formal: Vertex, distance: number): void {
    const invocations = this.traversal.ascentsFrom(formal);
    if (!this.mayAscend && invocations.length > 1) return;
    for (let at = 0; at < invocations.length; at++) {
      const invocation = invocations[at];
      const actual = actualOf(invocation, formal - invocation.callee.start);
      if (canHappen(invocation)) this.reach(actual, this.traversal.isCounted(actual) ? distance + 1 : distance);
    }
  }

  private descend(invocation: Invocation, actual: Vertex, distance: number): void {
    const formal = invocation.callee.start + formalOf(invocation, actual);
    if (this.mayAscend && !isInPlace(invocation)) this.descents.push([formal, distance]);
    else this.reach(formal, distance);
    if (!isInPlace(invocation)) this.summaries.cross(invocation, actual, distance, this);
  }
}
