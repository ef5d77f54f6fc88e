/** Trees that give the address of a place. */

import { Fault } from '../../operations/fault.ts';
import { fileBuffer } from '../../operations/library/file-variable.ts';
import type { FileType, Type } from '../../operations/types.ts';
import { type Element, type Expression, isPlace, type Place } from '../../semantics/expression.ts';
import type { Variable } from '../../semantics/symbols.ts';
import { decodedFault, indexFault, pointerFault } from '../faults.ts';
import { isStatic, linksBetween, OPEN_LENGTH_OFFSET } from '../layout.ts';
import { Header } from '../memory/heap.ts';
import type { Processor } from '../processor.ts';
import type { Context, Use } from './context.ts';
import { computed, type Operand, operand, Shape } from './operand.ts';
import { mayReadSilently } from './slot-reads.ts';

export function buildPlace(context: Context, expression: Expression, use: Use): Operand {
  if (!isPlace(expression) || !hasAddress(expression)) return storedValue(context, expression);
  switch (expression.kind) {
    case 'variable':
      return variablePlace(context, expression.variable);
    case 'field':
      return displaced(context.place(expression.base, use), expression.field.offset);
    case 'reinterpret':
      return context.place(expression.base, use);
    case 'element':
      return elementPlace(context, expression, use);
    case 'dereference':
      return operand(pointee, { left: context.value(expression.pointer), source: expression.pointer });
    case 'buffer':
      return bufferPlace(context, expression.file);
  }
}

/** All places have an address but a character of a string that is only a value. */
export function hasAddress(place: Place): boolean {
  const ofString = place.kind === 'element' && ['longString', 'shortString'].includes(place.base.type.kind);
  return !ofString || isPlace(place.base);
}

/** The variable's own storage, which for one that is `byReference` holds an address. */
export function slotOf({ processor: { layout }, routine }: Context, variable: Variable): Operand {
  if (!layout.has(variable)) throw new Fault(216, `the program does not use ${variable.name}`);
  const offset = layout.offsetOf(variable);
  if (!variable.owner || isStatic(variable)) return operand(slotPlace, { shape: Shape.Direct, offset });
  const links = linksBetween(routine, variable.owner);
  if (links === undefined) throw new Fault(216, `${variable.name} exists only while ${variable.owner.name} runs`);
  if (links === 0) return operand(slotPlace, { shape: Shape.Direct, offset, frameMask: -1 });
  return operand(outerSlot, { low: links, bias: offset });
}

/** The length of an open-array parameter. */
export function openLengthOf(context: Context, array: Expression): Operand {
  if (array.kind !== 'variable') throw new Error('an open array is not a parameter');
  return wordIn(context, displaced(slotOf(context, array.variable), OPEN_LENGTH_OFFSET));
}

/** The commonest element: of an array that is a variable, at an index that is one too. The slot is the array. */
export function nearElement(place: Operand, processor: Processor): number {
  const index = place.right.index(processor);
  if (index < place.low || index > place.high) throw outOfBounds(place, index, place.high);
  return (place.slot(processor) + Math.imul(index - place.low, place.stride) + place.bias) | 0;
}

export function staticElement(place: Operand, processor: Processor): number {
  const { left } = place;
  const base = left.run === nearElement ? nearElement(left, processor) : left.locate(processor);
  const index = place.right.fetch(processor) as number;
  if (index < place.low || index > place.high) throw outOfBounds(place, index, place.high);
  return (base + Math.imul(index - place.low, place.stride) + place.bias) | 0;
}

export function dynamicElement(place: Operand, processor: Processor): number {
  const array = place.left.fetch(processor) as number;
  const index = place.right.fetch(processor) as number;
  const length = array === 0 ? 0 : processor.memory.peek(array + Header.Length);
  if (index < 0 || index >= length) throw outOfBounds(place, index, length - 1);
  return (array + Math.imul(index, place.stride) + place.bias) | 0;
}

/** Memory is under 2 GB, so a pointer that is a variable is followed by its lower word. */
export function pointee(place: Operand, processor: Processor): number {
  const { left } = place;
  const pointer = left.shape === Shape.Wide ? left.word(processor) : left.run(left, processor);
  if (typeof pointer === 'number' && processor.heap.mayFollow(pointer)) return (pointer + place.bias) | 0;
  throw pointerFault(processor, place.source as Expression, pointer);
}

/** The index of a character in a long string of this length, counted from 0. */
export function characterOffset(element: Expression | undefined, index: number, length: number): number {
  if (index < 1 || index > length) throw indexFault(element as Element, index, 1, length);
  return index - 1;
}

function openElement(place: Operand, processor: Processor): number {
  const index = place.right.fetch(processor) as number;
  const length = place.third.fetch(processor) as number;
  if (index < 0 || index >= length) throw outOfBounds(place, index, length - 1);
  return (place.left.locate(processor) + Math.imul(index, place.stride) + place.bias) | 0;
}

