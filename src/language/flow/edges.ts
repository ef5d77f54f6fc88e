/** The edges of the flow graph. */

import type { FlowNode, FlowProgram } from './graph.ts';

/** Where control can go without an exception. A halt has no such node, and a jump's may be in another routine. */
export function normalSuccessorsOf(node: FlowNode): FlowNode[] {
  switch (node.kind) {
    case 'entry':
    case 'assign':
    case 'bind':
    case 'call':
    case 'builtin':
    case 'catch':
    case 'skip':
      return [node.next];
    case 'test':
      return node.whenTrue === node.whenFalse ? [node.whenTrue] : [node.whenTrue, node.whenFalse];
    case 'select':
      return [...new Set([...node.arms.map(({ target }) => target), node.otherwise])];
    case 'jump':
      return [node.target];
    case 'exit':
    case 'unwind':
    case 'halt':
    case 'raise':
      return [];
  }
}

/** The nodes of the same routine that can run next. */
export function successorsOf(node: FlowNode): FlowNode[] {
  const successors = normalSuccessorsOf(node).filter(({ routine }) => routine === node.routine);
  return node.onException ? [...successors, node.onException] : successors;
}

/** By node id, the nodes that have it among their `successorsOf`. */
export function predecessorTable(program: FlowProgram): FlowNode[][] {
  const table = program.nodes.map((): FlowNode[] => []);
  for (const node of program.nodes) for (const { id } of successorsOf(node)) table[id].push(node);
  return table;
}
