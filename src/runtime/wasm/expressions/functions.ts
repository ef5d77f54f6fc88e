/** The library's functions that have an `operation` among their traits. */

import type { BuiltinCall, Expression } from '../../../language/semantics/expression.ts';
import { isOrdinal } from '../../../language/types/types.ts';
import { select } from '../binary/code.ts';
import { f64, i32, i64 } from '../binary/instructions.ts';
import { type Integer, type NodeContext, type Pair, type Real, untranslatable } from '../context.ts';
import { squareRoot } from '../library/extended.ts';
import { findText } from '../library/strings.ts';
import { compare } from './integers.ts';
import {
  between,
  bounded,
  confined,
  constant,
  fits,
  INT32,
  INT64,
  isOutside,
  kept,
  larger,
  smaller,
  truthOf,
  wrapped,
} from './ranges.ts';
import { computePair, instructionsFor, tested, wholePart, widenedToExtended } from './reals.ts';

export function integerFunction(context: NodeContext, { builtin, args, type }: BuiltinCall): Integer {
  const { operation } = builtin.traits;
  const integer = (argument: Expression): Integer => kept(context, context.integer(argument));
  const chosen = (condition: Parameters<typeof select>[0], a: Integer, b: Integer): Integer => {
    const range = { low: smaller(a.low, b.low), high: larger(a.high, b.high) };
    return (a.low >= 0n && b.low >= 0n) || fits(range, INT64)
      ? bounded(select(condition, a.code, b.code), range)
      : untranslatable();
  };
  switch (operation) {
    case 'min':
    case 'max': {
      const [a, b] = args.map(integer);
      return chosen(compare(context, operation === 'min' ? '<' : '>', a, b), a, b);
    }
    case 'ifThen': {
      const [test, a, b] = args.map(integer);
      return chosen(truthOf(test), a, b);
    }
    case 'floor':
    case 'ceil':
      return isOrdinal(type) ? wrapped(wholePart(context, operation, args[0]), type) : untranslatable();
    case 'populationCount': {
      const bits = integer(args[0]);
      return bits.low >= 0n ? bounded(i64.popcnt(bits.code), between(0, 64)) : untranslatable();
    }
    case 'upperCase':
    case 'lowerCase': {
      const letter = integer(args[0]);
      const first = operation === 'upperCase' ? 97 : 65;
      const changed = select(isOutside(letter, between(first, first + 25)), letter.code, i64.xor(letter.code, 32));
      return fits(letter, between(0, 255)) ? bounded(changed, between(0, 255)) : untranslatable();
    }
    case 'position':
      return position(context, args);
    case 'squareRoot':
    case 'copy':
    case undefined:
      return untranslatable();
  }
}

function position(context: NodeContext, args: readonly Expression[]): Integer {
  const { body } = context;
  const [part, whole] = [context.text(args[0]), context.text(args[1])];
  const from = confined(context, args[2] ? context.integer(args[2]) : constant(1), { low: 1n, high: INT32.high });
  const found = body.call(
    findText,
    part.start,
    part.length,
    whole.start,
    whole.length,
    i32.sub(i32.wrap(from.code), 1),
  );
  return bounded(body.long(i64.extend_u(found)), { low: 0n, high: INT32.high });
}

export function realFunction(context: NodeContext, { builtin, args, type }: BuiltinCall): Real {
  const { operation } = builtin.traits;
  if (operation !== 'squareRoot' && operation !== 'min' && operation !== 'max') untranslatable();
  if (args.some((argument) => argument.type.size !== type.size)) untranslatable();
  const [a, b] = args.map((argument) => tested(context, context.real(argument)));
  const { sqrt, lt, gt } = instructionsFor(a);
  if (operation === 'squareRoot') return { ...a, code: sqrt(a.code), isUntested: true };
  return { ...a, code: select((operation === 'min' ? lt : gt)(a.code, b.code), a.code, b.code) };
}

export function extendedFunction(context: NodeContext, { builtin, args }: BuiltinCall): Pair {
  const { body } = context;
  const { operation } = builtin.traits;
  if (operation !== 'squareRoot' && operation !== 'min' && operation !== 'max') untranslatable();
  const [a, b] = args.map((argument) => widenedToExtended(context, argument));
  if (operation === 'squareRoot') return computePair(context, squareRoot, a.high, a.low);
  const test = operation === 'min' ? f64.lt : f64.gt;
  const isFirst = body.word(select(f64.eq(a.high, b.high), test(a.low, b.low), test(a.high, b.high)));
  return { high: body.double(select(isFirst, a.high, b.high)), low: body.double(select(isFirst, a.low, b.low)) };
}
