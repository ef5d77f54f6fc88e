/** What Pascal's operators compute, for the interpreter, the specialiser and constant folding alike. */

import { INT64 } from '../types/standard-types.ts';
import { isOrdinal, isString, type OrdinalType, type Type } from '../types/types.ts';
import { type Check, Fault } from '../values/fault.ts';
import { Extended } from '../values/real/extended.ts';
import { isMember } from '../values/sets.ts';
import type { Integer, Value } from '../values/value.ts';
import * as integer from './integer.ts';
import { isNative, type RealOperator, realOperation, toExtended, wholePart } from './real-arithmetic.ts';

/**
 * `not` is logical on booleans and bitwise on integers. `trunc` and `round` take a real and give an `int64`.
 * A `trunc` with an overflow check has an operand that the library has rounded, and tells when that decides its result.
 */
export type UnaryOperator = 'negate' | 'not' | 'abs' | 'sqr' | 'odd' | 'trunc' | 'round';

export type Comparison = '=' | '<>' | '<' | '<=' | '>' | '>=';

/**
 * `+` also joins strings and sets, and moves a pointer by a number of bytes. `mod` has the sign of the dividend, and
 * `isoMod` is never negative. `and`, `or` and `xor` evaluate both operands; on sets, `xor` is `><`.
 */
export type BinaryOperator =
  '+' | '-' | '*' | '/' | 'div' | 'mod' | 'isoMod' | 'and' | 'or' | 'xor' | 'shl' | 'shr' | 'in' | Comparison;

/** The parts of a checked expression that decide what its operator computes. */
interface UnaryShape {
  readonly operator: UnaryOperator;
  readonly type: Type;
  readonly overflow: Check;
}

interface BinaryShape {
  readonly operator: BinaryOperator;
  readonly left: { readonly type: Type };
  readonly type: Type;
  readonly overflow: Check;
}

export type UnaryOperation = (operand: Value) => Value;
export type BinaryOperation = (left: Value, right: Value) => Value;

/** An operation throws a `Fault` where the program would fail. */
export function unaryOperation({ operator, type, overflow }: UnaryShape, notify: integer.Notify): UnaryOperation {
  if (operator === 'trunc' && overflow !== 'none') return (value) => truncateInexact(value, notify);
  if (operator === 'trunc' || operator === 'round') return (value) => wholePart(operator, value);
  if (operator === 'odd') return (value) => integer.bitAnd(value as Integer, 1);
  if (operator === 'sqr') {
    const multiply = binaryOperation({ operator: '*', left: { type }, type, overflow }, notify);
    return (value) => multiply(value, value);
  }
  if (type.kind === 'boolean') return (value) => Number(value === 0);
  if (type.kind === 'real') {
    if (operator === 'abs') return (value) => (value instanceof Extended ? value.abs() : Math.abs(value as number));
    return (value) => (value instanceof Extended ? value.negate() : -(value as number));
  }
  const ordinal = type as OrdinalType;
  if (operator === 'not') return (value) => integer.wrap(integer.subtract(-1, value as Integer), ordinal);
  const fit = integer.overflowInto(ordinal, overflow, notify);
  return (value) =>
    fit(operator === 'abs' && (value as Integer) >= 0 ? (value as Integer) : integer.subtract(0, value as Integer));
}

/** How near, in parts of its size, a value from `ln` or `exp` must be to a whole number for the last bits to decide. */
const LAST_BITS = 2 ** -58;

function truncateInexact(value: Value, notify: integer.Notify): Integer {
  const [whole, nearest] = [wholePart('trunc', value), wholePart('round', value)];
  const distance = toExtended(value).subtract(Extended.fromInteger(nearest)).abs().toDouble();
  if (whole !== nearest && distance <= Math.abs(Number(nearest)) * LAST_BITS) {
    const cause = `trunc gives ${whole} for a value that only rounding errors keep from ${nearest}`;
    notify('rounding', `${cause}, and another processor may give ${nearest}; use round`);
  }
  return whole;
}

