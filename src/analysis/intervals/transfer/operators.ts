/** The values of operators and conversions, with the checks that they make. */

import { toExtended } from '../../../language/operators/real-arithmetic.ts';
import type { Binary, Constant, Conversion, Expression, Unary } from '../../../language/semantics/expression.ts';
import { LONG_STRING } from '../../../language/types/standard-types.ts';
import { isOrdinal, isString, type OrdinalType, type Type } from '../../../language/types/types.ts';
import type { Check } from '../../../language/values/fault.ts';
import { Extended } from '../../../language/values/real/extended.ts';
import type { Integer } from '../../../language/values/value.ts';
import * as arithmetic from '../domain/arithmetic.ts';
import { between, contains, type Interval, includes, ONE, only, ZERO, ZERO_OR_ONE } from '../domain/interval.ts';
import { difference, lesserOf, quotient, rest, sum, wrapped } from '../domain/symbolic.ts';
import { plain, type Term } from '../domain/term.ts';
import { rangeOf } from '../model/layout.ts';
import type { Evaluation } from './evaluation.ts';
import { checkNotZero, checkWithin, limitsOf } from './guards.ts';
import type { Guard } from './outcome.ts';

export function constantValue({ type, value }: Constant): Interval {
  if (isOrdinal(type)) return only(value as Integer);
  if (isString(type)) return only(String(value).length);
  if (type.kind === 'real') return toExtended(value).compare(Extended.ZERO) === 0 ? ZERO : ONE;
  if (type.kind === 'set') return ZERO_OR_ONE;
  return value === 0 ? ZERO : rangeOf(type);
}

/** Fits the exact result of an operator to its type. */
function overflowInto(evaluation: Evaluation, expression: Unary | Binary, exact: Term): Term {
  const type = expression.type as OrdinalType;
  if (expression.overflow === 'none') return wrapped(exact, type);
  const guard: Guard = { kind: 'overflow', expression, subject: expression, faults: expression.overflow === 'fault' };
  return wrapped(checkWithin(evaluation, guard, exact, limitsOf(arithmetic.storageOf(type))), type);
}

export function unaryValue(evaluation: Evaluation, unary: Unary): Term {
  const { operator, type } = unary;
  const operand = evaluation.value(unary.operand);
  if (operator === 'odd') return plain(arithmetic.bitwise('and', operand.interval, ONE));
  if (operator === 'trunc' || operator === 'round') return plain(rangeOf(type));
  if (!isOrdinal(type)) return plain(operator === 'sqr' ? rangeOf(type) : operand.interval);
  const size = arithmetic.absolute(operand.interval);
  switch (operator) {
    case 'not':
      return plain(arithmetic.wrap(arithmetic.subtract(only(-1), operand.interval), type));
    case 'negate':
      return overflowInto(evaluation, unary, plain(arithmetic.subtract(ZERO, operand.interval)));
    case 'abs':
      return overflowInto(evaluation, unary, plain(size));
    case 'sqr':
      return overflowInto(evaluation, unary, plain(arithmetic.multiply(size, size)));
  }
}

export function binaryValue(evaluation: Evaluation, binary: Binary): Term {
  const { type } = binary;
  if (type.kind === 'real') return realValue(evaluation, binary);
  const [left, right] = [evaluation.value(binary.left), evaluation.value(binary.right)];
  if (isString(type)) return cut(sum(left, right), type);
  return isOrdinal(type) ? integerValue(evaluation, binary, left, right) : plain(rangeOf(type));
}

/** The length of a string or an array once it has the type. A short string is cut, and the others run out of memory. */
export function cut(length: Term, type: Type): Term {
  if (type.kind === 'shortString') return lesserOf(length, plain(only(type.capacity)));
  return { ...length, interval: lesserOf(length, plain(only(rangeOf(type).high))).interval };
}

