/** Trees for conversions, those that read or make memory included. */

import type { Bytes } from '../../base/source.ts';
import { loadWideTerminated } from '../../language/library/variables.ts';
import { conversion } from '../../language/operators/conversions.ts';
import type { UnaryOperation } from '../../language/operators/operators.ts';
import { type Conversion, type Expression, isPlace } from '../../language/semantics/expression.ts';
import {
  CHARACTERS_OR_NIL,
  storageRange,
  WIDE_CHAR,
  WIDE_CHARACTERS_OR_NIL,
} from '../../language/types/standard-types.ts';
import { isOrdinal, isString, isWide, type Type } from '../../language/types/types.ts';
import type { Value } from '../../language/values/value.ts';
import { fromStoredBytes, storedBytes } from '../../language/values/wide-text.ts';
import { pointerFault } from '../faults.ts';
import { readText } from '../memory/text.ts';
import type { Processor } from '../processor.ts';
import { applyUnary } from './arithmetic.ts';
import { paddingIn } from './assignments.ts';
import { elementsOf } from './constructors.ts';
import { attributed, type WalkerContext } from './context.ts';
import { addressOf } from './loads.ts';
import { computed, type Operand, operand } from './operand.ts';

export function buildConversion(context: WalkerContext, expression: Conversion): Operand {
  const { type: to, operand: source } = expression;
  const from = source.type;
  if (!conversion(expression, () => {})) return throughMemory(context, source, to);
  const operation = attributed(
    context,
    [source],
    expression.check,
    (check, notify) => conversion({ ...expression, check }, notify) as UnaryOperation,
  );
  const left = context.value(source);
  if (changesNothing(from, to)) return left;
  const isWidened = to.kind === 'real' && to.precision === 'double' && isOrdinal(from);
  if (!isWidened && !isOrdinal(to)) return operand(applyUnary, { left, operation });
  const [min, max] = isOrdinal(to) ? [Number(to.low), Number(to.high)] : [-Infinity, Infinity];
  return computed((processor) => {
    const value = left.fetch(processor);
    return typeof value === 'number' && value >= min && value <= max ? value : operation(value, 0);
  });
}

export function changesNothing(from: Type, to: Type): boolean {
  if (isOrdinal(from) && isOrdinal(to)) return storageRange(from).every((bound) => bound >= to.low && bound <= to.high);
  if (to.kind === 'longString') return isString(from);
  if (to.kind === 'shortString') return from.kind === 'shortString' && from.capacity <= to.capacity;
  if (to.kind !== 'real' || to.precision !== 'double') return false;
  return isOrdinal(from) ? from.size <= 4 : from.kind === 'real' && ['single', 'double'].includes(from.precision);
}

function throughMemory(context: WalkerContext, source: Expression, to: Type): Operand {
  const isText = isString(source.type) || source.type.kind === 'char';
  if (isString(to)) return stringFrom(context, source, to.kind === 'shortString' ? to.capacity : Infinity);
  if (to.kind === 'array' && (isText || source.type.size !== to.size)) return characterArrayFrom(context, source, to);
  if (to.kind === 'dynamicArray') return dynamicArrayFrom(context, source, to.element);
  if (isText) return pcharFrom(context, source, to === CHARACTERS_OR_NIL || to === WIDE_CHARACTERS_OR_NIL);
  return operand(addressOf, { left: context.place(source, 'read') });
}

/** The characters of a `pchar`, or of an array that counts from 0, end at the first #0. */
function textOf(context: WalkerContext, source: Expression): (processor: Processor) => Bytes {
  const { type } = source;
  if (isString(type) || type.kind === 'char') {
    const value = context.value(source);
    const text = (stored: Value): Bytes => (typeof stored === 'string' ? stored : String.fromCharCode(Number(stored)));
    return (processor) => text(value.fetch(processor));
  }
  if (type.kind === 'pointer') {
    const pointer = context.value(source);
    if (isWide(type)) return (processor) => loadWideTerminated(context.machine, Number(pointer.fetch(processor)));
    return (processor) => pcharText(processor, source, pointer.fetch(processor));
  }
  const { address, length } = elementsOf(context, source, type.kind === 'array' ? type.element : type);
  const unit = isWide(type) ? WIDE_CHAR.size : 1;
  const endsAtZero = type.kind !== 'array' || type.index.low === 0;
  return (processor) => {
    const bytes = context.machine.loadBytes(address.locate(processor), unit * (length.fetch(processor) as number));
    const text = unit > 1 ? fromStoredBytes(bytes) : bytes;
    // A cast of an array of bytes takes the array's last index for the string's length.
    if (type.kind === 'dynamicArray') return text.slice(0, -1);
    return endsAtZero ? text.split('\0', 1)[0] : text;
  };
}

function pcharText(processor: Processor, source: Expression, pointer: Value): Bytes {
  const { memory, heap } = processor;
  if (pointer === 0) return '';
  if (typeof pointer !== 'number' || !heap.contains(pointer, 1)) throw pointerFault(processor, source, pointer);
  const length = memory.bytes.indexOf(0, pointer) - pointer;
  memory.noteRead(pointer, length + 1);
  return readText(memory, pointer, length);
}

function stringFrom(context: WalkerContext, source: Expression, capacity: number): Operand {
  const text = textOf(context, source);
  return computed((processor) => text(processor).slice(0, capacity));
}

function characterArrayFrom(context: WalkerContext, source: Expression, type: Type): Operand {
  const text = textOf(context, source);
  const padding = paddingIn(context.processor.program);
  const length = isWide(type) ? type.size / WIDE_CHAR.size : type.size;
  context.changesState = true;
  return computed((processor) => {
    const characters = text(processor).slice(0, length).padEnd(length, padding);
    const address = processor.temporary(type, 1);
    context.machine.storeBytes(address, isWide(type) ? storedBytes(characters) : characters);
    return address;
  });
}

function dynamicArrayFrom(context: WalkerContext, source: Expression, element: Type): Operand {
  const { address, length } = elementsOf(context, source, element);
  context.changesState = true;
  return computed((processor) => {
    const [from, count] = [address.locate(processor), length.fetch(processor) as number];
    const array = count === 0 ? 0 : processor.temporary(element, count);
    processor.values.copy(from, array, element, count);
    return array;
  });
}

/** A variable's own characters, or else a copy that is kept for good, since the pointer may be. */
function pcharFrom(context: WalkerContext, source: Expression, mayBeNil: boolean): Operand {
  context.changesState = true;
  const text = textOf(context, source);
  const wide = isWide(source.type);
  const variable = isPlace(source) && source.type.kind === 'longString' ? context.place(source, 'read') : undefined;
  return computed((processor) => {
    const { strings } = processor;
    const block = variable ? strings.blockAt(variable.locate(processor)) : 0;
    if (block !== 0 && wide) strings.terminateWide(block);
    if (block !== 0) return strings.expose(block);
    const given = text(processor);
    if (mayBeNil && given === '') return 0;
    const characters = wide ? `${storedBytes(given)}\0` : given;
    const copy = processor.literals.get(characters) ?? strings.expose(strings.make(characters));
    const isConstant = source.kind === 'constant' || given === '';
    if (isConstant && !processor.literals.has(characters)) {
      processor.literals = new Map(processor.literals).set(characters, copy);
    }
    return copy;
  });
}
