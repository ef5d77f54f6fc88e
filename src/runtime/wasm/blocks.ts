/**
 * The shape of a routine's function. Its nodes come in their order in the graph. A forward edge leaves a `block`; a
 * backward edge repeats a `loop` or, if the loop can be entered in its middle, goes through the `br_table` at the head.
 */

import { normalSuccessorsOf } from '../../language/flow/edges.ts';
import type { FlowNode, FlowProgram, RoutineGraph } from '../../language/flow/graph.ts';
import type { Skips } from '../walker/code.ts';

/** The most nodes between two tests of the fuel. It keeps the tests' constants within 32 bits. */
const LONGEST_PATH = 100;

export interface Blocks {
  /** The nodes that the function can be entered at: its entry, the heads of its loops, those after its calls, and landings. */
  readonly entries: readonly FlowNode[];
  /** The nodes that code branches to. */
  readonly targets: ReadonlySet<FlowNode>;
  /** The head of each innermost loop that has no other way in, and its last node. */
  readonly loops: ReadonlyMap<FlowNode, FlowNode>;
  /** Whether there are other loops. */
  readonly dispatches: boolean;
  /** Where the fuel is tested, and how much of it may be used before the next test. */
  readonly fuelTests: ReadonlyMap<FlowNode, number>;
}

/** Where compiled code can go from a node, with no escape. */
export function successorsIn(skips: Skips, node: FlowNode): FlowNode[] {
  const bypass = skips.get(node);
  return (bypass ? [bypass] : normalSuccessorsOf(node)).filter(({ routine }) => routine === node.routine);
}

/** An *escape* is a jump out of a routine, or an exception's way to its handler. The walker runs its nodes. */
export function isEscaping(node: FlowNode): boolean {
  if (node.kind === 'jump') return node.target.routine !== node.routine;
  return node.kind === 'raise' || node.kind === 'unwind' || node.kind === 'catch';
}

/** Where escapes end. */
export function landingsIn({ nodes }: FlowProgram): Set<FlowNode> {
  return new Set(nodes.filter(isEscaping).flatMap(normalSuccessorsOf));
}

export function planBlocks({ nodes, entry }: RoutineGraph, skips: Skips, landings: ReadonlySet<FlowNode>): Blocks {
  const entries = new Set([entry, ...nodes.filter((node) => landings.has(node))]);
  const targets = new Set<FlowNode>();
  const lastOfLoop = new Map<FlowNode, FlowNode>();
  const firstSource = new Map<FlowNode, FlowNode>();
  nodes.forEach((node, index) => {
    for (const next of successorsIn(skips, node)) {
      if (next.id <= node.id) lastOfLoop.set(next, node);
      if (next.id <= node.id || (node.kind === 'call' && !skips.has(node))) entries.add(next);
      if (next !== nodes[index + 1] || node.kind === 'select') targets.add(next);
      if (!firstSource.has(next)) firstSource.set(next, node);
    }
  });
  const loops = new Map<FlowNode, FlowNode>();
  nodes.forEach((head, index) => {
    const last = lastOfLoop.get(head);
    const isShut = (node: FlowNode): boolean => !entries.has(node) && (firstSource.get(node) ?? node).id >= head.id;
    let end = index + 1;
    while (last && end < nodes.length && nodes[end].id <= last.id && isShut(nodes[end])) end++;
    if (last && nodes[end - 1] === last) loops.set(head, last);
  });
  const fuelTests = placeFuelTests(nodes, entries, skips);
  return {
    entries: [...entries],
    targets: new Set([...targets, ...entries, ...fuelTests.keys()]),
    loops,
    dispatches: loops.size < lastOfLoop.size,
    fuelTests,
  };
}

function placeFuelTests(
  nodes: readonly FlowNode[],
  entries: ReadonlySet<FlowNode>,
  skips: Skips,
): Map<FlowNode, number> {
  const tests = new Map<FlowNode, number>();
  const untested = new Map<FlowNode, number>();
  for (const node of nodes.toReversed()) {
    const longest = 1 + successorsIn(skips, node).reduce((most, next) => Math.max(most, untested.get(next) ?? 0), 0);
    (entries.has(node) || longest === LONGEST_PATH ? tests : untested).set(node, longest);
  }
  return tests;
}