export function binaryOperation(shape: BinaryShape, notify: integer.Notify): BinaryOperation {
  const { operator, type } = shape;
  if (isComparison(operator)) return comparison(operator, shape.left.type);
  if (operator === 'in') return (ordinal, set) => Number(isMember(ordinal as Integer, set as bigint));
  if (type.kind === 'real') return realOperation(operator as RealOperator, type.precision);
  if (type.kind === 'set') return setOperation(operator) as BinaryOperation;
  if (isString(type)) return concatenation(type.kind === 'shortString' ? type.capacity : Infinity, notify);
  return integerOperation(operator, isOrdinal(type) ? type : INT64, shape.overflow, notify) as BinaryOperation;
}

const COMPARISONS: Record<Comparison, (left: Integer | string, right: Integer | string) => number> = {
  '=': (a, b) => Number(a === b),
  '<>': (a, b) => Number(a !== b),
  '<': (a, b) => Number(a < b),
  '<=': (a, b) => Number(a <= b),
  '>': (a, b) => Number(a > b),
  '>=': (a, b) => Number(a >= b),
};

/** For each comparison, the one that holds when it does not. Other operators have none. */
export const NEGATIONS: Readonly<Record<Comparison, Comparison> & Partial<Record<string, Comparison>>> = {
  '<': '>=',
  '<=': '>',
  '>': '<=',
  '>=': '<',
  '=': '<>',
  '<>': '=',
};

export function isComparison(operator: BinaryOperator): operator is Comparison {
  return operator in COMPARISONS;
}

function comparison(operator: Comparison, operands: Type): BinaryOperation {
  const compare = COMPARISONS[operator];
  if (operands.kind === 'real' && !isNative(operands.precision)) {
    return (left, right) => compare((left as Extended).compare(right as Extended), 0);
  }
  if (operands.kind === 'set' && (operator === '<=' || operator === '>=')) {
    return (left, right) => Number(((left as bigint) & (right as bigint)) === (operator === '<=' ? left : right));
  }
  return compare as BinaryOperation;
}

function setOperation(operator: BinaryOperator): (left: bigint, right: bigint) => bigint {
  if (operator === '+') return (a, b) => a | b;
  if (operator === '-') return (a, b) => a & ~b;
  return operator === '*' ? (a, b) => a & b : (a, b) => a ^ b;
}

function concatenation(capacity: number, notify: integer.Notify): BinaryOperation {
  return (left, right) => {
    const joined = (left as string) + (right as string);
    if (joined.length <= capacity) return joined;
    notify('truncation', `a string of ${joined.length} characters is cut to ${capacity}`);
    return joined.slice(0, capacity);
  };
}

function divisor(value: Integer): Integer {
  if (value === 0) throw new Fault(200, 'division by zero');
  return value;
}

function isoModulo(dividend: Integer, modulus: Integer): Integer {
  if (modulus < 0) throw new Fault(200, `ISO Pascal's mod needs a positive divisor, not ${modulus}`);
  const rest = integer.remainder(dividend, divisor(modulus));
  return rest < 0 ? integer.add(rest, modulus) : rest;
}

function integerOperation(
  operator: Exclude<BinaryOperator, Comparison | 'in'>,
  type: OrdinalType,
  overflow: Check,
  notify: integer.Notify,
): (left: Integer, right: Integer) => Integer {
  const fit = integer.overflowInto(type, overflow, notify);
  switch (operator) {
    case '+':
      return (a, b) => fit(integer.add(a, b));
    case '-':
      return (a, b) => fit(integer.subtract(a, b));
    case '*':
      return (a, b) => fit(integer.multiply(a, b));
    case '/':
    case 'div':
      return (a, b) => fit(integer.quotient(a, divisor(b)));
    case 'mod':
      return (a, b) => integer.wrap(integer.remainder(a, divisor(b)), type);
    case 'isoMod':
      return isoModulo;
    case 'and':
      return (a, b) => integer.wrap(integer.bitAnd(a, b), type);
    case 'or':
      return (a, b) => integer.wrap(integer.bitOr(a, b), type);
    case 'xor':
      return (a, b) => integer.wrap(integer.bitXor(a, b), type);
    case 'shl':
      return (a, b) => integer.shiftLeft(a, b, type);
    case 'shr':
      return (a, b) => integer.shiftRight(a, b, type);
  }
}
