/** Operators on numbers, with the result types that fpc gives them on a 64-bit machine. */

import type { Span } from '../../../base/source.ts';
import { type BinaryOperator, isComparison } from '../../operators/operators.ts';
import * as standard from '../../types/standard-types.ts';
import type { IntegerType, RealType, Type } from '../../types/types.ts';
import type { Check } from '../../values/fault.ts';
import { Extended } from '../../values/real/extended.ts';
import type { Integer } from '../../values/value.ts';
import type { Expression } from '../expression.ts';
import { binary, constant, converted, narrowed, smallestIntegerType } from './build.ts';
import { sameType } from './compatibility.ts';
import { asSigned, PROMOTED_QWORD } from './narrowing.ts';

const { BOOLEAN, LONGINT, LONGWORD, INT64, QWORD, SINGLE, DOUBLE, EXTENDED, COMP, CURRENCY } = standard;

export type Operands = readonly [Expression, Expression];

export function isQword(type: Type): boolean {
  return type.kind === 'integer' && type.size === 8 && type.high > INT64.high;
}

function isInt64(type: Type): boolean {
  return type.size === 8 && !isQword(type);
}

export function integerOperation(
  operator: BinaryOperator,
  operands: Operands,
  span: Span,
  overflow: Check,
): Expression {
  if (operands.every(({ kind }) => kind === 'constant')) return foldIntegers(operator, operands, span);
  const type = computationType(operator, operands);
  const [left, right] = operands;
  if (isComparison(operator)) return binary(operator, [seenAs(left, type), seenAs(right, type)], BOOLEAN, span);
  if (operator === 'div' || operator === 'mod' || operator === 'isoMod') {
    return binary(operator, [seenAs(left, type), seenAs(right, type)], type, span, overflow);
  }
  if (operator !== '+' && operator !== '-' && operator !== '*') return binary(operator, operands, type, span);
  return binary(operator, type.signed ? [asSigned(left), asSigned(right)] : operands, type, span, overflow);
}

/** Constants are exact from the least `int64` to the greatest `qword`. */
function foldIntegers(operator: BinaryOperator, operands: Operands, span: Span): Expression {
  if (isComparison(operator)) return binary(operator, operands, BOOLEAN, span);
  const [first, second] = operands.some(({ type }) => isQword(type)) ? [QWORD, INT64] : [INT64, QWORD];
  const exact = binary(operator, operands, first, span, 'fault');
  if (exact.kind === 'constant') return narrowed(exact);
  const other = binary(operator, operands, second, span, 'fault');
  return narrowed(other.kind === 'constant' ? other : binary(operator, operands, first, span, 'none'));
}

function computationType(operator: BinaryOperator, [left, right]: Operands): IntegerType {
  const types = [left.type, right.type] as IntegerType[];
  const [a, b] = types;
  switch (operator) {
    case 'shl':
    case 'shr':
      if (a.size === 8) return isQword(a) ? QWORD : INT64;
      return a.signed ? LONGINT : LONGWORD;
    case 'div':
    case 'mod':
    case 'isoMod':
      return types.some(isQword) && !mayBeNegative(left) && !mayBeNegative(right) ? QWORD : INT64;
    case 'and':
      if (types.some(isQword)) return QWORD;
      if (types.some(isInt64)) return INT64;
      return types.some(({ size, signed }) => size === 4 && !signed) ? LONGWORD : commonStorage(a, b);
    case 'or':
    case 'xor':
      if (types.some(isInt64)) return INT64;
      if (types.some(isQword)) return QWORD;
      return a.signed === b.signed ? commonStorage(a, b) : INT64;
    default:
      return sumType(operator, types);
  }
}

function sumType(operator: BinaryOperator, types: readonly IntegerType[]): IntegerType {
  if (types.some(isInt64)) return INT64;
  if (types.some((type) => isQword(type) && type !== PROMOTED_QWORD)) return QWORD;
  if (types.includes(PROMOTED_QWORD)) return PROMOTED_QWORD;
  return (operator === '+' || operator === '*') && types.every(({ signed }) => !signed) ? PROMOTED_QWORD : INT64;
}

function commonStorage(a: IntegerType, b: IntegerType): IntegerType {
  const [[lowA, highA], [lowB, highB]] = [standard.storageRange(a), standard.storageRange(b)];
  return smallestIntegerType(Math.min(Number(lowA), Number(lowB)), Math.max(Number(highA), Number(highB)));
}

function mayBeNegative(value: Expression): boolean {
  return value.kind === 'constant' ? (value.value as Integer) < 0 : (value.type as IntegerType).signed;
}

/** An operand as the machine sees it in a signed or an unsigned 64-bit register. */
export function seenAs(value: Expression, type: IntegerType): Expression {
  if (!type.signed) return mayBeNegative(value) ? converted(value, QWORD, 'notice') : value;
  const operand = asSigned(value);
  return isQword(operand.type) ? converted(operand, INT64, 'notice') : operand;
}

export function realOperation(operator: BinaryOperator, [left, right]: Operands, span: Span): Expression {
  const type = commonRealType(left.type, right.type);
  const isFixedPoint = type === CURRENCY || (type === COMP && operator === '/');
  const computed = isFixedPoint ? EXTENDED : type;
  const operand = (value: Expression): Expression =>
    toReal(type === CURRENCY && value.kind === 'constant' ? toReal(value, type) : value, computed);
  const operands = [operand(left), operand(right)] as const;
  if (isComparison(operator)) return binary(operator, operands, BOOLEAN, span);
  const result = binary(operator, operands, computed, span);
  const isWhole = ({ type: own }: Expression): boolean =>
    own.kind === 'integer' ||
    (own.kind === 'real' && own.precision === 'currency' && own !== standard.COMPUTED_CURRENCY);
  const isExact = operator === '*' ? left.type.kind === 'integer' || right.type.kind === 'integer' : operator !== '/';
  if (type === CURRENCY && isExact && isWhole(left) && isWhole(right)) return toReal(result, CURRENCY);
  if (result.kind !== 'constant' && operator === '/') return infinity(operands, span) ?? inCurrency(result, type);
  return inCurrency(result, type);
}

function inCurrency(value: Expression, type: RealType): Expression {
  return type === CURRENCY ? toReal(value, standard.COMPUTED_CURRENCY) : value;
}

/** A constant that is divided by a constant zero is how Pascal spells an infinity or a NaN. */
function infinity(operands: Operands, span: Span): Expression | undefined {
  const [dividend, divisor] = operands.map((operand) => {
    const double = toReal(operand, DOUBLE);
    return double.kind === 'constant' ? (double.value as number) : undefined;
  });
  if (dividend === undefined || divisor !== 0) return undefined;
  const { type } = operands[0];
  return constant(type === EXTENDED ? Extended.fromNumber(dividend / divisor) : dividend / divisor, type, span);
}

const REAL_TYPES = { single: SINGLE, double: DOUBLE, extended: EXTENDED, comp: COMP, currency: CURRENCY };

/** An integer takes the type of the real beside it, so `n * 0.5` is a single. */
function commonRealType(a: Type, b: Type): RealType {
  const reals = [a, b].flatMap((type) => (type.kind === 'real' ? [REAL_TYPES[type.precision]] : []));
  if (reals.length === 0) return DOUBLE;
  if (reals.includes(CURRENCY)) return CURRENCY;
  if (reals.every((type) => type === reals[0])) return reals[0];
  return reals.includes(EXTENDED) || reals.includes(COMP) ? EXTENDED : DOUBLE;
}

export function toReal(value: Expression, type: RealType): Expression {
  return sameType(value.type, type) ? value : converted(value, type, 'none');
}
