/**
 * Whether two versions of a routine, which share the expressions that an edit has left alone, put the same constraints
 * on pointers.
 *
 *   if p^.key < n then q := p        if p^.key <= n + 1 then q := p        they do
 */

import type { CallGraph } from '../../../../language/flow/call-graph.ts';
import { components, isCyclic } from '../../../../language/flow/digraph.ts';
import { expressionsOf } from '../../../../language/flow/effects.ts';
import type { FlowNode, FlowProgram, RoutineGraph } from '../../../../language/flow/graph.ts';
import { structureOf } from '../../../../language/flow/structure.ts';
import { type Expression, hasSubexpression, operandsOf } from '../../../../language/semantics/expression.ts';
import type { Routine } from '../../../../language/semantics/symbols.ts';
import { holdsPointers } from '../cells.ts';
import type { ProgramConstraints } from './program-constraints.ts';

/** The operations that give pointers no more constraints than their operands do, unless they work on pointers. */
const TRANSPARENT = new Set<Expression['kind']>(['binary', 'unary', 'shortCircuit', 'conversion']);

/** All that the constraints of a routine come from, as a list whose items are compared by identity. */
export function pointerOutlineOf(program: FlowProgram, routine: Routine, constraints: ProgramConstraints): unknown[] {
  const { calls } = structureOf(program);
  const graph = program.graphs[routine.id];
  const repeated = nodesInLoops(graph, calls);
  const partsOf = (it: Expression): Expression[] => {
    if (!hasSubexpression([it], (part) => constraints.isPointer(part))) return [];
    const isOutput = it.kind === 'builtin' && it.builtin.effects.file === 'emit' && !it.builtin.effects.rawMemory;
    const isPlain = [it, ...operandsOf(it)].every(({ type }) => !holdsPointers(type));
    const isComparison = it.kind === 'binary' && it.type.kind === 'boolean';
    return isComparison || (isPlain && (isOutput || TRANSPARENT.has(it.kind))) ? operandsOf(it).flatMap(partsOf) : [it];
  };
  const outlineOf = (node: FlowNode): unknown[] => {
    if (node.kind === 'bind') return [node.variable, node.place];
    if (node.kind === 'catch') return [node.variable];
    if (node.kind !== 'call') return expressionsOf(node).flatMap((it) => [partsOf(it).length, ...partsOf(it)]);
    const { callee, dispatch, args } = node.call;
    const callees = calls.calleesOf(node);
    const isHandedOver = (index: number): boolean =>
      callees.some(({ parameters: { [index]: it } }) => holdsPointers(it.type) || constraints.isFollowed(it));
    const given = args.flatMap((it, index) => [index, ...(isHandedOver(index) ? [it] : partsOf(it))]);
    return [...callees, dispatch, ...partsOf(callee), ...given];
  };
  const resultOf = (node: FlowNode): unknown =>
    'result' in node && node.result && holdsPointers(node.result.type) ? node.result : undefined;
  return [
    ...graph.frame.filter(({ initial, type }) => initial && holdsPointers(type)),
    ...graph.nodes
      .filter((node) => node.kind === 'call' || node.kind === 'bind' || constraints.handlesPointers(node))
      // Whether a block is made more than once depends on the loops around its place, and around the calls that lead there.
      .flatMap((node) => [node.kind, repeated.has(node), resultOf(node), ...outlineOf(node)]),
  ];
}

function nodesInLoops({ nodes, entry }: RoutineGraph, calls: CallGraph): Set<FlowNode> {
  const flow = nodes.map((node) =>
    calls.successorsOf(node).flatMap(({ id, routine }) => (routine === node.routine ? id - entry.id : [])),
  );
  const cycles = components(flow).filter((component) => isCyclic(flow, component));
  return new Set(cycles.flat().map((index) => nodes[index]));
}
