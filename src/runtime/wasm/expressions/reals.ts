/** Singles, doubles and `extended`. A result that is not finite may be a fault, so it is left to the walker. */

import type { BinaryOperator, Comparison } from '../../../language/operators/operators.ts';
import type { Binary, Conversion, Expression, Unary } from '../../../language/semantics/expression.ts';
import { isOrdinal, type Type } from '../../../language/types/types.ts';
import type { Check } from '../../../language/values/fault.ts';
import { Extended } from '../../../language/values/real/extended.ts';
import type { Value } from '../../../language/values/value.ts';
import { type Code, select, ValueType } from '../binary/code.ts';
import { f32, f64, i32, i64 } from '../binary/instructions.ts';
import { type Helper, set } from '../body.ts';
import { type Integer, type NodeContext, type Pair, type Real, untranslatable } from '../context.ts';
import * as extended from '../library/extended.ts';
import { magnitude } from '../library/wide.ts';
import { between, bounded, confined, fits, INT64, kept } from './ranges.ts';

const TESTS = { '=': 'eq', '<>': 'ne', '<': 'lt', '<=': 'le', '>': 'gt', '>=': 'ge' } as const;
const OPERATORS: Partial<Record<BinaryOperator, 'add' | 'sub' | 'mul' | 'div'>> = {
  '+': 'add',
  '-': 'sub',
  '*': 'mul',
  '/': 'div',
};
const ZERO = f64.const(0);
/** Doubles hold the halves between the integers of this range. */
const SMALL = between(-(2 ** 51), 2 ** 51);

export const isExtended = (type: Type): boolean => type.kind === 'real' && type.precision === 'extended';
export const isSingle = (type: Type): boolean => type.kind === 'real' && type.precision === 'single';
export const isNative = (type: Type): boolean =>
  isSingle(type) || (type.kind === 'real' && type.precision === 'double');
export const instructionsFor = ({ isSingle }: Pick<Real, 'isSingle'>): typeof f32 | typeof f64 =>
  isSingle ? f32 : f64;

export function realConstant(value: Value, type: Type): Real {
  if (typeof value !== 'number' || (isSingle(type) && !Object.is(Math.fround(value), value))) untranslatable();
  return { code: (isSingle(type) ? f32 : f64).const(value), isSingle: isSingle(type) };
}

/** The real, known to be what the walker would get, and cheap to repeat. */
export function tested(context: NodeContext, real: Real): Real {
  const code = context.body.keep(real.isSingle ? ValueType.F32 : ValueType.F64, real.code);
  const { ge, sub } = instructionsFor(real);
  // The difference is NaN exactly if the real is not finite.
  if (real.isUntested) context.missIf(i32.eqz(ge(sub(code, code), sub(code, code))));
  return { code, isSingle: real.isSingle };
}

export function doubleOf(context: NodeContext, expression: Expression): Code {
  const { code, isSingle } = tested(context, context.real(expression));
  return isSingle ? context.body.double(f64.promote(code)) : code;
}

function operandOf(context: NodeContext, expression: Expression, type: Type): Real {
  const real = context.real(expression);
  return real.isSingle === isSingle(type) ? real : untranslatable();
}

export function realBinary(context: NodeContext, { operator, left, right, type }: Binary): Real {
  const [a, b] = [operandOf(context, left, type), operandOf(context, right, type)];
  const name = OPERATORS[operator] ?? untranslatable();
  const code = instructionsFor(a)[name](a.code, name === 'div' ? tested(context, b).code : b.code);
  return { code, isSingle: a.isSingle, isUntested: true };
}

export function realUnary(context: NodeContext, { operator, operand, type }: Unary): Real {
  const real = operandOf(context, operand, type);
  const { abs, neg, mul } = instructionsFor(real);
  if (operator !== 'sqr') return { ...real, code: (operator === 'abs' ? abs : neg)(real.code) };
  const { code } = tested(context, { ...real, isUntested: false });
  return { ...real, code: mul(code, code), isUntested: true };
}

export function realConversion(context: NodeContext, { operand, type }: Conversion): Real {
  const result = { isSingle: isSingle(type) };
  if (isOrdinal(operand.type)) {
    const value = context.integer(operand);
    return { ...result, code: instructionsFor(result)[fits(value, INT64) ? 'convert_s' : 'convert_u'](value.code) };
  }
  if (!isNative(operand.type)) {
    const { high, low } = context.extended(operand);
    if (!result.isSingle) return { ...result, code: high };
    // Rounding twice goes wrong only where the double lies halfway between two singles.
    context.missIf(i32.and(f64.ne(low, 0), i64.eqz(i64.shl(i64.reinterpret(high), 36))));
    return { ...result, code: f32.demote(high), isUntested: true };
  }
  const real = context.real(operand);
  if (real.isSingle === result.isSingle) return real;
  return {
    ...result,
    code: (real.isSingle ? f64.promote : f32.demote)(real.code),
    isUntested: real.isUntested || result.isSingle,
  };
}

