/**
 * Strings, as characters where they lie. Only a concatenation copies them, into scratch memory. A text of more than
 * `BULK_BYTES` counts as extra work, so it is left to the walker.
 */

import type { Comparison } from '../../../language/operators/operators.ts';
import {
  type Binary,
  type BuiltinCall,
  type Conversion,
  type Element,
  type Expression,
  isPlace,
} from '../../../language/semantics/expression.ts';
import { isString, isWide } from '../../../language/types/types.ts';
import type { Check } from '../../../language/values/fault.ts';
import { BULK_BYTES } from '../../memory/memory.ts';
import { widened } from '../../walker/strings.ts';
import { brIf, type Code, select, ValueType } from '../binary/code.ts';
import { i32, i64 } from '../binary/instructions.ts';
import { set } from '../body.ts';
import { type Address, type Integer, type NodeContext, type Text, untranslatable } from '../context.ts';
import { heapTop, least } from '../library/memory.ts';
import { compareTexts } from '../library/strings.ts';
import { compare } from './integers.ts';
import { checkAssigned, longStringIn } from './loads.ts';
import { insideMemory, livePlace, loadAt, reaching, whole } from './places.ts';
import { between, bounded, confined, constant, INT32, INT64, kept } from './ranges.ts';
import { joined, textFunction } from './text-functions.ts';

const LONGEST_SHORT_STRING = 256;

export function translateText(context: NodeContext, text: Expression): Text {
  const { body } = context;
  if (context.isLogged || isWide(text.type)) untranslatable();
  context.missesOften = true;
  if (text.type.kind === 'char') return character(context, text);
  if (!isString(text.type)) untranslatable();
  if (isPlace(text)) {
    const stored = storedText(context, text);
    if (text.type.kind === 'longString') context.missIf(i32.gt_u(stored.length, BULK_BYTES));
    return stored;
  }
  switch (text.kind) {
    case 'constant': {
      const { value } = text;
      if (typeof value !== 'string' || value.length > BULK_BYTES) untranslatable();
      return { start: i32.const(body.arena.constant(value) ?? untranslatable()), length: i32.const(value.length) };
    }
    case 'conversion':
      return converted(context, text);
    case 'binary':
      return concatenation(context, text);
    case 'builtin':
      return text.builtin.traits.operation === 'copy' ? substring(context, text) : textFunction(context, text);
    default:
      return untranslatable();
  }
}

/** The address of a short string that is being read. */
export function shortStringAt(context: NodeContext, place: Expression): Address {
  const found = context.place(place);
  // Its length byte may claim more than its type holds. A variable has a page of memory after it.
  const address = reaching(context, found, found.room > 0 ? 1 : LONGEST_SHORT_STRING);
  checkAssigned(context, place, address);
  return address;
}

/** The text in a place, of any length. */
function storedText(context: NodeContext, place: Expression): Text {
  const { body } = context;
  const { base } = body.arena;
  if (context.isLogged) untranslatable();
  if (place.type.kind === 'longString') {
    const { block, length } = longStringIn(context, place);
    return { start: body.word(i32.add(block, base)), length };
  }
  const address = shortStringAt(context, place);
  return {
    start: body.word(i32.add(whole(address), base + 1)),
    length: body.word(loadAt(context, i32.load8_u, address)),
  };
}

function character(context: NodeContext, expression: Expression): Text {
  if (expression.type.size !== 1) untranslatable();
  const start = context.scratch(1);
  context.body.add(i64.store8(0, start, context.integer(expression).code));
  return { start: i32.const(start), length: i32.const(1) };
}

export function cut(context: NodeContext, { start, length }: Text, capacity: number, check: Check): Text {
  context.checkIf(i32.gt_u(length, capacity), check);
  return { start, length: context.body.word(least(length, i32.const(capacity))) };
}

function converted(context: NodeContext, { operand, type, check }: Conversion): Text {
  if (operand.type.kind === 'array' || operand.type.kind === 'pointer') {
    return cut(
      context,
      charactersIn(context, operand),
      type.kind === 'shortString' ? type.capacity : BULK_BYTES,
      'none',
    );
  }
  const text = context.text(operand);
  if (type.kind !== 'shortString' || operand.type.kind === 'char') return text;
  if (operand.type.kind === 'shortString' && operand.type.capacity <= type.capacity) return text;
  return cut(context, text, type.capacity, check === 'none' ? 'none' : 'notice');
}

