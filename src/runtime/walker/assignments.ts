/** Instructions that assign, by the type of their target. */

import type { Bytes } from '../../base/source.ts';
import type { FlowProgram } from '../../language/flow/graph.ts';
import type { Conversion, Expression, Place, RecordConstructor } from '../../language/semantics/expression.ts';
import { isString, isWide } from '../../language/types/types.ts';
import type { Integer } from '../../language/values/value.ts';
import { Cell, cellOf } from '../memory/cell.ts';
import { writeText } from '../memory/text.ts';
import type { Processor } from '../processor.ts';
import type { WalkerContext } from './context.ts';
import type { Built, Instruction, Store } from './instruction.ts';
import { buildAppend, buildCharacterAssignment, buildPrepend, buildStringCopy } from './strings.ts';

export function buildAssignment(context: WalkerContext, target: Place, value: Expression): Built {
  const { type } = target;
  if (target.kind === 'element' && target.base.type.kind === 'longString')
    return buildCharacterAssignment(context, target, value);
  const cell = storedCellOf(target);
  if (cell !== Cell.None) {
    const [left, right] = [context.place(target, 'write'), context.value(value)];
    return { run: assignCell, left, right, cell };
  }
  const append = isString(type) && buildAppend(context, target, value);
  if (append) return append;
  const left = context.place(target, 'write');
  const whole = buildStore(context, value, target);
  const store = buildPrepend(context, target, value, whole) ?? whole;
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
  if (isTextInArray(value)) return buildTextInArray(context, value);
  if (isFlatRecord(value)) return buildFlatRecord(context, value);
  const operand = context.value(value);
  const cell = storedCellOf({ type });
  if (cell === Cell.None)
    return (processor, address) => processor.values.store(address, type, operand.fetch(processor));
  return (processor, address) => processor.memory.storeCell(address, cell, operand.fetch(processor) as Integer);
}

/** A string that is given to an array of characters, where it is cut or padded. */
export function isTextInArray(value: Expression): value is Conversion {
  return (
    value.kind === 'conversion' && value.type.kind === 'array' && isString(value.operand.type) && !isWide(value.type)
  );
}

function buildTextInArray(context: WalkerContext, { operand, type: { size } }: Conversion): Store {
  const text = context.value(operand);
  const padding = paddingIn(context.processor.program);
  return (processor, address) => {
    const characters = (text.fetch(processor) as Bytes).slice(0, size).padEnd(size, padding);
    processor.memory.willAssign(address, size);
    writeText(processor.memory, address, characters);
  };
}

export function paddingIn({ checked }: FlowProgram): Bytes {
  return checked.mode === 'iso' ? ' ' : '\0';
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
