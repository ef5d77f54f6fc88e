/** The library's functions that have an `operation` among their traits. */

import { PRIMITIVES } from '../../../language/library/primitives.ts';
import type { Operation } from '../../../language/library/traits.ts';
import type { BuiltinCall, Expression } from '../../../language/semantics/expression.ts';
import { isOrdinal } from '../../../language/types/types.ts';
import { type Code, select } from '../binary/code.ts';
import { f64, i32, i64 } from '../binary/instructions.ts';
import type { Helper } from '../body.ts';
import { type Integer, type NodeContext, type Pair, type Real, untranslatable } from '../context.ts';
import { squareRoot } from '../library/extended.ts';
import { arccos, arcsin, hypot, integerPower, log10, logN, power } from '../library/math-functions.ts';
import { isPowerOf, isPrime } from '../library/number-theory.ts';
import { arctan, arctan2, cos, exp, ln, log2, sin, tan } from '../library/transcendental.ts';
import { either, isGreater } from '../library/wide.ts';
import { bitFunction } from './bits.ts';
import { compare } from './integers.ts';
import {
  between,
  bounded,
  confined,
  constant,
  fits,
  fromTruth,
  INT64,
  isOutside,
  kept,
  larger,
  smaller,
  truthOf,
  wrapped,
} from './ranges.ts';
import { computePair, instructionsFor, tested, wholePart, widenedToExtended } from './reals.ts';
import { checksumOf, compareMemory, comparison, parsed, position, wordBetween } from './text-functions.ts';
import { endTest } from './windows.ts';

/** Trial division of a larger number would take too long for one node. */
const LARGEST_TRIED = 2 ** 24;
const HALF_OF_INT64 = { low: INT64.low / 2n, high: INT64.high / 2n };
const OF_EXTENDEDS: Partial<Record<Operation, Helper>> = {
  squareRoot,
  hypot,
  exp,
  ln,
  log2,
  log10,
  logN,
  sin,
  cos,
  tan,
  arcsin,
  arccos,
  arctan,
  arctan2,
  power,
  integerPower,
};

export function integerFunction(context: NodeContext, call: BuiltinCall): Integer {
  const { builtin, args, type } = call;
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
    case 'roundHalfAway': {
      const { high } = widenedToExtended(context, args[0]);
      // It differs from `round` only at a tie.
      context.missesOften = true;
      context.missIf(f64.eq(f64.abs(f64.sub(high, f64.trunc(high))), 0.5));
      return wholePart(context, 'round', args[0]);
    }
    case 'sign': {
      if (!isOrdinal(args[0].type)) untranslatable();
      const value = integer(args[0]);
      const [above, below] = (['>', '<'] as const).map((test) => compare(context, test, value, constant(0)));
      return bounded(i64.extend_s(i32.sub(above, below)), between(-1, 1));
    }
    case 'inRange': {
      if (!isOrdinal(args[0].type)) untranslatable();
      const [value, low, high] = args.map(integer);
      return fromTruth(i32.and(compare(context, '>=', value, low), compare(context, '<=', value, high)));
    }
    case 'populationCount':
    case 'highestBit':
    case 'lowestBit':
    case 'lowerHalf':
    case 'upperHalf':
    case 'rotateLeft':
    case 'rotateRight':
    case 'arithmeticShift':
      return bitFunction(context, call);
    case 'upperCase':
    case 'lowerCase': {
      const letter = integer(args[0]);
      const first = operation === 'upperCase' ? 97 : 65;
      const changed = select(isOutside(letter, between(first, first + 25)), letter.code, i64.xor(letter.code, 32));
      return fits(letter, between(0, 255)) ? bounded(changed, between(0, 255)) : untranslatable();
    }
    case 'position':
      return position(context, args);
    case 'checksum':
      return checksumOf(context, args[0]);
    case 'difference':
    case 'order':
    case 'equality':
      return comparison(context, call);
    case 'differenceOfBytes':
    case 'equalityOfBytes':
      return compareMemory(context, call);
    case 'parseInteger':
    case 'parseError':
      return parsed(context, call);
    case 'eof':
    case 'eoln':
      return endTest(context, call);
    default:
      return fromTruth(predicateTest(context, call));
  }
}

/** `prime`, `powerof` and `congruent`. */
function predicateTest(context: NodeContext, { builtin, args }: BuiltinCall): Code {
  const { body } = context;
  const word = (index: number, low: number, high = 2 ** 31 - 1): Code => wordBetween(context, args[index], low, high);
  if (builtin === PRIMITIVES.prime) return body.word(body.call(isPrime, word(0, 0, LARGEST_TRIED)));
  if (builtin === PRIMITIVES.powerOf) return body.word(body.call(isPowerOf, word(0, 0), word(1, 2)));
  if (builtin !== PRIMITIVES.congruent) untranslatable();
  const [number, residue] = args.slice(0, 2).map((it) => confined(context, context.integer(it), HALF_OF_INT64).code);
  return i64.eqz(i64.rem_s(i64.sub(number, residue), i64.extend_u(word(2, 1))));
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
  if (operation === 'wholePart' || operation === 'fraction') return realPart(context, operation, args[0]);
  const helper = operation && OF_EXTENDEDS[operation];
  if (!helper && operation !== 'min' && operation !== 'max') untranslatable();
  const operands = args.map((argument) => widenedToExtended(context, argument));
  if (helper) return computePair(context, helper, ...operands.flatMap(({ high, low }) => [high, low]));
  const [a, b] = operands;
  return either(body, operation === 'min' ? isGreater(body, b, a) : isGreater(body, a, b), a, b);
}

/** `int` and `frac` of a positive number that a double holds. */
function realPart(context: NodeContext, part: 'wholePart' | 'fraction', argument: Expression): Pair {
  const { body } = context;
  const { high, low } = widenedToExtended(context, argument);
  context.missesOften = true;
  context.missIf(i32.or(f64.ne(low, 0), i32.eqz(i32.and(f64.gt(high, 0), f64.lt(high, 2 ** 63)))));
  return { high: body.double(part === 'wholePart' ? f64.trunc(high) : f64.sub(high, f64.trunc(high))), low };
}
