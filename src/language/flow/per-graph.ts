/** Findings that depend on one routine's graph alone. Programs can share graphs, and then share the findings too. */

import type { FlowNode, FlowProgram, RoutineGraph } from './graph.ts';

/** Makes a function look at each graph only once. */
export function perGraph<Finding>(find: (graph: RoutineGraph) => Finding): (graph: RoutineGraph) => Finding {
  const findings = new WeakMap<RoutineGraph, Finding>();
  return (graph) => {
    if (!findings.has(graph)) findings.set(graph, find(graph));
    return findings.get(graph) as Finding;
  };
}

/** Gives a function that lists a program's nodes that pass a test. */
export function nodesWhere(test: (node: FlowNode) => boolean): (program: FlowProgram) => FlowNode[] {
  const passing = perGraph(({ nodes }) => nodes.filter(test));
  return ({ graphs }) => graphs.flatMap(passing);
}
