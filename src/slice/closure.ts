/**
 * Closure slices, by the two phases of Horwitz, Reps and Binkley (1990). A walk may go up from the criterion to any
 * caller. Once it has gone down into a call, it comes back only to that call, by a summary edge.
 *
 *   add(sum, i); add(i, 1); writeln(i)        the slice has the body of `add` and the second call, but not the first
 *
 * Such a slice tells what can affect the criterion, or be affected by it. It need not run: see `executable.ts`.
 */

import { type DependenceGraph, type Invocation, isFormal, type Vertex } from '../dependence/graph.ts';
import { returnStride, Summaries } from '../dependence/summaries.ts';
import { DistanceQueue, stride, type Traversal } from '../dependence/traversal.ts';

/** With no limit on depth, a path through a call counts as at most this many statements. */
const LONGEST_CALL = 2;

/** A routine that can run does not depend on a call in one that cannot. */
export function canHappen({ call, callee }: Invocation): boolean {
  return call.procedure.reachable || !callee.reachable;
}

/** By vertex id, the distance from the seeds of each vertex that is within `depth` statements, or Infinity. */
export function closure(graph: DependenceGraph, seeds: readonly Vertex[], way: Traversal, depth: number): Float64Array {
  return new Closure(graph, way, depth).from(seeds);
}

class Closure {
  private readonly distances: Float64Array;
  private readonly summaries: Summaries;
  private readonly queue = new DistanceQueue<Vertex>();
  /** The formal vertices at which the first phase went down, each with its distance. */
  private readonly descents: [Vertex, number][] = [];
  private mayAscend = true;

  constructor(
    { vertices }: DependenceGraph,
    private readonly traversal: Traversal,
    private readonly depth: number,
  ) {
    this.distances = new Float64Array(vertices.length).fill(Infinity);
    this.summaries = new Summaries(traversal, depth === Infinity ? LONGEST_CALL : depth + 1);
  }

  from(seeds: readonly Vertex[]): Float64Array {
    for (const seed of seeds) this.reach(seed, 0);
    this.drain();
    this.mayAscend = false;
    for (const [formal, distance] of this.descents) this.reach(formal, distance);
    this.drain();
    return this.distances;
  }

  private reach(vertex: Vertex, distance: number): void {
    if (distance > this.depth || distance >= this.distances[vertex.id]) return;
    this.distances[vertex.id] = distance;
    this.queue.push(vertex, distance);
  }

  private drain(): void {
    const { queue, traversal } = this;
    for (let vertex = queue.pop(); vertex; vertex = queue.pop()) {
      const { distance } = queue;
      if (distance > this.distances[vertex.id]) continue;
      for (const edge of traversal.edgesFrom(vertex)) {
        const next = traversal.farEnd(edge);
        const { invocation } = edge;
        // A procedure with one caller has no contexts to confuse, so it is walked as if it were written in place.
        if (!invocation || (invocation.callee.callers.length === 1 && canHappen(invocation))) {
          this.reach(next, distance + stride(vertex, next));
        } else if (isFormal(next)) this.descend(invocation, next, distance);
        else if (this.mayAscend && canHappen(invocation)) this.reach(next, distance + stride(vertex, next));
      }
    }
  }

  private descend({ actuals }: Invocation, formal: Vertex, distance: number): void {
    if (this.mayAscend) this.descents.push([formal, distance]);
    else this.reach(formal, distance);
    const { ends, lengths } = this.summaries.from(formal);
    for (let at = 0; at < ends.length; at++)
      this.reach(actuals[ends[at]], distance + lengths[at] + returnStride(ends[at]));
  }
}
