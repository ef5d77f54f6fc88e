/** Pascal's integer operators on intervals. Each result holds the exact result of every pair of operands. */

import * as integer from '../../../language/operators/integer.ts';
import { storageRange } from '../../../language/types/standard-types.ts';
import type { OrdinalType } from '../../../language/types/types.ts';
import { type Integer, toInteger } from '../../../language/values/value.ts';
import {
  between,
  EMPTY,
  greatest,
  hull,
  type Interval,
  includes,
  isSingle,
  join,
  least,
  meet,
  only,
} from './interval.ts';

type Storage = Pick<OrdinalType, 'size' | 'signed'>;

const storages = new Map<number, Interval>();

/** All that a variable of the type can hold: one of `1..10` can hold 200. */
export function storageOf(type: Storage): Interval {
  const key = type.signed ? -type.size : type.size;
  const storage = storages.get(key) ?? between(...storageRange(type));
  storages.set(key, storage);
  return storage;
}

/** The sum of two bounds, which are not opposite infinities. */
export function plus(a: Integer, b: Integer): Integer {
  if (a === Infinity || a === -Infinity) return a;
  return b === Infinity || b === -Infinity ? b : integer.add(a, b);
}

export function minus(a: Integer, b: Integer): Integer {
  return plus(a, typeof b === 'number' ? 0 - b : -b);
}

export function add(a: Interval, b: Interval): Interval {
  return a === EMPTY || b === EMPTY ? EMPTY : { low: plus(a.low, b.low), high: plus(a.high, b.high) };
}

export function subtract(a: Interval, b: Interval): Interval {
  return a === EMPTY || b === EMPTY ? EMPTY : { low: minus(a.low, b.high), high: minus(a.high, b.low) };
}

/** For an operation that is monotone in each operand, on finite intervals. */
function atCorners(a: Interval, b: Interval, operate: (left: Integer, right: Integer) => Integer): Interval {
  if (a === EMPTY || b === EMPTY) return EMPTY;
  return hull([operate(a.low, b.low), operate(a.low, b.high), operate(a.high, b.low), operate(a.high, b.high)]);
}

export function multiply(a: Interval, b: Interval): Interval {
  return atCorners(a, b, integer.multiply);
}

export function absolute(a: Interval): Interval {
  const natural = between(0, Infinity);
  return join(meet(a, natural), meet(subtract(only(0), a), natural));
}

/** A divisor of 0 has no result, here and in the two kinds of `mod`. */
export function divide(a: Interval, b: Interval): Interval {
  const [negative, positive] = [meet(b, between(-Infinity, -1)), meet(b, between(1, Infinity))];
  return join(atCorners(a, negative, integer.quotient), atCorners(a, positive, integer.quotient));
}

export function remainder(a: Interval, b: Interval): Interval {
  const size = absolute(b);
  if (a === EMPTY || size.high <= 0) return EMPTY;
  if (isSingle(b) && isSingle(divide(a, b))) return atCorners(a, b, integer.remainder);
  const largest = minus(size.high, 1);
  return between(greatest(least(a.low, 0), minus(0, largest)), least(greatest(a.high, 0), largest));
}

export function isoModulo(a: Interval, b: Interval): Interval {
  const modulus = meet(b, between(1, Infinity));
  return a.low >= 0 ? remainder(a, modulus) : between(0, minus(modulus.high, 1));
}

/** The least interval from a negative power of two to one less than its opposite that holds both. */
function bitsOf(a: Interval, b: Interval): Interval {
  const { low, high } = join(a, b);
  const largest = BigInt(greatest(high, minus(-1, low)));
  const power = largest === 0n ? 1n : 1n << BigInt(largest.toString(2).length);
  return between(low < 0 ? toInteger(-power) : 0, toInteger(power - 1n));
}

const BITWISE = { and: integer.bitAnd, or: integer.bitOr, xor: integer.bitXor };

export function bitwise(operator: keyof typeof BITWISE, a: Interval, b: Interval): Interval {
  if (a === EMPTY || b === EMPTY) return EMPTY;
  if (isSingle(a) && isSingle(b)) return only(BITWISE[operator](a.low, b.low));
  const bits = bitsOf(a, b);
  if (operator === 'and') {
    return [a, b].filter(({ low }) => low >= 0).reduce((all, { high }) => meet(all, between(0, high)), bits);
  }
  return operator === 'or' && bits.low === 0 ? between(greatest(a.low, b.low), bits.high) : bits;
}

export function shift(operator: 'shl' | 'shr', a: Interval, count: Interval, type: Storage): Interval {
  if (a === EMPTY || count === EMPTY) return EMPTY;
  const counts = between(0, type.size === 8 ? 63 : 31);
  const { low, high } = includes(counts, count) ? count : counts;
  const powers = between(toInteger(1n << BigInt(low)), toInteger(1n << BigInt(high)));
  if (operator === 'shl') return wrap(multiply(a, powers), type);
  return wrap(divide(wrap(a, { size: type.size, signed: false }), powers), type);
}

/** What storage of this size and sign holds after one of the values is written to it. */
export function wrap(a: Interval, type: Storage): Interval {
  const storage = storageOf(type);
  if (includes(storage, a)) return a;
  const [low, high] = [integer.wrap(a.low, type), integer.wrap(a.high, type)];
  return minus(high, low) === minus(a.high, a.low) ? { low, high } : storage;
}
