/** The library's functions that make a text, or a number from texts. */

import type { BuiltinCall, Expression } from '../../../language/semantics/expression.ts';
import type { OrdinalType } from '../../../language/types/types.ts';
import { BULK_BYTES } from '../../memory/memory.ts';
import { type Code, select, ValueType } from '../binary/code.ts';
import { i32, i64, memoryFill } from '../binary/instructions.ts';
import { set } from '../body.ts';
import { type Integer, type NodeContext, type Text, untranslatable } from '../context.ts';
import { heapTop, least, moveBytes } from '../library/memory.ts';
import { compareTexts, findText } from '../library/strings.ts';
import { Character, checksum, compareFolded, foldCase, reverse, takeDigits, writeDigits } from '../library/texts.ts';
import { livePlace, pointee, whole } from './places.ts';
import { between, bounded, confined, constant, fromTruth, INT32, INT64, kept, QWORD, wrapped } from './ranges.ts';

const LONGEST_NUMBER = 24;
const WIDEST = 255;
const FIRST_LETTER = { upperCase: Character.LowerA, lowerCase: Character.UpperA, none: 256 };

/** An argument as an `i32`. Outside the bounds it is left to the walker. */
export function wordBetween(context: NodeContext, argument: Expression, low: number, high: number): Code {
  return context.body.word(i32.wrap(confined(context, context.integer(argument), between(low, high)).code));
}

export function textFunction(context: NodeContext, { builtin, args }: BuiltinCall): Text {
  const { body } = context;
  const { operation } = builtin.traits;
  if (operation === 'digits') return args[0].type.kind === 'integer' ? formatted(context, args) : untranslatable();
  if (operation === 'trim') return trimmed(context, context.text(args[0]));
  if (operation === 'repeat') {
    const character = body.word(i32.wrap(context.integer(args[0]).code));
    const [start, length] = [i32.const(context.scratch(BULK_BYTES)), wordBetween(context, args[1], 0, BULK_BYTES)];
    body.add(memoryFill(start, character, length));
    return { start, length };
  }
  if (operation === 'integerBytes') {
    const start = context.scratch(8);
    body.add(i64.store(0, start, context.integer(args[0]).code));
    return { start: i32.const(start), length: wordBetween(context, args[1], 0, 8) };
  }
  if (operation === 'leftPart' || operation === 'rightPart') {
    const text = context.text(args[0]);
    const length = body.word(least(wordBetween(context, args[1], 0, 2 ** 31 - 1), text.length));
    const skipped = operation === 'leftPart' ? 0 : i32.sub(text.length, length);
    return { start: body.word(i32.add(text.start, skipped)), length };
  }
  if (operation !== 'upperCase' && operation !== 'lowerCase' && operation !== 'reverse') untranslatable();
  const { start, length } = context.text(args[0]);
  const copy = i32.const(context.scratch(BULK_BYTES));
  if (operation === 'reverse') body.perform(reverse, copy, start, length);
  else body.perform(foldCase, copy, start, length, FIRST_LETTER[operation]);
  return { start: copy, length };
}

export function joined(context: NodeContext, parts: readonly Text[]): Text {
  const { body } = context;
  const length = body.word(parts.map((part) => part.length).reduce((sum, next) => i32.add(sum, next)));
  context.missIf(i32.gt_u(length, BULK_BYTES));
  const start = i32.const(context.scratch(BULK_BYTES));
  let end = start;
  for (const part of parts) {
    body.perform(moveBytes, end, part.start, part.length);
    end = body.word(i32.add(end, part.length));
  }
  return { start, length };
}

/** An integer, a boolean, a character or a string, with the width that may follow it, as `write` and `str` lay it out. */
export function formatted(context: NodeContext, [item, width]: readonly Expression[], isIso = false): Text {
  const isNumber = item.type.kind === 'integer';
  const text = isNumber ? digitsOf(context, kept(context, context.integer(item))) : wordsOf(context, item, isIso);
  if (!width) return isIso && isNumber ? padded(context, text, i32.const(11)) : text;
  const columns = wordBetween(context, width, 0, WIDEST);
  if (isIso && !isNumber) context.missIf(i32.gt_u(text.length, columns));
  return padded(context, text, columns);
}

function wordsOf(context: NodeContext, item: Expression, isIso: boolean): Text {
  if (item.type.kind !== 'boolean' || isIso) return context.text(item);
  const { body } = context;
  const names = body.arena.constant('FALSETRUE') ?? untranslatable();
  const isTrue = body.word(i64.ne(context.integer(item).code, 0));
  return { start: body.word(i32.add(names, i32.mul(isTrue, 5))), length: body.word(i32.sub(5, isTrue)) };
}

function digitsOf(context: NodeContext, { code, low }: Integer): Text {
  const { body } = context;
  const end = context.scratch(LONGEST_NUMBER) + LONGEST_NUMBER;
  const isNegative = body.word(low < 0n ? i64.lt_s(code, 0) : i32.const(0));
  const start = body.word(body.call(writeDigits, select(isNegative, i64.sub(0, code), code), isNegative, end));
  return { start, length: body.word(i32.sub(end, start)) };
}

