/** Trees for comparisons and short-circuit logic. */

import { binaryOperation } from '../../language/operators/operators.ts';
import type { Binary, ShortCircuit } from '../../language/semantics/expression.ts';
import type { Value } from '../../language/values/value.ts';
import type { Processor } from '../processor.ts';
import { applyBinary } from './arithmetic.ts';
import type { WalkerContext } from './context.ts';
import { constantOperand, type Operand, operand } from './operand.ts';
import { buildStringOrder } from './strings.ts';

export function buildComparison(context: WalkerContext, binary: Binary): Operand {
  const order = buildStringOrder(context, binary);
  const [left, right] = order ? [order, constantOperand(0)] : [context.value(binary.left), context.value(binary.right)];
  return operand(applyBinary, { left, right, operation: binaryOperation(binary, () => {}) });
}

export function buildShortCircuit(context: WalkerContext, { operator, left, right }: ShortCircuit): Operand {
  return operand(operator === 'and' ? andThen : orElse, {
    left: context.value(left),
    right: context.value(right),
  });
}

function andThen({ left, right }: Operand, processor: Processor): Value {
  return left.fetch(processor) === 0 ? 0 : right.fetch(processor);
}

function orElse({ left, right }: Operand, processor: Processor): Value {
  return left.fetch(processor) === 0 ? right.fetch(processor) : 1;
}
