/** Trees for comparisons and short-circuit logic. */

import type { Comparison } from '../../language/operators/operators.ts';
import type { Binary, Expression, ShortCircuit } from '../../language/semantics/expression.ts';
import type { Integer, Value } from '../../language/values/value.ts';
import { Cell, cellOf } from '../memory/cell.ts';
import type { Processor } from '../processor.ts';
import { buildBinary } from './arithmetic.ts';
import type { WalkerContext } from './context.ts';
import { constantOperand, type Handler, type Operand, operand } from './operand.ts';
import { buildStringOrder } from './strings.ts';

const COMPARISONS: Record<Comparison, Handler> = {
  '=': equal,
  '<>': unequal,
  '<': less,
  '<=': lessOrEqual,
  '>': greater,
  '>=': greaterOrEqual,
};

/** Whether JavaScript's operators compare the values of an expression, and they are not strings. */
function comparesNatively({ type }: Expression): boolean {
  return cellOf(type) !== Cell.None;
}

export function buildComparison(context: WalkerContext, binary: Binary, operator: Comparison): Operand {
  const order = buildStringOrder(context, binary);
  if (order) return operand(COMPARISONS[operator], { left: order, right: constantOperand(0) });
  if (!comparesNatively(binary.left)) return buildBinary(context, binary);
  return operand(COMPARISONS[operator], { left: context.value(binary.left), right: context.value(binary.right) });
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

function equal({ left, right }: Operand, processor: Processor): Value {
  return left.fetch(processor) === right.fetch(processor) ? 1 : 0;
}

function unequal({ left, right }: Operand, processor: Processor): Value {
  return left.fetch(processor) === right.fetch(processor) ? 0 : 1;
}

function less({ left, right }: Operand, processor: Processor): Value {
  return (left.fetch(processor) as Integer) < (right.fetch(processor) as Integer) ? 1 : 0;
}

function lessOrEqual({ left, right }: Operand, processor: Processor): Value {
  return (left.fetch(processor) as Integer) <= (right.fetch(processor) as Integer) ? 1 : 0;
}

function greater({ left, right }: Operand, processor: Processor): Value {
  return (left.fetch(processor) as Integer) > (right.fetch(processor) as Integer) ? 1 : 0;
}

function greaterOrEqual({ left, right }: Operand, processor: Processor): Value {
  return (left.fetch(processor) as Integer) >= (right.fetch(processor) as Integer) ? 1 : 0;
}
