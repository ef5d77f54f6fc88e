/** The terms of operators and conversions, given those of their operands. */

import type { BinaryOperator } from '../../language/operators/operators.ts';
import type { Binary, Conversion, Unary } from '../../language/semantics/expression.ts';
import { storageRange } from '../../language/types/standard-types.ts';
import { isOrdinal, type Type } from '../../language/types/types.ts';
import { Cell, cellOf } from '../memory/cell.ts';
import { constantTerm, LARGEST_KEY, term } from './shapes.ts';
import { isArithmetic, Op, type Term, ZERO } from './term.ts';

export interface Range {
  readonly min: number;
  readonly max: number;
}

/** The outcomes for which a comparison holds. */
export enum Outcome {
  Less = 1,
  Equal = 2,
  Greater = 4,
}

export const OUTCOMES: Partial<Record<BinaryOperator, number>> = {
  '=': Outcome.Equal,
  '<>': Outcome.Less | Outcome.Greater,
  '<': Outcome.Less,
  '<=': Outcome.Less | Outcome.Equal,
  '>': Outcome.Greater,
  '>=': Outcome.Greater | Outcome.Equal,
};

export const BOOLEAN: Range = { min: 0, max: 1 };

const ON_INTEGERS: Partial<Record<BinaryOperator, Op>> = {
  '+': Op.Add,
  '-': Op.Subtract,
  '*': Op.Multiply,
  div: Op.Divide,
  mod: Op.Modulo,
  isoMod: Op.Modulo,
  and: Op.And,
  or: Op.Or,
  xor: Op.Xor,
  shl: Op.ShiftLeft,
  shr: Op.ShiftRight,
};

const ON_DOUBLES: Partial<Record<BinaryOperator, Op>> = {
  '+': Op.Add,
  '-': Op.Subtract,
  '*': Op.RealMultiply,
  '/': Op.RealDivide,
};

export function binaryTerm({ operator, type, left: first }: Binary, left: Term, right: Term): Term | undefined {
  const outcomes = OUTCOMES[operator];
  if (outcomes)
    return cellOf(first.type) === Cell.None ? undefined : term({ op: Op.Compare, left, right, outcomes, ...BOOLEAN });
  const op = isDouble(type) ? ON_DOUBLES[operator] : isOrdinal(type) ? ON_INTEGERS[operator] : undefined;
  if (op === undefined) return undefined;
  const range = exactRange(type);
  if (op === Op.ShiftLeft && type.size === 4)
    return term({ op: range.min < 0 ? Op.ShiftInt : Op.ShiftUnsigned, left, right, ...range });
  if (op === Op.ShiftRight && type.size < 4) return undefined;
  const high = op === Op.ShiftRight && type.size === 8 ? 0x1f_ffff : 0;
  const whole = term({ op, left, right, high, ...range });
  if (!isInt64(whole)) return whole;
  return (op === Op.Modulo ? withFusedProduct(whole) : withFoldedConstant(whole)) ?? whole;
}

export function unaryTerm({ operator, type, operand }: Unary, left: Term): Term | undefined {
  if (operator === 'odd') return term({ op: Op.And, left, right: constantTerm(1), ...BOOLEAN });
  if (type.kind === 'boolean') return term({ op: Op.Compare, left, outcomes: Outcome.Equal, ...BOOLEAN });
  if (!isOrdinal(type) && !isDouble(type)) return undefined;
  const range = exactRange(type);
  switch (operator) {
    case 'negate':
      return term({ op: isDouble(type) ? Op.RealMultiply : Op.Multiply, left, right: constantTerm(-1), ...range });
    case 'not':
      return term({ op: Op.Subtract, left: constantTerm(-1), right: left, ...range });
    case 'abs':
      return term({ op: Op.Absolute, left, ...range });
    case 'sqr':
      return term({ op: Op.Square, left, ...range });
    case 'trunc':
      return isDouble(operand.type) ? term({ op: Op.Truncate, left, ...range }) : undefined;
    case 'round':
      return undefined;
  }
}

export function conversionTerm({ type: to, operand: { type: from } }: Conversion, value: Term): Term | undefined {
  if (isDouble(to)) return isOrdinal(from) || (from.kind === 'real' && from.precision === 'single') ? value : undefined;
  if (!isOrdinal(from) || !isOrdinal(to)) return undefined;
  const [low, high] = storageRange(from);
  return low >= to.low && high <= to.high ? value : within(value, declaredRange(to));
}

/** A term that gives up outside a range too. */
function within(value: Term, { min, max }: Range): Term {
  const checking = isArithmetic(value) || value.op === Op.Variable ? value : term({ op: Op.Add, left: value });
  return term({ ...checking, min: Math.max(checking.min, min), max: Math.min(checking.max, max) });
}

/** What the type's storage holds, of the numbers that a double holds exactly. */
export function exactRange(type: Type): Range {
  if (type.kind === 'real') return { min: -Number.MAX_VALUE, max: Number.MAX_VALUE };
  const [low, high] = isOrdinal(type) ? storageRange(type) : [0, Infinity];
  return { min: Math.max(Number(low), -Number.MAX_SAFE_INTEGER), max: Math.min(Number(high), Number.MAX_SAFE_INTEGER) };
}

export function declaredRange(type: Type): Range {
  const { min, max } = exactRange(type);
  return isOrdinal(type)
    ? { min: Math.max(min, Number(type.low)), max: Math.min(max, Number(type.high)) }
    : { min, max };
}

function isDouble(type: Type): boolean {
  return type.kind === 'real' && type.precision === 'double';
}

export function isInt64({ min, max }: Term): boolean {
  return min === -Number.MAX_SAFE_INTEGER && max === -min;
}

/** `i + 1` is the term of `i`, with a bias. */
function withFoldedConstant({ op, left, right }: Term): Term | undefined {
  if ((op !== Op.Add && op !== Op.Subtract) || right.op !== Op.Constant || left.op !== Op.Variable) return undefined;
  if (left.min > -Number.MAX_VALUE) return undefined;
  const bias = left.bias + (op === Op.Add ? right.bias : -right.bias);
  return Math.abs(bias) > LARGEST_KEY ? undefined : term({ ...left, bias: bias | 0 });
}

/** `(a * b) mod m` and `(a * b + c) mod m`, where the product of two longints would need a bigint. */
function withFusedProduct(modulo: Term): Term | undefined {
  const { left: sum } = modulo;
  const isProduct = (factor: Term): boolean => factor.op === Op.Multiply && isInt64(factor);
  const fused = (third: Term, left: Term): Term => term({ ...modulo, op: Op.ProductModulo, third, left });
  if (isProduct(sum)) return fused(sum, ZERO);
  if (sum.op !== Op.Add || !isInt64(sum)) return undefined;
  if (isProduct(sum.left)) return fused(sum.left, sum.right);
  return isProduct(sum.right) ? fused(sum.right, sum.left) : undefined;
}
