/** Instructions that assign an ordinal, a pointer or a double, with a handler for each common shape. */

import { INT64, storageRange } from '../../operations/standard-types.ts';
import { isOrdinal, type Type } from '../../operations/types.ts';
import type { Integer, Value } from '../../operations/value.ts';
import type { Expression, Place } from '../../semantics/expression.ts';
import { Cell, cellOf } from '../memory/cell.ts';
import type { Processor } from '../processor.ts';
import { add } from './arithmetic.ts';
import type { Context } from './context.ts';
import { narrow } from './conversions.ts';
import type { Action, Built, Instruction } from './instruction.ts';
import { loadNearElement, loadPointee } from './loads.ts';
import { isWord, Operand, Shape } from './operand.ts';
import { nearElement, staticElement } from './places.ts';

/** The cell that assigning a value of the type writes, if that is all it does. */
export function storedCellOf({ type }: Pick<Expression, 'type'>): Cell {
  return type.kind === 'dynamicArray' ? Cell.None : cellOf(type);
}

export function buildCellAssignment(context: Context, target: Place, value: Expression): Built {
  const left = context.place(target, 'write');
  const fields = {
    left,
    cell: cellOf(target.type),
    ...narrowed(context.value(wrappedByStore(value, target)), target.type),
  };
  const isVariable = target.kind === 'variable' && left.shape === Shape.Direct && target.type.kind !== 'real';
  return { run: isVariable ? toVariable(fields.right) : toPlace(left, fields.right), ...fields };
}

/** A value without its last narrowing, and the 32-bit results that can be stored with none. */
export type Narrowed = Pick<Instruction, 'right' | 'conversion' | 'low' | 'high'>;

export function narrowed(whole: Operand, type: Type): Narrowed {
  const [right, conversion] = whole.run === narrow ? [whole.left, whole] : [whole, new Operand()];
  const [least, most] = isOrdinal(type) ? storageRange(type) : [0, Infinity];
  const low = Math.max(conversion.min, Number(least), -(2 ** 31));
  const high = Math.min(conversion.max, Number(most), 2 ** 31 - 1);
  return type.kind === 'real' || low > high
    ? { right, conversion, low: 1, high: 0 }
    : { right, conversion, low: low | 0, high: high | 0 };
}

export function converted({ min, max, operation }: Operand, value: Value): Integer {
  return typeof value === 'number' && value >= min && value <= max ? value : (operation(value, 0) as Integer);
}

/** A step by a constant that wraps silently at the target's own width, as in `for`, can leave that to the store. */
function wrappedByStore(value: Expression, { type }: Place): Expression {
  if (value.kind !== 'binary' || value.overflow !== 'none' || value.type !== type || !isOrdinal(type)) return value;
  const steps = ['+', '-'].includes(value.operator) && value.left.type === type && value.right.kind === 'constant';
  return steps && type.size <= 4 && value.right.value === 1 ? { ...value, type: INT64 } : value;
}

function toVariable(value: Operand): Action {
  if (isWord(value)) return variableFromWord;
  if (value.run === loadNearElement) return variableFromElement;
  if (value.run === loadPointee) return variableFromPointee;
  return value.run === add ? variableFromSum : variableFromAny;
}

function toPlace({ run }: Operand, value: Operand): Action {
  if (run === staticElement) return elementFromAny;
  if (run !== nearElement) return placeFromAny;
  if (value.run === loadNearElement) return nearElementFromElement;
  return isWord(value) ? nearElementFromWord : nearElementFromAny;
}

function setVariable(assignment: Instruction, value: Value, processor: Processor): Instruction {
  const { memory } = processor;
  const address = assignment.left.slot(processor);
  if (typeof value !== 'number' || value < assignment.low || value > assignment.high || !memory.isQuiet(address)) {
    return setAnyCell(assignment, value, address, processor);
  }
  memory.setSlot(address, assignment.cell, value);
  return assignment.next;
}

function setAnyCell(assignment: Instruction, value: Value, address: number, processor: Processor): Instruction {
  processor.memory.storeCell(address, assignment.cell, converted(assignment.conversion, value));
  return assignment.next;
}

/** The value is converted before the place is found, since that is the order of their faults. */
function storable({ low, high, conversion }: Instruction, value: Value): Integer {
  return typeof value === 'number' && value >= low && value <= high ? value : converted(conversion, value);
}

function variableFromWord(assignment: Instruction, processor: Processor): Instruction {
  return setVariable(assignment, assignment.right.word(processor), processor);
}

function variableFromElement(assignment: Instruction, processor: Processor): Instruction {
  return setVariable(assignment, loadNearElement(assignment.right, processor), processor);
}

function variableFromPointee(assignment: Instruction, processor: Processor): Instruction {
  return setVariable(assignment, loadPointee(assignment.right, processor), processor);
}

function variableFromSum(assignment: Instruction, processor: Processor): Instruction {
  return setVariable(assignment, add(assignment.right, processor), processor);
}

function variableFromAny(assignment: Instruction, processor: Processor): Instruction {
  return setVariable(assignment, assignment.right.fetch(processor), processor);
}

function nearElementFromWord(assignment: Instruction, processor: Processor): Instruction {
  const value = storable(assignment, assignment.right.word(processor));
  processor.memory.storeCell(nearElement(assignment.left, processor), assignment.cell, value);
  return assignment.next;
}

function nearElementFromElement(assignment: Instruction, processor: Processor): Instruction {
  const value = storable(assignment, loadNearElement(assignment.right, processor));
  processor.memory.storeCell(nearElement(assignment.left, processor), assignment.cell, value);
  return assignment.next;
}

function nearElementFromAny(assignment: Instruction, processor: Processor): Instruction {
  const value = storable(assignment, assignment.right.fetch(processor));
  processor.memory.storeCell(nearElement(assignment.left, processor), assignment.cell, value);
  return assignment.next;
}

function elementFromAny(assignment: Instruction, processor: Processor): Instruction {
  const value = storable(assignment, assignment.right.fetch(processor));
  processor.memory.storeCell(staticElement(assignment.left, processor), assignment.cell, value);
  return assignment.next;
}

function placeFromAny(assignment: Instruction, processor: Processor): Instruction {
  const value = storable(assignment, assignment.right.fetch(processor));
  processor.memory.storeCell(assignment.left.locate(processor), assignment.cell, value);
  return assignment.next;
}