export function compareReals(context: NodeContext, operator: Comparison, left: Expression, right: Expression): Code {
  const test = f64[TESTS[operator]];
  if (isNative(left.type)) return test(doubleOf(context, left), doubleOf(context, right));
  const [a, b] = [context.extended(left), context.extended(right)];
  return select(f64.eq(a.high, b.high), test(a.low, b.low), test(a.high, b.high));
}

/** Whether compiled code computes with this real. Arithmetic on any other is left to the walker. */
export function isOrdinary(value: Value): boolean {
  if (!(value instanceof Extended)) return Number.isFinite(value);
  const high = value.toDouble();
  return value.isZero() || (Math.abs(high) > 2 ** -900 && Number.isFinite(high));
}

export function extendedConstant(value: Value): Pair {
  if (!(value instanceof Extended) || !isOrdinary(value)) untranslatable();
  const high = value.toDouble();
  return { high: f64.const(high), low: f64.const(value.subtract(Extended.fromNumber(high)).toDouble() + 0) };
}

/** Calls a helper of `library/extended.ts`. */
export function computePair(context: NodeContext, compute: Helper, ...args: Code[]): Pair {
  const { body } = context;
  const [high, low] = [body.temporary(ValueType.F64), body.temporary(ValueType.F64)];
  body.add(set(low, body.call(compute, ...args)), set(high, []));
  context.missesOften = true;
  context.missIf(f64.ne(high, high));
  return { high, low };
}

function negated({ body }: NodeContext, { high, low }: Pair): Pair {
  return { high: body.double(f64.neg(high)), low: body.double(f64.sub(0, low)) };
}

export function extendedBinary(context: NodeContext, { operator, left, right }: Binary): Pair {
  const [a, second] = [context.extended(left), context.extended(right)];
  const b = operator === '-' ? negated(context, second) : second;
  const compute = operator === '*' ? extended.multiply : operator === '/' ? extended.divide : extended.add;
  return computePair(context, compute, a.high, a.low, b.high, b.low);
}

export function extendedUnary(context: NodeContext, { operator, operand }: Unary): Pair {
  const { body } = context;
  const value = context.extended(operand);
  const { high, low } = value;
  if (operator === 'sqr') return computePair(context, extended.multiply, high, low, high, low);
  if (operator !== 'abs') return negated(context, value);
  return magnitude(body, value);
}

/** An integer or a real of any precision, as an `extended`. */
export function widenedToExtended(context: NodeContext, operand: Expression): Pair {
  if (isNative(operand.type)) return { high: doubleOf(context, operand), low: ZERO };
  return isOrdinal(operand.type) ? pairOfInteger(context, context.integer(operand)) : context.extended(operand);
}

export function pairOfInteger(context: NodeContext, integer: Integer): Pair {
  const { body } = context;
  const value = kept(context, confined(context, integer, between(-(2 ** 62), 2 ** 62)));
  const high = body.double(f64.convert_s(value.code));
  return { high, low: fits(value, SMALL) ? ZERO : body.double(f64.convert_s(i64.sub(value.code, i64.trunc(high)))) };
}

/** `justBelow` is what it means if only the last bits keep the value from a whole number. */
export function wholePart(
  context: NodeContext,
  rounding: 'trunc' | 'round' | 'floor' | 'ceil',
  operand: Expression,
  justBelow: Check = 'none',
): Integer {
  const { high, low } = widenedToExtended(context, operand);
  const range = low === ZERO ? between(-(2 ** 62), 2 ** 62) : SMALL;
  context.missIf(i32.eqz(f64.lt(f64.abs(high), Number(range.high) / 2)));
  const round = f64[rounding === 'round' ? 'nearest' : rounding];
  if (low === ZERO) return bounded(i64.trunc(round(high)), range);
  context.checkIf(i32.and(f64.eq(high, f64.trunc(high)), f64.lt(f64.mul(high, low), 0)), justBelow);
  // The rest matters only if the double is whole or halfway. A quarter in its place then has the same effect.
  const isOnEdge = i32.and(f64.eq(f64.add(high, high), f64.trunc(f64.add(high, high))), f64.ne(low, 0));
  return bounded(i64.trunc(round(select(isOnEdge, f64.add(high, f64.copysign(0.25, low)), high))), range);
}
