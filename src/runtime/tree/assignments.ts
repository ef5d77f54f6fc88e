/** Instructions that assign, by the type of their target. */

import { isString } from '../../operations/types.ts';
import type { Integer } from '../../operations/value.ts';
import type { Expression, Place } from '../../semantics/expression.ts';
import { Cell } from '../memory/cell.ts';
import type { Processor } from '../processor.ts';
import { buildCellAssignment, storedCellOf } from './cell-assignments.ts';
import type { Context } from './context.ts';
import type { Built } from './instruction.ts';
import { buildSetUpdate } from './sets.ts';
import { withSlotReads } from './slot-reads.ts';
import { buildAppend, buildCharacterAssignment, buildStringCopy } from './strings.ts';

/** Stores a value at an address that is known only later: that of a parameter, or of a call's result. */
export type Store = (processor: Processor, address: number) => void;

export function buildAssignment(context: Context, target: Place, value: Expression): Built {
  const { type } = target;
  if (target.kind === 'element' && target.base.type.kind === 'longString')
    return buildCharacterAssignment(context, target, value);
  if (storedCellOf(target) !== Cell.None)
    return withSlotReads(context, () => buildCellAssignment(context, target, value));
  const update = isString(type) ? buildAppend(context, target, value) : buildSetUpdate(context, target, value);
  if (update) return update;
  const left = context.place(target, 'write');
  const store = buildStore(context, value, target);
  return {
    run: ({ next }, processor) => {
      store(processor, left.locate(processor));
      return next;
    },
  };
}

export function buildStore(context: Context, value: Expression, { type }: Pick<Expression, 'type'>): Store {
  const copy = isString(type) ? buildStringCopy(context, value, type) : undefined;
  if (copy) return copy;
  const operand = context.value(value);
  const cell = storedCellOf({ type });
  if (cell === Cell.None)
    return (processor, address) => processor.values.store(address, type, operand.fetch(processor));
  return (processor, address) => processor.memory.storeCell(address, cell, operand.fetch(processor) as Integer);
}