function padded(context: NodeContext, text: Text, width: Code): Text {
  const { body } = context;
  const [start, length] = [body.temporary(ValueType.I32, text.start), body.temporary(ValueType.I32, text.length)];
  const field = context.scratch(WIDEST + 8);
  body.when(i32.lt_u(length, width), () => {
    const [blanks, at] = [body.word(i32.sub(width, length)), body.temporary(ValueType.I32, i32.const(0))];
    body.repeatWhile(i32.lt_u(at, blanks), () => {
      body.add(i64.store(at, field, 0x2020_2020_2020_2020n), set(at, i32.add(at, 8)));
    });
    body.perform(moveBytes, i32.add(blanks, field), start, length);
    body.add(set(start, i32.const(field)), set(length, width));
  });
  return { start, length };
}

function trimmed({ body }: NodeContext, text: Text): Text {
  const start = body.temporary(ValueType.I32, text.start);
  const end = body.temporary(ValueType.I32, i32.add(start, text.length));
  const isBlank = (at: Code): Code => i32.and(i32.lt_u(start, end), i32.le_u(i32.load8_u(at), Character.Space));
  body.repeatWhile(isBlank(start), () => body.add(set(start, i32.add(start, 1))));
  body.repeatWhile(isBlank(i32.sub(end, 1)), () => body.add(set(end, i32.sub(end, 1))));
  return { start, length: body.word(i32.sub(end, start)) };
}

export function position(context: NodeContext, args: readonly Expression[]): Integer {
  const { body } = context;
  const [part, text] = [context.text(args[0]), context.text(args[1])];
  const from = confined(context, args[2] ? context.integer(args[2]) : constant(1), { low: 1n, high: INT32.high });
  const offset = i32.sub(i32.wrap(from.code), 1);
  const found = body.call(findText, part.start, part.length, text.start, text.length, offset);
  return bounded(body.long(i64.extend_u(found)), { low: 0n, high: INT32.high });
}

export function checksumOf(context: NodeContext, text: Expression): Integer {
  const { start, length } = context.text(text);
  return bounded(context.body.long(i64.extend_u(context.body.call(checksum, start, length))), between(0, 2 ** 32 - 1));
}

export function comparison(context: NodeContext, { builtin: { traits }, args }: BuiltinCall): Integer {
  const { body } = context;
  const [a, b] = [context.text(args[0]), context.text(args[1])];
  if (args[2]) wordBetween(context, args[2], 0, 0);
  const first = FIRST_LETTER[traits.caseFolding ?? 'none'];
  const difference = body.word(body.call(compareFolded, a.start, a.length, b.start, b.length, first));
  if (traits.operation === 'equality') return fromTruth(i32.eqz(difference));
  const sign = i32.sub(i32.gt_s(difference, 0), i32.lt_s(difference, 0));
  return bounded(i64.extend_s(traits.operation === 'order' ? sign : difference), between(-255, 255));
}

export function compareMemory(context: NodeContext, { builtin, args }: BuiltinCall): Integer {
  const { body } = context;
  const isDifference = builtin.traits.operation === 'differenceOfBytes';
  if (context.isLogged) untranslatable();
  context.missesOften = true;
  const count = wordBetween(context, args[2], 1, BULK_BYTES);
  const [a, b] = args.slice(0, 2).map((argument) => {
    const address = whole(isDifference ? livePlace(context, argument) : pointee(context, context.integer(argument), 1));
    context.missIf(i32.gt_u(i32.add(address, count), heapTop(body)));
    return i32.add(address, body.arena.base);
  });
  const order = body.word(body.call(compareTexts, a, count, b, count));
  return isDifference ? bounded(i64.extend_s(order), between(-255, 255)) : fromTruth(i32.eqz(order));
}

/** The digits from `start` on, and where they end; see `takeDigits`. */
export function digitsAt(context: NodeContext, start: Code, end: Code, isSigned: boolean): [Integer, Code] {
  const { body } = context;
  const [value, after] = [body.temporary(ValueType.I64), body.temporary(ValueType.I32)];
  body.add(set(after, body.call(takeDigits, start, end, Number(isSigned))), set(value, []));
  return [bounded(value, isSigned ? INT64 : QWORD), after];
}

/** A number in plain digits, or the mistake that `val` finds in a word. Signs, bases and blanks are the walker's. */
export function parsed(context: NodeContext, { builtin, args, type }: BuiltinCall): Integer {
  const { body } = context;
  const { operation, parses = type as OrdinalType } = builtin.traits;
  const { start, length } = context.text(args[0]);
  // A default value is not needed, but evaluating it may give a notice.
  if (args[1]) context.integer(args[1]);
  const end = body.word(i32.add(start, length));
  const [value, after] = digitsAt(context, start, end, parses.signed);
  const isNumber = body.word(i32.and(i32.eq(after, end), i32.ne(length, 0)));
  if (!builtin.traits.parses) {
    context.missIf(i32.eqz(isNumber));
    return wrapped(value, parses);
  }
  // A word is wrong from its first letter on, unless that is the x of a hexadecimal number.
  const letter = body.word(i32.or(i32.load8_u(start), 32));
  const isWord = i32.and(i32.lt_u(i32.sub(letter, Character.LowerA), 26), i32.ne(letter, 'x'.charCodeAt(0)));
  context.missIf(i32.eqz(i32.or(isNumber, i32.or(isWord, i32.eqz(length)))));
  return operation === 'parseError' ? fromTruth(i32.eqz(isNumber)) : value;
}