function integerValue(evaluation: Evaluation, binary: Binary, left: Term, right: Term): Term {
  const { operator } = binary;
  const type = binary.type as OrdinalType;
  const guard: Guard = { kind: 'division', expression: binary, subject: binary.right, faults: true };
  switch (operator) {
    case '+':
      return overflowInto(evaluation, binary, sum(left, right));
    case '-':
      return overflowInto(evaluation, binary, difference(evaluation.context, left, right));
    case '*':
      return overflowInto(evaluation, binary, plain(arithmetic.multiply(left.interval, right.interval)));
    case '/':
    case 'div':
      checkNotZero(evaluation, guard, right);
      return overflowInto(evaluation, binary, quotient(evaluation.context, left, right.interval));
    case 'mod':
      checkNotZero(evaluation, guard, right);
      return wrapped(rest(left, right, arithmetic.remainder(left.interval, right.interval)), type);
    case 'isoMod':
      checkWithin(evaluation, guard, right, limitsOf(between(1, Infinity)));
      return rest(left, right, arithmetic.isoModulo(left.interval, right.interval));
    case 'and':
    case 'or':
    case 'xor':
      return plain(arithmetic.wrap(arithmetic.bitwise(operator, left.interval, right.interval), type));
    case 'shl':
    case 'shr': {
      const halves = operator === 'shr' && includes(ONE, right.interval) && left.interval.low >= 0;
      if (halves && includes(arithmetic.storageOf(type), left.interval)) {
        return quotient(evaluation.context, left, only(2));
      }
      return plain(arithmetic.shift(operator, left.interval, right.interval, type));
    }
    default:
      return plain(rangeOf(type));
  }
}

function realValue(evaluation: Evaluation, binary: Binary): Term {
  const { operator, left, right } = binary;
  const first = evaluation.value(left);
  if (operator === '/') {
    const subject = right.kind === 'conversion' && isOrdinal(right.operand.type) ? right.operand : right;
    checkNotZero(
      evaluation,
      { kind: 'division', expression: binary, subject, faults: true },
      evaluation.value(subject),
    );
    return plain(ZERO_OR_ONE);
  }
  const second = evaluation.value(right);
  // A product can underflow to zero, but not if one factor is at least 1.
  const isScaled = operator === '*' && (isAtLeastOne(left) || isAtLeastOne(right));
  return plain(isScaled && first.interval.low === 1 && second.interval.low === 1 ? ONE : ZERO_OR_ONE);
}

function isAtLeastOne(real: Expression): boolean {
  return real.kind === 'constant' && toExtended(real.value).abs().compare(Extended.fromNumber(1)) >= 0;
}

export function conversionValue(evaluation: Evaluation, conversion: Conversion): Term {
  const { type: to, operand, check } = conversion;
  const from = operand.type;
  const value = evaluation.value(operand);
  if (isOrdinal(from) && isOrdinal(to)) return wrapped(narrowed(evaluation, conversion, value, check), to);
  if (isString(to)) {
    if (isString(from)) return cut(value, to);
    const longest = from.kind === 'array' ? between(0, from.size) : rangeOf(LONG_STRING);
    return cut(plain(from.kind === 'char' ? ONE : longest), to);
  }
  if (to.kind === 'real' && isOrdinal(from)) return plain(contains(value.interval, 0) ? ZERO_OR_ONE : ONE);
  return keepsZero(from, to) ? value : plain(rangeOf(to));
}

/** Whether a conversion gives zero, or nil, for that and for nothing else. */
function keepsZero(from: Type, to: Type): boolean {
  if (from.kind === 'real' && to.kind === 'real') {
    const isFloating = from.precision !== 'comp' && from.precision !== 'currency';
    return to.precision === 'extended' || (to.precision === 'double' && isFloating && from.size <= to.size);
  }
  return [from, to].every(({ kind }) => kind === 'pointer' || kind === 'class' || kind === 'routine');
}

/** A value that misses a subrange, or any type under `{$R+}`, fails a range check. One that only wraps overflows. */
function narrowed(evaluation: Evaluation, conversion: Conversion, value: Term, check: Check): Term {
  if (check === 'none') return value;
  const type = conversion.type as OrdinalType;
  const range = between(type.low, type.high);
  const kind = check === 'fault' || !includes(range, arithmetic.storageOf(type)) ? 'range' : 'overflow';
  const guard: Guard = { kind, expression: conversion, subject: conversion.operand, faults: check === 'fault' };
  return checkWithin(evaluation, guard, value, limitsOf(range));
}
