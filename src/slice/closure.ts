/**
 * Closure slices, by the two phases of Horwitz, Reps and Binkley (1990). A walk may go up from the criterion to any
 * caller. Once it has gone down into a call, it comes back only to that call, by a summary edge.
 *
 *   add(sum, i); add(i, 1); writeln(i)        the slice has the body of `add` and the second call, but not the first
 *
 * Such a slice tells what can affect the criterion, or be affected by it. It need not run: see `executable.ts`.
 */

import { type Invocation, isFormal, type Vertex } from '../dependence/graph.ts';
import { Summaries } from '../dependence/summaries.ts';
import { DistanceQueue, stride, type Traversal } from '../dependence/traversal.ts';

/** A routine that can run does not depend on a call in one that cannot. */
export function canHappen({ call, callee }: Invocation): boolean {
  return call.procedure.reachable || !callee.reachable;
}

/** The vertices within `depth` statements of the seeds, each with its distance. */
export function closure(seeds: readonly Vertex[], traversal: Traversal, depth: number): Map<Vertex, number> {
  const summaries = new Summaries(traversal);
  const descents = new DistanceQueue<Vertex>();

  const walk = (queue: DistanceQueue<Vertex>, mayAscend: boolean, distances: Map<Vertex, number>): void => {
    const done = new Set<Vertex>();
    for (let vertex = queue.pop(); vertex; vertex = queue.pop()) {
      const { distance } = queue;
      if (distance > depth || done.has(vertex) || distance > (distances.get(vertex) ?? Infinity)) continue;
      done.add(vertex);
      distances.set(vertex, distance);
      for (const edge of traversal.edgesFrom(vertex)) {
        const next = traversal.farEnd(edge);
        const { invocation } = edge;
        if (invocation && isFormal(next)) {
          descents.push(next, distance);
          for (const [end, length] of summaries.from(next)) {
            const actual = invocation.actuals.get(end);
            if (actual && !done.has(actual)) queue.push(actual, distance + length + stride(end, actual));
          }
        } else if (!invocation || (mayAscend && canHappen(invocation))) {
          queue.push(next, distance + stride(vertex, next));
        }
      }
    }
  };

  const distances = new Map<Vertex, number>();
  const ascents = new DistanceQueue<Vertex>();
  for (const seed of seeds) ascents.push(seed, 0);
  walk(ascents, true, distances);
  walk(descents, false, distances);
  return distances;
}
