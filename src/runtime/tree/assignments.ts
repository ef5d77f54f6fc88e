/** Instructions that assign. */

import { INT64 } from '../../operations/standard-types.ts';
import { isOrdinal, isString } from '../../operations/types.ts';
import type { Integer } from '../../operations/value.ts';
import { type Element, type Expression, isPlace, type Place } from '../../semantics/expression.ts';
import type { Bytes } from '../../syntax/source.ts';
import { Cell, cellOf, writeCell } from '../memory/cell.ts';
import type { Processor } from '../processor.ts';
import type { Context } from './context.ts';
import { narrow } from './conversions.ts';
import type { Built, Instruction } from './instruction.ts';
import { Operand } from './operand.ts';
import { characterOffset, staticElement } from './places.ts';

/** Stores a value at an address that is known only later: that of a parameter, or of a call's result. */
export type Store = (processor: Processor, address: number) => void;

export function buildAssignment(context: Context, target: Place, value: Expression): Built {
  const { type } = target;
  if (target.kind === 'element' && target.base.type.kind === 'longString')
    return characterAssignment(context, target, value);
  const left = context.place(target, 'write');
  const cell = storedCellOf(target);
  if (cell !== Cell.None) {
    const whole = context.value(wrappedByStore(value, target));
    const [right, conversion] = whole.run === narrow ? [whole.left, whole] : [whole, new Operand()];
    return { run: left.run === staticElement ? assignElement : assignCell, left, right, conversion, cell };
  }
  const suffix = type.kind === 'longString' ? suffixAppended(target, value) : undefined;
  if (suffix) return { run: append, left, right: context.value(suffix) };
  if (type.kind === 'longString' && isStoredLongString(value)) {
    return { run: share, left, right: context.place(value, 'read') };
  }
  const right = context.value(value);
  return {
    run: ({ next }, processor) => {
      const stored = right.fetch(processor);
      processor.values.store(left.locate(processor), type, stored);
      return next;
    },
  };
}

export function buildStore(context: Context, value: Expression, { type }: Pick<Expression, 'type'>): Store {
  if (type.kind === 'longString' && isStoredLongString(value)) {
    const variable = context.place(value, 'read');
    return (processor, address) => processor.strings.share(variable.locate(processor), address);
  }
  const operand = context.value(value);
  return (processor, address) => processor.values.store(address, type, operand.fetch(processor));
}

/** The cell that assigning a value of the type writes, if that is all it does. */
export function storedCellOf({ type }: Pick<Expression, 'type'>): Cell {
  return type.kind === 'dynamicArray' ? Cell.None : cellOf(type);
}

export function storeCell({ memory }: Processor, address: number, cell: Cell, value: Integer): void {
  memory.willAssignCell(address, cell & Cell.SizeBits);
  writeCell(memory.view, address, cell, value);
}

function isStoredLongString(value: Expression): boolean {
  return value.type.kind === 'longString' && isPlace(value);
}

/** A step by a constant that wraps silently at the target's own width, as in `for`, can leave that to the store. */
function wrappedByStore(value: Expression, { type }: Place): Expression {
  if (value.kind !== 'binary' || value.overflow !== 'none' || value.type !== type || !isOrdinal(type)) return value;
  const steps = ['+', '-'].includes(value.operator) && value.left.type === type && value.right.kind === 'constant';
  return steps && type.size <= 4 && value.right.value === 1 ? { ...value, type: INT64 } : value;
}

function assignedValue({ right, conversion }: Instruction, processor: Processor): Integer {
  const value = right.fetch(processor);
  if (typeof value === 'number' && value >= conversion.min && value <= conversion.max) return value;
  return conversion.operation(value, 0) as Integer;
}

function assignCell(instruction: Instruction, processor: Processor): Instruction {
  const value = assignedValue(instruction, processor);
  storeCell(processor, instruction.left.locate(processor), instruction.cell, value);
  return instruction.next;
}

function assignElement(instruction: Instruction, processor: Processor): Instruction {
  const value = assignedValue(instruction, processor);
  storeCell(processor, staticElement(instruction.left, processor), instruction.cell, value);
  return instruction.next;
}

function share({ left, right, next }: Instruction, processor: Processor): Instruction {
  processor.strings.share(right.locate(processor), left.locate(processor));
  return next;
}

function append({ left, right, next }: Instruction, processor: Processor): Instruction {
  const suffix = right.fetch(processor) as Bytes;
  processor.strings.append(left.locate(processor), suffix);
  return next;
}

function characterAssignment(context: Context, target: Element, value: Expression): Built {
  const index = context.value(target.index);
  return {
    left: context.place(target.base, 'write'),
    right: context.value(value),
    run: ({ left, right, next }, processor) => {
      const { strings } = processor;
      const character = right.fetch(processor) as number;
      const address = left.locate(processor);
      const length = strings.lengthOf(strings.blockAt(address));
      strings.setCharacter(address, characterOffset(target, index.fetch(processor) as number, length), character);
      return next;
    },
  };
}

/** In `s := s + a + b`, the `a + b`. */
function suffixAppended(target: Place, value: Expression): Expression | undefined {
  if (value.kind !== 'binary' || !isString(value.type) || value.type.kind !== target.type.kind) return undefined;
  if (isSameExpression(value.left, target)) return value.right;
  const earlier = suffixAppended(target, value.left);
  return earlier && { ...value, left: earlier };
}

/** Whether two expressions are sure to mean the same place, or value, within one node. */
function isSameExpression(a: Expression, b: Expression): boolean {
  if (a === b) return true;
  if (a.kind === 'variable' && b.kind === 'variable') return a.variable === b.variable;
  if (a.kind === 'constant' && b.kind === 'constant') return a.value === b.value;
  if (a.kind === 'field' && b.kind === 'field') return a.field === b.field && isSameExpression(a.base, b.base);
  if (a.kind === 'dereference' && b.kind === 'dereference') return isSameExpression(a.pointer, b.pointer);
  if (a.kind !== 'element' || b.kind !== 'element') return false;
  return isSameExpression(a.base, b.base) && isSameExpression(a.index, b.index);
}
