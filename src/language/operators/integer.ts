/** Exact integer arithmetic: in doubles while the result is safe, and in BigInt past that. */

import { storageRange } from '../types/standard-types.ts';
import type { OrdinalType } from '../types/types.ts';
import { type Check, Fault, type NoticeKind } from '../values/fault.ts';
import { type Integer, toInteger } from '../values/value.ts';

export type Notify = (kind: NoticeKind, message: string) => void;

type Storage = Pick<OrdinalType, 'size' | 'signed'>;

function exactly(
  onNumbers: (left: number, right: number) => number,
  onBigints: (left: bigint, right: bigint) => bigint,
): (left: Integer, right: Integer) => Integer {
  return (left, right) => {
    if (typeof left === 'number' && typeof right === 'number') {
      // Adding 0 turns -0 into 0.
      const result = onNumbers(left, right) + 0;
      if (Number.isSafeInteger(result)) return result;
    }
    return toInteger(onBigints(BigInt(left), BigInt(right)));
  };
}

function bitwise(
  onWords: (left: number, right: number) => number,
  onBigints: (left: bigint, right: bigint) => bigint,
): (left: Integer, right: Integer) => Integer {
  const upper = (value: number): number => Math.floor(value / 2 ** 32);
  return exactly((a, b) => onWords(upper(a), upper(b)) * 2 ** 32 + (onWords(a, b) >>> 0), onBigints);
}

export const add = exactly(
  (a, b) => a + b,
  (a, b) => a + b,
);
export const subtract = exactly(
  (a, b) => a - b,
  (a, b) => a - b,
);
export const multiply = exactly(
  (a, b) => a * b,
  (a, b) => a * b,
);
/** Rounds towards zero. The divisor is not 0. */
export const quotient = exactly(
  (a, b) => (a - (a % b)) / b,
  (a, b) => a / b,
);
/** Has the sign of the dividend. The divisor is not 0. */
export const remainder = exactly(
  (a, b) => a % b,
  (a, b) => a % b,
);
export const bitAnd = bitwise(
  (a, b) => a & b,
  (a, b) => a & b,
);
export const bitOr = bitwise(
  (a, b) => a | b,
  (a, b) => a | b,
);
export const bitXor = bitwise(
  (a, b) => a ^ b,
  (a, b) => a ^ b,
);

/** The value that storage of this size and sign holds after `value` is written to it. */
export function wrap(value: Integer, { size, signed }: Storage): Integer {
  if (typeof value === 'number' && size <= 4) {
    const unused = 32 - 8 * size;
    return signed ? (value << unused) >> unused : (value << unused) >>> unused;
  }
  if (typeof value === 'number' && (signed || value >= 0)) return value;
  return toInteger(signed ? BigInt.asIntN(8 * size, BigInt(value)) : BigInt.asUintN(8 * size, BigInt(value)));
}

/** The processor takes a shift's count modulo the width of its register, which is 32 or 64 bits. */
function shiftCount(count: Integer, type: Storage): number {
  return Number(bitAnd(count, type.size === 8 ? 63 : 31));
}

export function shiftLeft(value: Integer, count: Integer, type: Storage): Integer {
  const bits = shiftCount(count, type);
  return wrap(multiply(value, bits < 53 ? 2 ** bits : 1n << BigInt(bits)), type);
}

/** `shr` shifts zeroes in, also for a negative number. */
export function shiftRight(value: Integer, count: Integer, type: Storage): Integer {
  const bits = shiftCount(count, type);
  const unsigned = wrap(value, { size: type.size, signed: false });
  return wrap(
    typeof unsigned === 'number' ? Math.floor(unsigned / 2 ** bits) : toInteger(unsigned >> BigInt(bits)),
    type,
  );
}

/** Fits the exact result of an operator to its type. */
export function overflowInto(type: OrdinalType, check: Check, notify: Notify): (exact: Integer) => Integer {
  const [low, high] = storageRange(type);
  return (exact) => {
    if (exact >= low && exact <= high) return exact;
    const wrapped = wrap(exact, type);
    if (check === 'none') return wrapped;
    const cause = `overflow: the result ${exact} does not fit ${type.name ?? `${low}..${high}`}`;
    if (check === 'fault') throw new Fault(215, cause);
    notify('overflow', `${cause}, and wraps to ${wrapped}`);
    return wrapped;
  };
}
