/** Runs a slice alone: the interpreter goes around the nodes of the statements that the slice leaves out. */

import type { FlowNode, FlowProgram, Site } from '../../language/flow/graph.ts';

/** For each node that is masked, where control goes instead. */
export type Mask = ReadonlyMap<FlowNode, FlowNode>;

/** The sites, and the headings of all the statements around them. */
export function withEnclosing(sites: Iterable<Site>): Set<Site> {
  const closed = new Set(sites);
  for (const { enclosing } of closed) if (enclosing) closed.add(enclosing);
  return closed;
}

/** The masked run is that of the program with every other statement deleted. */
export function maskOf(program: FlowProgram, sites: ReadonlySet<Site>): Mask {
  const kept = withEnclosing(sites);
  const mask = new Map<FlowNode, FlowNode>();
  for (const node of program.nodes) if (node.site && !kept.has(node.site)) mask.set(node, node.site.bypass);
  return mask;
}
