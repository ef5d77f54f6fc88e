/** Trees for operators. What doubles do exactly is left to a term, and the rest to the general operation. */

import { binaryOperation, unaryOperation } from '../../language/operators/operators.ts';
import type { Binary, Unary } from '../../language/semantics/expression.ts';
import type { Value } from '../../language/values/value.ts';
import type { Processor } from '../processor.ts';
import { fetch } from '../quick/compute.ts';
import { binaryTerm } from '../quick/operators.ts';
import { givenTerm } from '../quick/shapes.ts';
import { attributed, type WalkerContext } from './context.ts';
import { type Operand, operand, smallest } from './operand.ts';

export function buildBinary(context: WalkerContext, binary: Binary): Operand {
  const divides = ['/', 'div', 'mod', 'isoMod'].includes(binary.operator);
  const operands = divides ? [binary.right] : [binary.left, binary.right];
  const fields = {
    left: context.value(binary.left),
    right: context.value(binary.right),
    operation: attributed(context, operands, binary.overflow, (overflow, notify) =>
      binaryOperation({ ...binary, overflow }, notify),
    ),
  };
  const term = context.terms && binaryTerm(binary, givenTerm(0), givenTerm(0));
  return term ? operand(applyTerm, { ...fields, term }) : operand(applyBinary, fields);
}

export function buildUnary(context: WalkerContext, unary: Unary): Operand {
  const operation = attributed(context, [unary.operand], unary.overflow, (overflow, notify) =>
    unaryOperation({ ...unary, overflow }, notify),
  );
  return operand(applyUnary, { left: context.value(unary.operand), operation });
}

function applyBinary(node: Operand, processor: Processor): Value {
  return node.operation(node.left.fetch(processor), node.right.fetch(processor));
}

export function applyUnary(node: Operand, processor: Processor): Value {
  return node.operation(node.left.fetch(processor), 0);
}

/** The term is the operator alone, on operands that are given. */
function applyTerm({ left, right, term, operation }: Operand, processor: Processor): Value {
  const a = left.fetch(processor);
  const b = right.fetch(processor);
  if (typeof a !== 'number' || typeof b !== 'number') return operation(a, b);
  term.left.value = a;
  term.right.value = b;
  const result = fetch(term, processor, processor.memory.words, processor.frame);
  return Number.isNaN(result) ? operation(a, b) : smallest(result);
}
