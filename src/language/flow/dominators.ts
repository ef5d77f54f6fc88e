/**
 * Dominators, after Cooper, Harvey and Kennedy, "A Simple, Fast Dominance Algorithm" (2001). A vertex dominates another
 * if every path from the root to the other goes through it. The post-dominators are the dominators of the reversed
 * graph, from the exit.
 *
 *   0 → 1, 0 → 2, 1 → 3, 2 → 3      0 immediately dominates 1, 2 and 3; the frontier of 1, and of 2, is {3}
 */

import { addEdge, type Digraph, postorder, reversed } from './digraph.ts';

export const NO_DOMINATOR = -1;

/** By vertex, its immediate dominator. The root has none, and nor has a vertex that it does not reach. */
export function immediateDominators(graph: Digraph, root: number, predecessors: Digraph = reversed(graph)): Int32Array {
  const order = postorder(graph, [root]).reverse();
  const rank = new Int32Array(graph.length);
  for (let index = 0; index < order.length; index++) rank[order[index]] = index;
  // From the deepest, so that a join of very many branches climbs the tree once.
  const sources = predecessors.map((it) => (it.length > 2 ? it.toSorted((a, b) => rank[b] - rank[a]) : it));
  const dominator = new Int32Array(graph.length).fill(NO_DOMINATOR);
  dominator[root] = root;

  const commonDominator = (first: number, second: number): number => {
    let a = first;
    let b = second;
    while (a !== b) {
      if (rank[a] > rank[b]) a = dominator[a];
      else b = dominator[b];
    }
    return a;
  };

  for (let changed = true; changed; ) {
    changed = false;
    for (let index = 1; index < order.length; index++) {
      const vertex = order[index];
      let nearest = NO_DOMINATOR;
      for (let at = 0; at < sources[vertex].length; at++) {
        const from = sources[vertex][at];
        if (dominator[from] !== NO_DOMINATOR)
          nearest = nearest === NO_DOMINATOR ? from : commonDominator(nearest, from);
      }
      changed ||= nearest !== dominator[vertex];
      dominator[vertex] = nearest;
    }
  }
  dominator[root] = NO_DOMINATOR;
  return dominator;
}

/** By vertex, where its dominance ends: the vertices that it does not strictly dominate, but a predecessor of. */
export function dominanceFrontiers(
  graph: Digraph,
  root: number,
  dominator: Int32Array,
  predecessors: Digraph = reversed(graph),
): number[][] {
  const frontiers = graph.map((): number[] => []);
  for (let vertex = 0; vertex < graph.length; vertex++) {
    for (let index = 0; index < predecessors[vertex].length; index++) {
      const from = predecessors[vertex][index];
      if (from !== root && dominator[from] === NO_DOMINATOR) continue;
      for (let at = from; at !== dominator[vertex] && frontiers[at].at(-1) !== vertex; at = dominator[at]) {
        addEdge(frontiers, at, vertex);
      }
    }
  }
  return frontiers;
}
