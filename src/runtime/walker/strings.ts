/** What is done to strings where they lie, without making JavaScript strings of them. */

import type { Bytes } from '../../base/source.ts';
import {
  type Binary,
  type BuiltinCall,
  type Element,
  type Expression,
  isPlace,
  type Place,
} from '../../language/semantics/expression.ts';
import { isString, isWide, type StringType } from '../../language/types/types.ts';
import { storedBytes } from '../../language/values/wide-text.ts';
import { Cell } from '../memory/cell.ts';
import { BULK_BYTES } from '../memory/memory.ts';
import { compareTexts, readText, writeText } from '../memory/text.ts';
import type { Processor } from '../processor.ts';
import type { WalkerContext } from './context.ts';
import { mayBeUnassigned } from './definite-assignments.ts';
import type { Action, Built, Instruction, Store } from './instruction.ts';
import { computed, type Operand, operand } from './operand.ts';
import { characterOffset } from './places.ts';
import { isSameExpression } from './sameness.ts';

export function buildCharacterAssignment(context: WalkerContext, target: Element, value: Expression): Built {
  const index = context.value(target.index);
  const { size } = target.type;
  return {
    left: context.place(target.base, 'write'),
    right: context.value(value),
    run: ({ left, right, next }, processor) => {
      const { strings } = processor;
      const character = right.fetch(processor) as number;
      const address = left.locate(processor);
      const length = strings.lengthOf(strings.blockAt(address));
      const offset = size * characterOffset(target, index.fetch(processor) as number, length / size);
      strings.setCharacter(address, offset, character & 0xff);
      if (size > 1) strings.setCharacter(address, offset + 1, character >> 8);
      return next;
    },
  };
}

/** Assigns a string that is in a place of the same kind, and is sure to fit. */
export function buildStringCopy(context: WalkerContext, value: Expression, type: StringType): Store | undefined {
  const source = widened(value);
  if (!isPlace(source) || source.type.kind !== type.kind || source.type.size > type.size) return undefined;
  const string = storedString(context, source);
  if (type.kind === 'longString') return (processor, to) => processor.strings.share(string.left.locate(processor), to);
  return (processor, to) => {
    const from = shortStringAt(string, processor);
    const { memory } = processor;
    const size = Math.min(memory.bytes[from], type.capacity) + 1;
    memory.willAssign(to, size);
    memory.moveBytes(from, to, size);
    memory.bytes[to] = size - 1;
  };
}

/** `s := s + …`, which takes time for what is added, and not for what was there. */
export function buildAppend(context: WalkerContext, target: Place, value: Expression): Built | undefined {
  const suffix = appendedSuffix(target, value);
  if (!suffix) return undefined;
  const right = context.value(suffix);
  if (target.type.kind === 'longString') {
    const bytes = target.type.wide ? computed((processor) => storedBytes(right.fetch(processor) as string)) : right;
    return { run: appendText, left: context.place(target, 'write'), right: bytes };
  }
  // What does not fit is left to the whole expression, which knows how to cut it.
  const whole = context.value(value);
  return { run: appendToShort(whole, target.type.size - 1), left: storedString(context, target), right };
}

/** `s := … + s`, which moves a text that is too long for compiled code where it lies. Any other is stored as usual. */
export function buildPrepend(
  context: WalkerContext,
  target: Place,
  value: Expression,
  store: Store,
): Store | undefined {
  const { type } = target;
  if (type.kind !== 'longString' || type.wide || value.kind !== 'binary') return undefined;
  if (value.type.kind !== 'longString' || !isSameExpression(widened(value.right), target)) return undefined;
  const prefix = context.value(value.left);
  return (processor, address) => {
    const { strings } = processor;
    if (strings.lengthOf(strings.blockAt(address)) > BULK_BYTES)
      strings.prepend(address, prefix.fetch(processor) as Bytes);
    else store(processor, address);
  };
}

