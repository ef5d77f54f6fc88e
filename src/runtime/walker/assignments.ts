/** Instructions that assign, by the type of their target. */

import type { Expression, Place, RecordConstructor } from '../../language/semantics/expression.ts';
import { isString } from '../../language/types/types.ts';
import type { Integer } from '../../language/values/value.ts';
import { Cell, cellOf } from '../memory/cell.ts';
import type { Processor } from '../processor.ts';
import type { WalkerContext } from './context.ts';
import type { Built, Instruction, Store } from './instruction.ts';
import { buildSetUpdate } from './sets.ts';
import { buildAppend, buildCharacterAssignment, buildStringCopy } from './strings.ts';

export function buildAssignment(context: WalkerContext, target: Place, value: Expression): Built {
  const { type } = target;
  if (target.kind === 'element' && target.base.type.kind === 'longString')
    return buildCharacterAssignment(context, target, value);
  const cell = storedCellOf(target);
  if (cell !== Cell.None) {
    const [left, right] = [context.place(target, 'write'), context.value(value)];
    return { run: assignCell, left, right, cell };
  }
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

export function buildStore(context: WalkerContext, value: Expression, { type }: Pick<Expression, 'type'>): Store {
  const copy = isString(type) ? buildStringCopy(context, value, type) : undefined;
  if (copy) return copy;
  if (isFlatRecord(value)) return buildFlatRecord(context, value);
  const operand = context.value(value);
  const cell = storedCellOf({ type });
  if (cell === Cell.None)
    return (processor, address) => processor.values.store(address, type, operand.fetch(processor));
  return (processor, address) => processor.memory.storeCell(address, cell, operand.fetch(processor) as Integer);
}

/** A record of ordinals and references, such as a method pointer or a `default`, is put together where it is to stay. */
export function isFlatRecord(value: Expression): value is RecordConstructor {
  return value.kind === 'record' && value.fields.every(({ field }) => storedCellOf(field) !== Cell.None);
}

function buildFlatRecord(context: WalkerContext, { type, fields }: RecordConstructor): Store {
  const operands = fields.map(({ value }) => context.value(value));
  return (processor, address) => {
    const given = operands.map((operand) => operand.fetch(processor));
    processor.values.release(address, type);
    processor.memory.fill(address, type.size, '\0');
    for (const [index, { field }] of fields.entries())
      processor.values.store(address + field.offset, field.type, given[index]);
  };
}

/** The cell that assigning a value of the type writes, if that is all it does. */
export function storedCellOf({ type }: Pick<Expression, 'type'>): Cell {
  return type.kind === 'dynamicArray' ? Cell.None : cellOf(type);
}

/** The value comes before the place, since that is the order of their faults. */
function assignCell({ left, right, cell, next }: Instruction, processor: Processor): Instruction {
  const value = right.fetch(processor) as Integer;
  processor.memory.storeCell(left.locate(processor), cell, value);
  return next;
}