function outOfBounds({ source, low }: Operand, index: number, high: number): Fault {
  return indexFault(source as Element, index, low, high);
}

function slotPlace(place: Operand, processor: Processor): number {
  return place.locate(processor);
}

function outerSlot({ low: links, bias }: Operand, processor: Processor): number {
  return processor.outerFrame(links) + bias;
}

function referent({ left, bias }: Operand, processor: Processor): number {
  return (left.fetch(processor) as number) + bias;
}

function wordAt({ left }: Operand, processor: Processor): number {
  const address = left.locate(processor);
  processor.memory.noteRead(address, 8);
  return processor.memory.peek(address);
}

/** An address or a length that the runtime keeps in a slot. */
function wordIn(context: Context, slot: Operand): Operand {
  if (!mayReadSilently(context, slot, 8)) return operand(wordAt, { left: slot });
  return operand(wordAt, { ...slot, left: slot, shape: Shape.Word });
}

function variablePlace(context: Context, variable: Variable): Operand {
  const slot = slotOf(context, variable);
  if (!variable.byReference) return slot;
  if (mayReadSilently(context, slot, 8)) return operand(slotPlace, { ...slot, shape: Shape.Indirect });
  return operand(referent, { left: wordIn(context, slot) });
}

/** Every handler of a place adds `bias`, so a field costs nothing. A closure does not, and needs a node above it. */
function displaced(place: Operand, offset: number): Operand {
  if (offset === 0) return place;
  if (place.shape === Shape.Direct) return operand(slotPlace, { ...place, offset: (place.offset + offset) | 0 });
  const addsBias = [slotPlace, nearElement, staticElement, dynamicElement, openElement, pointee, outerSlot, referent];
  if (!addsBias.includes(place.run as typeof slotPlace)) return operand(referent, { left: place, bias: offset | 0 });
  return operand(place.run, { ...place, bias: (place.bias + offset) | 0 });
}

function elementPlace(context: Context, element: Element, use: Use): Operand {
  const { base, type } = element;
  const right = context.value(element.index);
  const common = { right, stride: type.size | 0, source: element };
  switch (base.type.kind) {
    case 'array':
    case 'shortString': {
      const left = context.place(base, use);
      const { low, high } = base.type.kind === 'array' ? base.type.index : { low: 0, high: base.type.capacity };
      const bounds = { low: smallest(Number(low)), high: smallest(Number(high)) };
      const known = right.shape === Shape.Constant && right.bias >= low && right.bias <= high;
      if (known) return displaced(left, (right.bias - bounds.low) * type.size);
      if (left.shape !== Shape.Direct || right.shape === Shape.Computed)
        return operand(staticElement, { ...common, ...bounds, left });
      return operand(nearElement, { ...common, ...bounds, offset: left.offset, frameMask: left.frameMask });
    }
    case 'dynamicArray':
      return operand(dynamicElement, { ...common, left: context.value(base) });
    case 'openArray':
      return operand(openElement, { ...common, left: context.place(base, use), third: openLengthOf(context, base) });
    case 'longString':
      return characterPlace(context, element, right, use);
    default:
      throw new Error(`a ${base.type.kind} has no elements`);
  }
}

/** V8 keeps a field as a small integer only while no value in it, equal or not, was ever held as a double. */
function smallest(value: number): number {
  return value === (value | 0) ? value | 0 : value;
}

function characterPlace(context: Context, element: Element, index: Operand, use: Use): Operand {
  const variable = context.place(element.base, use);
  context.changesState ||= use === 'write';
  return computed((processor) => {
    const { strings } = processor;
    const address = variable.locate(processor);
    const block = strings.blockAt(address);
    const offset = characterOffset(element, index.fetch(processor) as number, strings.lengthOf(block));
    return (use === 'write' ? strings.exposeForWriting(address) : block) + offset;
  });
}

function bufferPlace(context: Context, file: Expression): Operand {
  context.changesState = true;
  const variable = context.place(file, 'write');
  return computed((processor) => {
    const address = variable.locate(processor);
    try {
      return fileBuffer(context.machine, address, file.type as FileType);
    } catch (thrown) {
      throw decodedFault(processor, thrown);
    }
  });
}

function storedValue(context: Context, expression: Expression): Operand {
  const value = context.value(expression);
  const { type } = expression;
  if (isAggregate(type)) return operand(referent, { left: value });
  context.changesState = true;
  return computed((processor) => {
    const stored = value.fetch(processor);
    const address = processor.temporary(type, 1);
    processor.values.store(address, type, stored);
    return address;
  });
}

/** Whether the value of the type is the address at which it is stored. */
export function isAggregate({ kind }: Type): boolean {
  return kind === 'array' || kind === 'record' || kind === 'file' || kind === 'openArray' || kind === 'untyped';
}
