/** The operators of `language/operators` on integers: computed exactly, and then fitted to their type. */

import type { BinaryOperator, Comparison } from '../../../language/operators/operators.ts';
import type { Unary } from '../../../language/semantics/expression.ts';
import type { OrdinalType } from '../../../language/types/types.ts';
import type { Check } from '../../../language/values/fault.ts';
import { type Code, select } from '../binary/code.ts';
import { type Binary, f64, i32, i64 } from '../binary/instructions.ts';
import { type Integer, type NodeContext, untranslatable } from '../context.ts';
import {
  between,
  bounded,
  confined,
  constant,
  fits,
  fromTruth,
  INT32,
  INT64,
  isOutside,
  kept,
  larger,
  overlap,
  QWORD,
  type Range,
  rangeOf,
  type Storage,
  smaller,
  truthOf,
  UNBOUNDED,
  wrapped,
} from './ranges.ts';

type Arithmetic = '+' | '-' | '*';

const ARITHMETIC: Record<Arithmetic, Binary> = { '+': i64.add, '-': i64.sub, '*': i64.mul };

/** Signed, and unsigned. */
const COMPARISONS: Record<Comparison, readonly [Binary, Binary]> = {
  '=': [i64.eq, i64.eq],
  '<>': [i64.ne, i64.ne],
  '<': [i64.lt_s, i64.lt_u],
  '<=': [i64.le_s, i64.le_u],
  '>': [i64.gt_s, i64.gt_u],
  '>=': [i64.ge_s, i64.ge_u],
};

export function compare(context: NodeContext, operator: Comparison, a: Integer, b: Integer): Code {
  const [signed, unsigned] = COMPARISONS[operator];
  if (a.low >= 0n && b.low >= 0n) return unsigned(a.code, b.code);
  return signed(confined(context, a, INT64).code, confined(context, b, INT64).code);
}

/** A conversion to an ordinal type. */
export function narrowed(context: NodeContext, value: Integer, type: OrdinalType, check: Check): Integer {
  return fitted(context, value, between(type.low, type.high), type, check);
}

function fitted(context: NodeContext, value: Integer, allowed: Range, storage: Storage, check: Check): Integer {
  if (fits(value, allowed)) return value;
  if (check === 'fault') return confined(context, value, allowed);
  if (check === 'none') return wrapped(value, storage);
  const known = kept(context, value);
  context.checkIf(isOutside(known, allowed), check);
  return wrapped(known, storage);
}

export function integerOperation(
  context: NodeContext,
  operator: BinaryOperator,
  a: Integer,
  b: Integer,
  type: Storage,
  check: Check,
): Integer {
  switch (operator) {
    case '+':
    case '-':
    case '*':
      return arithmetic(context, operator, a, b, type, check);
    case '/':
    case 'div':
      return fitted(context, divided(context, 'div', a, b), rangeOf(type), type, check);
    case 'mod':
      return wrapped(divided(context, 'rem', a, b), type);
    case 'isoMod':
      return isoModulo(context, a, kept(context, confined(context, b, { low: 1n, high: INT64.high })));
    case 'and':
    case 'or':
    case 'xor':
      return wrapped(bounded(i64[operator](a.code, b.code), bitwiseRange(operator, a, b)), type);
    case 'shl':
      return wrapped(bounded(i64.shl(a.code, shiftCount(b, type)), UNBOUNDED), type);
    case 'shr': {
      const bits = wrapped(a, { size: type.size, signed: false });
      const high = b.low === b.high ? bits.high >> (b.low & (type.size === 8 ? 63n : 31n)) : bits.high;
      return wrapped(bounded(i64.shr_u(bits.code, shiftCount(b, type)), { low: 0n, high }), type);
    }
    default:
      return untranslatable();
  }
}

export function integerUnary(
  context: NodeContext,
  { operator, overflow }: Unary,
  type: OrdinalType,
  operand: Integer,
): Integer {
  if (operator === 'odd') return bounded(i64.and(operand.code, 1), between(0, 1));
  if (type.kind === 'boolean') return fromTruth(i32.eqz(truthOf(operand)));
  if (operator === 'not') return wrapped(bounded(i64.xor(operand.code, -1), UNBOUNDED), type);
  if (operator === 'negate') return arithmetic(context, '-', constant(0), operand, type, overflow);
  const value = kept(context, operand);
  if (operator === 'sqr') return arithmetic(context, '*', value, value, type, overflow);
  const size = value.low >= 0n ? value.code : select(i64.lt_s(value.code, 0), i64.sub(0, value.code), value.code);
  return fitted(
    context,
    bounded(size, { low: 0n, high: larger(value.high, -value.low) }),
    rangeOf(type),
    type,
    overflow,
  );
}

