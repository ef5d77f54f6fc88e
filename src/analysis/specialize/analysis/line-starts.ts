/** Where a text file may be in the middle of a line: after a `read`, and until a `readln` or a `reset`. */

import { normalSuccessorsOf } from '../../../language/flow/edges.ts';
import type { BuiltinNode, FlowNode, FlowProgram } from '../../../language/flow/graph.ts';
import { structureOf } from '../../../language/flow/structure.ts';
import type { FileOperation } from '../../../language/library/traits.ts';
import type { Variable } from '../../../language/semantics/symbols.ts';
import { fileVariable, mayBeSameFile } from './end-tests.ts';

const LINE_STARTS: readonly (FileOperation | undefined)[] = ['skipLine', 'reset'];
const MOVES: typeof LINE_STARTS = [...LINE_STARTS, 'readText', 'skipElement'];

/** The nodes that can be reached with a part of the file's present line already read. */
export function nodesInMidLine(program: FlowProgram, file: Variable | undefined): Set<FlowNode> {
  const { calls } = structureOf(program);
  const movesFile = (node: FlowNode): node is BuiltinNode => {
    if (node.kind !== 'builtin') return false;
    const { builtin, args } = node.call;
    return MOVES.includes(builtin.traits.fileOperation) && mayBeSameFile(fileVariable(args[0]), file);
  };
  const startsLine = (node: FlowNode): boolean =>
    movesFile(node) && LINE_STARTS.includes(node.call.builtin.traits.fileOperation);
  const moves = program.nodes.filter(movesFile);
  const readers = new Set(moves.map(({ routine }) => routine));
  for (const routine of readers) for (const call of calls.callersOf(routine)) readers.add(call.routine);

  const successorsOf = (node: FlowNode): FlowNode[] => {
    if (node.kind === 'exit') return calls.callersOf(node.routine).map(({ next }) => next);
    const callees = node.kind === 'call' ? calls.calleesOf(node).filter((callee) => readers.has(callee)) : [];
    return callees.length > 0 ? callees.map(({ id }) => program.graphs[id].entry) : normalSuccessorsOf(node);
  };
  const reached = new Set(moves.filter((node) => !startsLine(node)).map(({ next }) => next));
  for (const node of reached) if (!startsLine(node)) for (const next of successorsOf(node)) reached.add(next);
  return reached;
}