/** The characters of a `pchar`, or of an array that counts from 0, end at the first #0. */
function charactersIn(context: NodeContext, source: Expression): Text {
  const { body } = context;
  const { type } = source;
  const most = type.kind === 'array' ? type.size : BULK_BYTES;
  if (isWide(type) || most > BULK_BYTES || (type.kind === 'array' && type.element.size !== 1)) untranslatable();
  const address =
    type.kind === 'array' ? whole(livePlace(context, source)) : insideMemory(context, context.integer(source));
  if (type.kind === 'array') context.missIf(i32.gt_u(i32.add(address, most), heapTop(body)));
  const start = body.word(i32.add(address, body.arena.base));
  if (type.kind === 'array' && type.index.low !== 0) return { start, length: i32.const(most) };
  const length = body.temporary(ValueType.I32, i32.const(0));
  body.repeatWhile(i32.lt_u(length, most), (done) => {
    body.add(brIf(i32.eqz(i32.load8_u(i32.add(start, length))), done), set(length, i32.add(length, 1)));
  });
  if (type.kind !== 'array') context.missIf(i32.eq(length, most));
  return { start, length };
}

function concatenation(context: NodeContext, whole: Binary): Text {
  const { type } = whole;
  const operands: Expression[] = [];
  let first: Expression = whole;
  for (
    ;
    first.kind === 'binary' && first.type.kind === type.kind && first.type.size === type.size;
    first = first.left
  ) {
    operands.unshift(first.right);
  }
  const parts = [first, ...operands].map((operand) => context.text(operand));
  const text = joined(context, parts);
  return type.kind === 'shortString' ? cut(context, text, type.capacity, 'notice') : text;
}

function substring(context: NodeContext, { args }: BuiltinCall): Text {
  const { body } = context;
  const source = widened(args[0]);
  const isInPlace = args.length === 3 && isPlace(source) && isString(source.type);
  const text = isInPlace ? storedText(context, source) : context.text(args[0]);
  const clamped = (value: Code, most: Code): Code => {
    const [known, limit] = [body.long(value), body.long(i64.extend_u(most))];
    return body.word(i32.wrap(select(i64.lt_s(known, 0), i64.const(0), select(i64.gt_s(known, limit), limit, known))));
  };
  const from = confined(context, context.integer(args[1]), { low: INT64.low + 1n, high: INT64.high });
  const offset = clamped(i64.sub(from.code, 1), text.length);
  const rest = body.word(i32.sub(text.length, offset));
  const length = args[2] ? clamped(confined(context, context.integer(args[2]), INT64).code, rest) : rest;
  context.missIf(i32.gt_u(length, BULK_BYTES));
  return { start: body.word(i32.add(text.start, offset)), length };
}

export function compareStrings(context: NodeContext, operator: Comparison, left: Expression, right: Expression): Code {
  const { body } = context;
  const [a, b] = [context.text(left), context.text(right)];
  const order = bounded(i64.extend_s(body.call(compareTexts, a.start, a.length, b.start, b.length)), INT32);
  return compare(context, operator, kept(context, order), constant(0));
}

/** The offset of a character in a text of this length, as an `i32`. */
export function characterOffset(context: NodeContext, index: Expression, length: Code): Code {
  const offset = context.body.long(i64.sub(context.integer(index).code, 1));
  context.missIf(i64.ge_u(offset, i64.extend_u(length)));
  return context.body.word(i32.wrap(offset));
}

/** A character of a long string, or of a string that is only a value. */
export function characterOf(context: NodeContext, { base, index, type }: Element): Integer {
  const { body } = context;
  if (type.size !== 1) untranslatable();
  const inPlace = isPlace(base) ? longStringIn(context, base) : undefined;
  const { start, length } = inPlace ? { start: inPlace.block, length: inPlace.length } : context.text(base);
  const at = i32.add(start, characterOffset(context, index, length));
  return bounded(body.long(i64.load8_u(at, inPlace ? body.arena.base : 0)), between(0, 255));
}