function arithmetic(
  context: NodeContext,
  operator: Arithmetic,
  a: Integer,
  b: Integer,
  type: Storage,
  check: Check,
): Integer {
  const range = exactRange(operator, a, b);
  if (fits(range, INT64) || fits(range, QWORD)) {
    return fitted(context, bounded(ARITHMETIC[operator](a.code, b.code), range), rangeOf(type), type, check);
  }
  if (check === 'none') return wrapped(bounded(ARITHMETIC[operator](a.code, b.code), UNBOUNDED), type);
  const [left, right] = [kept(context, a), kept(context, b)];
  const result = context.body.long(ARITHMETIC[operator](left.code, right.code));
  const isSigned = type.signed || type.size < 8;
  const domain = isSigned ? INT64 : QWORD;
  for (const operand of [left, right]) if (!fits(operand, domain)) context.checkIf(isOutside(operand, domain), check);
  context.checkIf((isSigned ? mayOverflowSigned : mayOverflowUnsigned)(operator, left, right, result), check);
  const known = check === 'fault' ? overlap(range, domain) : domain;
  return fitted(context, bounded(result, known), rangeOf(type), type, check);
}

function exactRange(operator: Arithmetic, a: Range, b: Range): Range {
  if (operator === '+') return { low: a.low + b.low, high: a.high + b.high };
  if (operator === '-') return { low: a.low - b.high, high: a.high - b.low };
  const corners = [a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high];
  return { low: corners.reduce(smaller), high: corners.reduce(larger) };
}

/** A product is estimated in doubles, so one that is very close to the limit counts as an overflow too. */
function mayOverflowSigned(operator: Arithmetic, left: Integer, right: Integer, result: Code): Code {
  const [a, b] = [left.code, right.code];
  if (operator === '*') return f64.gt(f64.abs(f64.mul(f64.convert_s(a), f64.convert_s(b))), 2 ** 63 - 2 ** 14);
  if (right.low >= 0n) return operator === '+' ? i64.lt_s(result, a) : i64.gt_s(result, a);
  return i64.lt_s(i64.and(i64.xor(a, result), operator === '+' ? i64.xor(b, result) : i64.xor(a, b)), 0);
}

function mayOverflowUnsigned(operator: Arithmetic, { code: a }: Integer, { code: b }: Integer, result: Code): Code {
  if (operator === '*') return f64.gt(f64.mul(f64.convert_u(a), f64.convert_u(b)), 2 ** 64 - 2 ** 15);
  return operator === '+' ? i64.lt_u(result, a) : i64.lt_u(a, b);
}

function divided(context: NodeContext, operator: 'div' | 'rem', dividend: Integer, divisor: Integer): Integer {
  const isUnsigned = dividend.low >= 0n && divisor.low >= 0n;
  const [a, b] = [dividend, divisor].map((value) =>
    kept(context, isUnsigned ? value : confined(context, value, INT64)),
  );
  if (b.low <= 0n && b.high >= 0n) context.missIf(i64.eqz(b.code));
  const isNarrow = fits(a, INT32) && fits(b, INT32);
  const lowest = isNarrow ? INT32.low : INT64.low;
  if (a.low === lowest && b.low < 0n) context.missIf(i32.and(i64.eq(a.code, lowest), i64.eq(b.code, -1)));
  const name = `${operator}_${isUnsigned ? 'u' : 's'}` as const;
  const code = isNarrow ? i64.extend_s(i32[name](i32.wrap(a.code), i32.wrap(b.code))) : i64[name](a.code, b.code);
  const { low, high } = { low: smaller(a.low, 0n), high: larger(a.high, 0n) };
  if (operator === 'rem') {
    const most = larger(larger(b.high, -b.low) - 1n, 0n);
    return bounded(code, overlap({ low, high }, { low: -most, high: most }));
  }
  if (b.low >= 0n) return bounded(code, { low: low / larger(b.low, 1n), high: high / larger(b.low, 1n) });
  const most = larger(high, -low);
  return bounded(code, overlap({ low: -most, high: most }, isNarrow ? INT32 : INT64));
}

function isoModulo(context: NodeContext, dividend: Integer, modulus: Integer): Integer {
  const rest = context.body.long(divided(context, 'rem', dividend, modulus).code);
  return bounded(i64.add(rest, i64.and(i64.shr_s(rest, 63), modulus.code)), { low: 0n, high: modulus.high - 1n });
}

function bitwiseRange(operator: 'and' | 'or' | 'xor', a: Range, b: Range): Range {
  const masks = [a, b].filter(({ low }) => low >= 0n).map(({ high }) => high);
  if (operator === 'and' && masks.length > 0) return { low: 0n, high: masks.reduce(smaller) };
  const limit = 1n << BigInt([a.high, b.high, -a.low - 1n, -b.low - 1n].reduce(larger).toString(2).length);
  return { low: masks.length === 2 ? 0n : -limit, high: limit - 1n };
}

function shiftCount(count: Integer, { size }: Storage): Code {
  return size === 8 ? count.code : i64.and(count.code, 31);
}
