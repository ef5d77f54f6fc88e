/**
 * The order in which the solver visits a graph: a weak topological order, after Bourdoncle, "Efficient Chaotic
 * Iteration Strategies with Widenings" (1993). Every cycle, however the program made it, passes through a head.
 *
 *   0 → 1 ⇄ 2, 1 → 3      is      0 (1 2) 3, with the head 1
 */

import type { Work } from '../../../base/work.ts';
import { components, type Digraph, isCyclic, postorder } from '../../../language/flow/digraph.ts';

export interface Cycle {
  /** Where an arc from a later step arrives. There are several only in a cycle that is nested too deeply to split. */
  readonly heads: readonly number[];
  /** It starts with a head. */
  readonly steps: readonly Step[];
  /** Those of the inner cycles too. */
  readonly vertices: readonly number[];
}

export type Step = number | Cycle;

const MAX_NESTING = 12;

export function* weakTopologicalOrder(graph: Digraph, roots: readonly number[]): Work<Step[]> {
  const vertices = postorder(graph, roots).reverse();
  yield;
  const rank = new Int32Array(graph.length);
  for (const [index, vertex] of vertices.entries()) rank[vertex] = index;

  function* stepsOf(members: readonly number[], depth: number): Work<Step[]> {
    const local = new Map(members.map((vertex, index) => [vertex, index]));
    const inside = members.map((vertex) => graph[vertex].flatMap((next) => local.get(next) ?? []));
    const steps: Step[] = [];
    yield;
    const parts = components(inside).reverse();
    yield;
    for (const component of parts) {
      const cycle = component.map((index) => members[index]).sort((a, b) => rank[a] - rank[b]);
      steps.push(isCyclic(inside, component) ? yield* cycleOf(cycle, depth) : cycle[0]);
    }
    return steps;
  }

  function* cycleOf(members: readonly number[], depth: number): Work<Cycle> {
    const [head, ...rest] = members;
    if (depth < MAX_NESTING) {
      return { heads: [head], steps: [head, ...(yield* stepsOf(rest, depth + 1))], vertices: members };
    }
    const reentered = new Set(members.flatMap((vertex) => graph[vertex].filter((next) => rank[next] <= rank[vertex])));
    return { heads: members.filter((vertex) => reentered.has(vertex)), steps: members, vertices: members };
  }

  return yield* stepsOf(vertices, 0);
}
