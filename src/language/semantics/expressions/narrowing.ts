/**
 * How the destination of an integer expression changes the way in which it is computed.
 *
 * fpc computes in 32 bits when the result goes to a variable of at most 32 bits and all the operands are that narrow.
 * Sums and products keep their lower bits, so only a division shows it, and fpc leaves a division in 64 bits if
 * anything is signed or subtracted. So `c := a * b mod m` overflows on `longword`s, and not on `longint`s.
 */

import { INT64, LONGWORD, QWORD } from '../../types/standard-types.ts';
import type { IntegerType, OrdinalType, Type } from '../../types/types.ts';
import type { Integer } from '../../values/value.ts';
import type { Binary, Expression } from '../expression.ts';

/** The type of a sum or product of narrower unsigned integers. */
export const PROMOTED_QWORD: IntegerType = { ...QWORD };
/** The same, once it is wanted as a signed number. */
const RESIGNED: IntegerType = { ...INT64 };

/**
 * fpc computes `a + b - c` on bytes as a `qword`, which wraps below zero and wraps back when it is stored in a signed
 * variable. Computing it as an `int64` gives the same bits, and no notice about an overflow that does no harm.
 */
export function asSigned(value: Expression): Expression {
  if (value.kind !== 'binary' || value.type !== PROMOTED_QWORD || value.overflow === 'fault') return value;
  return { ...value, type: RESIGNED, left: asSigned(value.left), right: asSigned(value.right) };
}

const UNSIGNED_OPERATORS = ['+', '*', 'div', 'mod', 'and', 'or', 'xor'];

export function computedFor(destination: OrdinalType, value: Expression): Expression {
  if (destination.kind !== 'integer' || destination.size > 4) return value;
  const root = withoutIdleCast(value);
  if (!isWideOperation(root)) return value;
  const operations = [root];
  for (const { left, right, type } of operations) {
    for (const operand of [left, right].map(withoutIdleCast)) {
      if (isWideOperation(operand) && isConverted(operand.type, type)) return value;
      if (isWideOperation(operand)) operations.push(operand);
      else if (!isNarrowAndUnsigned(operand)) return value;
    }
  }
  return operations.some(({ operator }) => operator === 'div' || operator === 'mod') ? in32Bits(value) : value;
}

/** fpc drops a cast to the type that an operation has already, as in `qword(a * b)`. */
function withoutIdleCast(value: Expression): Expression {
  if (value.kind !== 'conversion' || value.type !== QWORD) return value;
  const operand = withoutIdleCast(value.operand);
  return operand.kind === 'binary' && (operand.type === QWORD || operand.type === PROMOTED_QWORD) ? operand : value;
}

function isWideOperation(value: Expression): value is Binary {
  if (value.kind !== 'binary' || value.type.kind !== 'integer' || value.type.size < 8) return false;
  return UNSIGNED_OPERATORS.includes(value.operator) && value.overflow !== 'fault';
}

/** A change of sign between two operations keeps both in 64 bits. */
function isConverted(operand: Type, operation: Type): boolean {
  return operand === RESIGNED || (operand as IntegerType).signed !== (operation as IntegerType).signed;
}

function isNarrowAndUnsigned(value: Expression): boolean {
  const type = value.type as OrdinalType;
  if (value.kind !== 'constant') return type.size <= 4 && !type.signed;
  return type.size <= 4 && (value.value as Integer) >= 0;
}

function in32Bits(value: Expression): Expression {
  const inner = withoutIdleCast(value);
  if (!isWideOperation(inner)) return value;
  return { ...inner, span: value.span, type: LONGWORD, left: in32Bits(inner.left), right: in32Bits(inner.right) };
}
