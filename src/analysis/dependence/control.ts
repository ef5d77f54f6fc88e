/**
 * Control dependence, after Ferrante, Ottenstein and Warren (1987), on the graph that Ball and Horwitz augment in
 * "Slicing Programs with Arbitrary Control-flow" (1993): a jump also has an edge to where control would go without it.
 *
 *   while c do begin if d then break; x := 1 end        x := 1 depends on d and on the break
 *
 * With those edges every node reaches the exit, so a loop that never ends keeps its dependences. What follows a loop
 * does not depend on the loop's ending.
 */

import { type Digraph, reversed } from '../../language/flow/digraph.ts';
import { dominanceFrontiers, immediateDominators } from '../../language/flow/dominators.ts';
import type { FlowNode, RoutineGraph } from '../../language/flow/graph.ts';
import type { AbruptExits } from './abrupt-exits.ts';

/** A routine's nodes have consecutive ids, so this is a node's index in its graph's `nodes`. */
export function indexIn({ entry }: RoutineGraph, node: FlowNode): number {
  return node.id - entry.id;
}

/** The edges that control can really take, between indices of `graph.nodes`. */
export function flowOf(graph: RoutineGraph, exits: AbruptExits): Digraph {
  return graph.nodes.map((node) => exits.successorsOf(node).map((next) => indexIn(graph, next)));
}

/** The real edges, one from the entry to the exit, and one from each jump to where control would go without it. */
export function augmentedFlow(graph: RoutineGraph, flow: Digraph): Digraph {
  return graph.nodes.map((node, index) => {
    if (node.kind === 'entry') return [...flow[index], indexIn(graph, graph.exit)];
    const isJump = node.kind === 'jump' || node.kind === 'halt' || node.kind === 'raise';
    return isJump ? [...flow[index], indexIn(graph, node.fallThrough)] : flow[index];
  });
}

/** By index in `graph.nodes`, those that directly decide whether it runs. Those at the top depend on the entry. */
export function controllersOf(graph: RoutineGraph, flow: Digraph): Digraph {
  const exit = indexIn(graph, graph.exit);
  const forward = augmentedFlow(graph, flow);
  const backward = reversed(forward);
  return dominanceFrontiers(backward, exit, immediateDominators(backward, exit, forward), forward);
}

/** The same, as nodes. */
export function controlDependences(graph: RoutineGraph, flow: Digraph): FlowNode[][] {
  return controllersOf(graph, flow).map((controllers) => controllers.map((index) => graph.nodes[index]));
}
