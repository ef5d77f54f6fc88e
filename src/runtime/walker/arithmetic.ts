/** Trees for operators. */

import { binaryOperation, unaryOperation } from '../../language/operators/operators.ts';
import type { Binary, Unary } from '../../language/semantics/expression.ts';
import type { Value } from '../../language/values/value.ts';
import type { Processor } from '../processor.ts';
import { attributed, type WalkerContext } from './context.ts';
import { type Operand, operand } from './operand.ts';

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
  return operand(applyBinary, fields);
}

export function buildUnary(context: WalkerContext, unary: Unary): Operand {
  const operation = attributed(context, [unary.operand], unary.overflow, (overflow, notify) =>
    unaryOperation({ ...unary, overflow }, notify),
  );
  return operand(applyUnary, { left: context.value(unary.operand), operation });
}

export function applyBinary(node: Operand, processor: Processor): Value {
  return node.operation(node.left.fetch(processor), node.right.fetch(processor));
}

export function applyUnary(node: Operand, processor: Processor): Value {
  return node.operation(node.left.fetch(processor), 0);
}
