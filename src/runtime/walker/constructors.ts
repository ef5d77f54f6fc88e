/** Trees that put arrays and records together, and that take arrays apart. */

import type { Bytes } from '../../base/source.ts';
import {
  type ArrayConstructor,
  type Expression,
  isPlace,
  type RecordConstructor,
} from '../../language/semantics/expression.ts';
import { isString, isWide, type Type } from '../../language/types/types.ts';
import type { Value } from '../../language/values/value.ts';
import { Cell } from '../memory/cell.ts';
import type { Processor } from '../processor.ts';
import type { Use, WalkerContext } from './context.ts';
import { loadFrom } from './loads.ts';
import { computed, constantOperand, type Operand, operand } from './operand.ts';
import { openLengthOf } from './places.ts';

export function buildArray(context: WalkerContext, { type, elements }: ArrayConstructor): Operand {
  const element = 'element' in type && type.element ? type.element : type;
  const parts = elements.map((value, index) => ({ value, type: element, offset: index * element.size }));
  if (type.kind === 'array') return assembled(context, type, 1, parts);
  return elements.length === 0 ? constantOperand(0) : assembled(context, element, elements.length, parts);
}

export function buildRecord(context: WalkerContext, { type, fields }: RecordConstructor): Operand {
  const parts = fields.map(({ field, value }) => ({ value, type: field.type, offset: field.offset }));
  return assembled(context, type, 1, parts);
}

interface Part {
  readonly value: Expression;
  readonly type: Type;
  readonly offset: number;
}

function assembled(context: WalkerContext, element: Type, count: number, parts: readonly Part[]): Operand {
  const values = parts.map(({ value }) => context.value(value));
  context.changesState = true;
  return computed((processor) => {
    const address = processor.temporary(element, count);
    processor.memory.fill(address, count * element.size, '\0');
    parts.forEach(({ type, offset }, index) => {
      processor.values.store(address + offset, type, values[index].fetch(processor));
    });
    return address;
  });
}

export function buildLength(context: WalkerContext, of: Expression): Operand {
  const { type } = of;
  if (type.kind === 'openArray') {
    return of.kind === 'array' ? constantOperand(of.elements.length) : openLengthOf(context, of);
  }
  if (type.kind === 'array') return constantOperand(Number(type.index.high) - Number(type.index.low) + 1);
  if (type.kind === 'dynamicArray') return operand(arrayLength, { left: context.value(of) });
  if (!isPlace(of)) return operand(textLength, { left: context.value(of) });
  const left = context.place(of, 'read');
  if (type.kind === 'shortString') return loadFrom(context, left, of, Cell.Uint8);
  return operand(isWide(type) ? wideStringLength : longStringLength, { left });
}

/** Anything that an open array of `element` takes, as a row in memory: an array, a string, or a single element. */
export function elementsOf(
  context: WalkerContext,
  source: Expression,
  element: Type,
  use: Use = 'read',
): { address: Operand; length: Operand } {
  const { type } = source;
  if (isString(type) && element.kind === 'char') {
    return { address: charactersOf(context, source), length: buildLength(context, source) };
  }
  if (!isRowOf(type, element)) {
    return { address: context.place(source, use), length: constantOperand(1) };
  }
  const value = type.kind === 'dynamicArray' ? context.value(source) : undefined;
  const address = value ? computed((processor) => value.fetch(processor)) : context.place(source, use);
  return { address, length: buildLength(context, source) };
}

/** Whether an open array of `element` takes a value of the type as all its elements, and not as its only one. */
export function isRowOf(type: Type, element: Type): boolean {
  return dimensions(type) > 0 && (element === type || dimensions(type) !== dimensions(element));
}

function dimensions(type: Type): number {
  const isRow = type.kind === 'array' || type.kind === 'openArray' || type.kind === 'dynamicArray';
  return isRow ? 1 + dimensions(type.element) : 0;
}

function charactersOf(context: WalkerContext, source: Expression): Operand {
  const place = context.place(source, 'read');
  if (source.type.kind === 'shortString') return computed((processor) => place.locate(processor) + 1);
  context.changesState = true;
  return computed((processor) => {
    const block = processor.strings.blockAt(place.locate(processor));
    return block === 0 ? 0 : processor.strings.expose(block);
  });
}

function arrayLength({ left }: Operand, processor: Processor): Value {
  return processor.values.lengthOf(left.fetch(processor) as number);
}

function textLength({ left }: Operand, processor: Processor): Value {
  return (left.fetch(processor) as Bytes).length;
}

function wideStringLength(string: Operand, processor: Processor): Value {
  return (longStringLength(string, processor) as number) >> 1;
}

function longStringLength({ left }: Operand, processor: Processor): Value {
  const { strings } = processor;
  return strings.lengthOf(strings.blockAt(left.locate(processor)));
}
