/**
 * Dominators, after Cooper, Harvey and Kennedy, "A Simple, Fast Dominance Algorithm" (2001). A vertex dominates another
 * if every path from the root to the other goes through it. The post-dominators are the dominators of the reversed
 * graph, from the exit.
 *
 *   0 → 1, 0 → 2, 1 → 3, 2 → 3      0 immediately dominates 1, 2 and 3; the frontier of 1, and of 2, is {3}
 */

import { type Digraph, postorder, reversed } from './digraph.ts';

export const NO_DOMINATOR = -1;

/** By vertex, its immediate dominator. The root has none, and nor has a vertex that it does not reach. */
export function immediateDominators(graph: Digraph, root: number): Int32Array {
  const order = postorder(graph, [root]).reverse();
  const rank = new Int32Array(graph.length);
  for (let index = 0; index < order.length; index++) rank[order[index]] = index;
  const predecessors = reversed(graph);
  // From the deepest, so that a join of very many branches climbs the tree once.
  for (const sources of predecessors) if (sources.length > 2) sources.sort((a, b) => rank[b] - rank[a]);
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
    for (const vertex of order.slice(1)) {
      let nearest = NO_DOMINATOR;
      for (const from of predecessors[vertex]) {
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
export function dominanceFrontiers(graph: Digraph, root: number, dominator: Int32Array): number[][] {
  const frontiers = graph.map((): number[] => []);
  for (const [vertex, predecessors] of reversed(graph).entries()) {
    for (const from of predecessors) {
      if (from !== root && dominator[from] === NO_DOMINATOR) continue;
      for (let at = from; at !== dominator[vertex] && frontiers[at].at(-1) !== vertex; at = dominator[at]) {
        frontiers[at].push(vertex);
      }
    }
  }
  return frontiers;
}