/** The order of two strings that are both in places, as a number to compare with 0. */
export function buildStringOrder(context: WalkerContext, comparison: Binary): Operand | undefined {
  const sides = [comparison.left, comparison.right].map(widened);
  if (!sides.every((side) => isPlace(side) && isString(side.type) && !isWide(side.type))) return undefined;
  const [left, right] = sides.map((side) => storedString(context, side));
  return computed((processor) => {
    const first = charactersOf(left, processor);
    const second = charactersOf(right, processor);
    return compareTexts(
      processor.memory,
      first,
      lengthAt(left, first, processor),
      second,
      lengthAt(right, second, processor),
    );
  });
}

/** `copy` from a string in a place, which reads only the characters that it takes. */
export function buildSubstring(context: WalkerContext, { builtin, args }: BuiltinCall): Operand | undefined {
  const source = builtin.traits.operation === 'copy' && args.length === 3 ? widened(args[0]) : undefined;
  if (!source || !isPlace(source) || !isString(source.type)) return undefined;
  const [string, from, count] = [storedString(context, source), context.value(args[1]), context.value(args[2])];
  return computed((processor) => {
    const characters = charactersOf(string, processor);
    const start = Math.max(Number(from.fetch(processor)) - 1, 0);
    const length = Math.min(Number(count.fetch(processor)), lengthAt(string, characters, processor) - start);
    processor.memory.meter(length);
    return length > 0 ? readText(processor.memory, characters + start, length) : '';
  });
}

/** Not a value, but where a string is. A short one has the cell of its length. */
function storedString(context: WalkerContext, source: Expression): Operand {
  const cell = source.type.kind === 'shortString' ? Cell.Uint8 : Cell.None;
  return operand(charactersOf, {
    left: context.place(source, 'read'),
    checked: mayBeUnassigned(context, source),
    cell,
    source,
  });
}

function shortStringAt({ left, checked, source }: Operand, processor: Processor): number {
  const { memory } = processor;
  const address = left.locate(processor);
  if (checked) processor.checkAssigned(address, source as Expression);
  memory.noteRead(address, memory.view.getUint8(address) + 1);
  return address;
}

function charactersOf(string: Operand, processor: Processor): number {
  if (string.cell === Cell.Uint8) return shortStringAt(string, processor) + 1;
  return processor.strings.blockAt(string.left.locate(processor));
}

function lengthAt({ cell }: Operand, characters: number, { memory, strings }: Processor): number {
  return cell === Cell.Uint8 ? memory.bytes[characters - 1] : strings.lengthOf(characters);
}

function appendText({ left, right, next }: Instruction, processor: Processor): Instruction {
  const suffix = right.fetch(processor) as Bytes;
  processor.strings.append(left.locate(processor), suffix);
  return next;
}

function appendToShort(whole: Operand, capacity: number): Action {
  return ({ left, right, next }, processor) => {
    const { memory } = processor;
    const address = shortStringAt(left, processor);
    const suffix = right.fetch(processor) as Bytes;
    const length = memory.bytes[address];
    const added = suffix.length;
    if (length + added > capacity) {
      processor.values.store(address, (left.source as Expression).type, whole.fetch(processor));
      return next;
    }
    memory.storeCell(address, Cell.Uint8, length + added);
    if (added > 0) {
      memory.willAssign(address + length + 1, added);
      writeText(memory, address + length + 1, suffix);
    }
    return next;
  };
}

/** In `s := s + a + b`, the `a + b`. */
export function appendedSuffix(target: Place, value: Expression): Expression | undefined {
  return suffixAppended(target, value.kind === 'conversion' && value.type === target.type ? value.operand : value);
}

function suffixAppended(target: Place, value: Expression): Expression | undefined {
  if (value.kind !== 'binary' || !isString(value.type) || value.type.size < target.type.size) return undefined;
  if (value.type.kind !== target.type.kind) return undefined;
  if (isSameExpression(widened(value.left), target)) return value.right;
  const earlier = suffixAppended(target, value.left);
  return earlier && { ...value, left: earlier };
}

/** Without the conversions that turn a character into a string, or a string into a longer kind. */
export function widened(text: Expression): Expression {
  if (text.kind !== 'conversion' || !isString(text.type)) return text;
  const { type } = text.operand;
  const fits =
    text.type.kind === 'longString' ? isString(type) : type.kind === 'shortString' && type.size <= text.type.size;
  return fits || type.kind === 'char' ? widened(text.operand) : text;
}
