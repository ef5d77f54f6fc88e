/** Which nodes can fault, judged by their form alone. A "no" is certain. */

import type { Binary, Element, Expression } from '../semantics/expression.ts';
import { hasPart } from './effects.ts';
import type { FlowNode } from './graph.ts';

/** Whether evaluating the node's own expressions, or running its built-in, can fault. */
export function mayFault(node: FlowNode): boolean {
  return hasPart(node, operationMayFault);
}

/** Whether, in a program with exceptions, one can leave the node. */
export function mayRaise(node: FlowNode): boolean {
  return node.kind === 'raise' || node.kind === 'call' || mayFault(node);
}

/** Whether an operation can fault once its operands are evaluated. */
export function operationMayFault(it: Expression): boolean {
  switch (it.kind) {
    case 'element':
      return !hasConstantIndexInBounds(it);
    case 'dereference':
    case 'buffer':
      return true;
    case 'unary':
      return it.overflow === 'fault' || it.operand.type.kind === 'real';
    case 'binary':
      return binaryMayFault(it);
    case 'conversion':
      return it.check === 'fault' || it.operand.type.kind === 'real';
    case 'call':
      return it.callee.kind !== 'routine';
    case 'builtin':
      return it.builtin.effects.mayFault === true || (it.builtin.effects.ioErrors === true && it.shape.ioChecks);
    case 'constant':
    case 'variable':
    case 'field':
    case 'reinterpret':
    case 'address':
    case 'routine':
    case 'shortCircuit':
    case 'length':
    case 'set':
    case 'array':
    case 'record':
    case 'quantifier':
    case 'old':
      return false;
  }
}

function hasConstantIndexInBounds({ base: { type }, index }: Element): boolean {
  if (type.kind !== 'array' || index.kind !== 'constant' || typeof index.value !== 'number') return false;
  return index.value >= type.index.low && index.value <= type.index.high;
}

function binaryMayFault({ operator, right, overflow, type }: Binary): boolean {
  if (overflow === 'fault' || type.kind === 'real') return true;
  const divides = operator === 'div' || operator === 'mod' || operator === 'isoMod';
  return divides && !(right.kind === 'constant' && typeof right.value === 'number' && right.value > 0);
}
