/** Instructions that assign. */

import { isString } from '../../operations/types.ts';
import type { Integer } from '../../operations/value.ts';
import { type Element, type Expression, isPlace, type Place } from '../../semantics/expression.ts';
import type { Bytes } from '../../syntax/source.ts';
import { Cell } from '../memory/cell.ts';
import type { Processor } from '../processor.ts';
import { buildCellAssignment, storedCellOf } from './cell-assignments.ts';
import type { Context } from './context.ts';
import type { Built, Instruction } from './instruction.ts';
import { characterOffset } from './places.ts';

/** Stores a value at an address that is known only later: that of a parameter, or of a call's result. */
export type Store = (processor: Processor, address: number) => void;

export function buildAssignment(context: Context, target: Place, value: Expression): Built {
  const { type } = target;
  if (target.kind === 'element' && target.base.type.kind === 'longString')
    return characterAssignment(context, target, value);
  if (storedCellOf(target) !== Cell.None) return buildCellAssignment(context, target, value);
  const left = context.place(target, 'write');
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
  const cell = storedCellOf({ type });
  if (cell !== Cell.None) {
    return (processor, address) => processor.memory.storeCell(address, cell, operand.fetch(processor) as Integer);
  }
  return (processor, address) => processor.values.store(address, type, operand.fetch(processor));
}

function isStoredLongString(value: Expression): boolean {
  return value.type.kind === 'longString' && isPlace(value);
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
