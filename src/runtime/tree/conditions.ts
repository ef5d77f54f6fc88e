/** Trees for comparisons, membership and short-circuit logic. */

import type { Comparison } from '../../operations/operators.ts';
import { isMember } from '../../operations/sets.ts';
import type { Integer, Value } from '../../operations/value.ts';
import { type Binary, type Expression, isPlace, type ShortCircuit } from '../../semantics/expression.ts';
import { Cell, cellOf } from '../memory/cell.ts';
import type { Processor } from '../processor.ts';
import { applyBinary, binaryFields } from './arithmetic.ts';
import type { Context } from './context.ts';
import { mayBeUnassigned } from './loads.ts';
import { type Handler, type Operand, operand } from './operand.ts';

const COMPARISONS: Record<Comparison, Handler> = {
  '=': equal,
  '<>': unequal,
  '<': less,
  '<=': lessOrEqual,
  '>': greater,
  '>=': greaterOrEqual,
};

/** Whether JavaScript's operators compare the values of an expression, and they are not strings. */
export function comparesNatively({ type }: Expression): boolean {
  return cellOf(type) !== Cell.None;
}

export function buildComparison(context: Context, binary: Binary, operator: Comparison): Operand {
  return operand(comparesNatively(binary.left) ? COMPARISONS[operator] : applyBinary, binaryFields(context, binary));
}

export function buildMembership(context: Context, binary: Binary): Operand {
  const { right: set } = binary;
  if (set.kind === 'constant') {
    const members = Uint8Array.from({ length: 256 }, (_, ordinal) => Number(isMember(ordinal, set.value as bigint)));
    const left = context.value(binary.left);
    return operand((node, processor) => members[Number(node.left.fetch(processor))] ?? 0, { left });
  }
  if (!isPlace(set)) return operand(applyBinary, binaryFields(context, binary));
  const [left, right] = [context.value(binary.left), context.place(set, 'read')];
  return operand(inStoredSet, {
    left,
    right,
    high: set.type.size | 0,
    checked: mayBeUnassigned(context, set),
    source: set,
  });
}

export function buildShortCircuit(context: Context, { operator, left, right }: ShortCircuit): Operand {
  return operand(operator === 'and' ? andThen : orElse, { left: context.value(left), right: context.value(right) });
}

function inStoredSet({ left, right, high: size, checked, source }: Operand, processor: Processor): Value {
  const ordinal = Number(left.fetch(processor));
  const address = right.locate(processor);
  const { memory } = processor;
  memory.noteRead(address, size);
  if (checked && !memory.isAssigned(address)) processor.readsUnassigned(address, source as Expression);
  return ordinal >= 0 && ordinal < 8 * size ? (memory.view.getUint8(address + (ordinal >> 3)) >> (ordinal & 7)) & 1 : 0;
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
