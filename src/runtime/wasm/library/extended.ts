/**
 * Arithmetic with 64 bits of mantissa, on a pair of doubles as in `Extended`: the nearest double, and the rest. Errors
 * are found exactly (Dekker, 1971). A helper gives NaN for all that is unusual, and the walker then does the node.
 */

import { type Code, select, ValueType } from '../binary/code.ts';
import { f64, i32, i64 } from '../binary/instructions.ts';
import { type Body, type Helper, set } from '../body.ts';

const { F64, I32, I64 } = ValueType;
const BIAS = 16383;
/** Between these powers of two, no step underflows or overflows unnoticed. */
const [LEAST_EXPONENT, GREATEST_EXPONENT] = [-900, 1000];
const LEAST_BITS = BigInt(LEAST_EXPONENT + 1 + 1023) << 52n;
export const SIGN = 1n << 63n;
export const EXPONENT_BITS = 0x7ffn << 52n;
export const FRACTION_BITS = (1n << 52n) - 1n;

export function givingPair(parameters: ValueType[], write: Helper['write']): Helper {
  return { parameters, results: [F64, F64], write };
}

const ZERO = f64.const(0);
const NEVER = i32.const(0);

export function giveUpIf(body: Body, condition: Code): void {
  body.returnIf(condition, f64.const(Number.NaN), ZERO);
}

export function isUnusual(value: Code): Code {
  const size = f64.abs(value);
  return i32.eqz(i32.and(f64.gt(size, 2 ** LEAST_EXPONENT), f64.lt(size, 2 ** GREATEST_EXPONENT)));
}

export function sumError(body: Body, a: Code, b: Code, sum: Code): Code {
  const part = body.double(f64.sub(sum, a));
  return body.double(f64.add(f64.sub(a, f64.sub(sum, part)), f64.sub(b, part)));
}

function upperHalf(body: Body, value: Code): Code {
  const scaled = body.double(f64.mul(value, 2 ** 27 + 1));
  return body.double(f64.sub(scaled, f64.sub(scaled, value)));
}

export function productError(body: Body, a: Code, b: Code, product: Code): Code {
  const [upperA, upperB] = [upperHalf(body, a), upperHalf(body, b)];
  const [lowerA, lowerB] = [body.double(f64.sub(a, upperA)), body.double(f64.sub(b, upperB))];
  const most = f64.add(
    f64.add(f64.sub(f64.mul(upperA, upperB), product), f64.mul(upperA, lowerB)),
    f64.mul(lowerA, upperB),
  );
  return f64.add(most, f64.mul(lowerA, lowerB));
}

/** Returns `large + small`, rounded, or just `large` if it `isZero`. `isExact` is asked only close to a tie. */
function returnNearest(body: Body, large: Code, rest: Code, isZero: Code, isExact?: () => Code): void {
  const small = body.double(rest);
  const head = body.double(f64.add(large, small));
  const bits = body.long(i64.reinterpret(head));
  const exponent = body.long(i64.and(bits, EXPONENT_BITS));
  body.when(i64.ge_u(i64.sub(exponent, LEAST_BITS), BigInt(GREATEST_EXPONENT - LEAST_EXPONENT - 1) << 52n), () => {
    body.returnIf(isZero, large, ZERO);
    giveUpIf(body, i32.const(1));
  });
  body.returnIf(f64.eq(small, 0), head, ZERO);
  const tail = body.double(f64.sub(small, f64.sub(head, large)));
  const top = body.temporary(F64, f64.reinterpret(exponent));
  // Just below a power of two the mantissa ends one place lower.
  body.when(i64.eqz(i64.shl(bits, 12)), () => {
    body.when(f64.lt(f64.mul(tail, f64.copysign(1, head)), 0), set(top, f64.mul(top, 0.5)));
  });
  // The shifter's last bit weighs 2^-63 of `top`, so adding it rounds the tail where the mantissa ends.
  const shifter = body.double(f64.mul(top, 1.5 / 2048));
  const kept = body.double(f64.sub(f64.add(tail, shifter), shifter));
  body.when(f64.gt(f64.abs(f64.sub(tail, kept)), f64.mul(top, 0.4999999 / 2 ** 63)), () => {
    giveUpIf(body, isExact ? i32.eqz(isExact()) : i32.const(1));
  });
  const high = body.double(f64.add(head, kept));
  body.return(high, f64.sub(kept, f64.sub(high, head)));
}

/** Rounds a sum that is exact. */
export const nearest = givingPair([F64, F64], (body, large, small) =>
  returnNearest(body, large, small, NEVER, () => i32.const(1)),
);

export const add = givingPair([F64, F64, F64, F64], (body, aHigh, aLow, bHigh, bLow) => {
  const sum = body.double(f64.add(aHigh, bHigh));
  const lows = body.double(f64.add(aLow, bLow));
  const error = sumError(body, aHigh, bHigh, sum);
  const rest = body.double(f64.add(error, lows));
  const isExact = (): Code =>
    i32.and(f64.eq(sumError(body, aLow, bLow, lows), 0), f64.eq(sumError(body, error, lows, rest), 0));
  returnNearest(body, sum, rest, i32.and(f64.eq(sum, 0), f64.eq(lows, 0)), isExact);
});

export const multiply = givingPair([F64, F64, F64, F64], (body, aHigh, aLow, bHigh, bLow) => {
  const product = body.double(f64.mul(aHigh, bHigh));
  const rest = f64.add(productError(body, aHigh, bHigh, product), f64.add(f64.mul(aHigh, bLow), f64.mul(aLow, bHigh)));
  const isShort = (high: Code, low: Code): Code => i32.and(f64.eq(low, 0), f64.eq(upperHalf(body, high), high));
  const isExact = (): Code =>
    i32.or(i32.and(f64.eq(aLow, 0), f64.eq(bLow, 0)), i32.or(isShort(aHigh, aLow), isShort(bHigh, bLow)));
  returnNearest(body, product, rest, i32.or(f64.eq(aHigh, 0), f64.eq(bHigh, 0)), isExact);
});

export const divide = givingPair([F64, F64, F64, F64], (body, aHigh, aLow, bHigh, bLow) => {
  const quotient = body.double(f64.div(aHigh, bHigh));
  body.returnIf(f64.eq(aHigh, 0), quotient, ZERO);
  giveUpIf(body, i32.or(isUnusual(aHigh), isUnusual(bHigh)));
  const product = body.double(f64.mul(quotient, bHigh));
  const rest = f64.add(f64.sub(f64.sub(aHigh, product), productError(body, quotient, bHigh, product)), aLow);
  returnNearest(body, quotient, f64.div(f64.sub(rest, f64.mul(quotient, bLow)), bHigh), NEVER);
});

export const squareRoot = givingPair([F64, F64], (body, high, low) => {
  const root = body.double(f64.sqrt(high));
  body.returnIf(f64.eq(high, 0), root, ZERO);
  giveUpIf(body, isUnusual(high));
  const square = body.double(f64.mul(root, root));
  const rest = f64.add(f64.sub(f64.sub(high, square), productError(body, root, root, square)), low);
  returnNearest(body, root, f64.div(rest, f64.add(root, root)), NEVER);
});

/** `(address)` reads the 10 bytes of the x87's format. */
export const load = givingPair([I32], (body, address) => {
  const { base } = body.arena;
  const mantissa = body.long(i64.load(address, base));
  const upper = body.long(i64.load16_u(address, base + 8));
  const sign = body.long(i64.and(i64.shl(upper, 48), SIGN));
  const biased = body.long(i64.and(upper, 0x7fff));
  body.returnIf(i64.eqz(i64.or(mantissa, biased)), f64.reinterpret(sign), ZERO);
  const isFar = i64.ge_u(i64.sub(biased, BIAS + LEAST_EXPONENT), GREATEST_EXPONENT - LEAST_EXPONENT);
  giveUpIf(body, i32.or(isFar, i64.ge_s(mantissa, 0)));
  const unit = body.double(f64.reinterpret(i64.or(i64.shl(i64.add(biased, 1023 - BIAS - 63), 52), sign)));
  const large = body.double(f64.mul(f64.mul(f64.convert_s(i64.shr_u(mantissa, 11)), 2048), unit));
  const small = body.double(f64.mul(f64.convert_s(i64.and(mantissa, 2047)), unit));
  const high = body.double(f64.add(large, small));
  body.return(high, f64.sub(small, f64.sub(high, large)));
});

/** `(address, high, low)` writes them. The value is zero, or not unusual. */
export const store: Helper = {
  parameters: [I32, F64, F64],
  results: [],
  write(body, address, high, low) {
    const { base } = body.arena;
    const bits = body.long(i64.reinterpret(high));
    const sign = body.long(i64.and(bits, SIGN));
    const [mantissa, biased] = [body.local(I64), body.local(I64)];
    body.when(f64.ne(high, 0), () => {
      const exponent = body.long(i64.shr_u(i64.and(bits, EXPONENT_BITS), 52));
      const toHalfUnits = f64.reinterpret(i64.or(i64.shl(i64.sub(2 * 1023 + 64, exponent), 52), sign));
      const halves = body.long(i64.trunc(f64.mul(low, toHalfUnits)));
      const isJustBelow = body.word(i32.and(i64.eqz(i64.and(bits, FRACTION_BITS)), i64.lt_s(halves, 0)));
      const usual = i64.add(i64.or(i64.shl(bits, 11), SIGN), i64.shr_s(halves, 1));
      body.add(set(mantissa, select(isJustBelow, halves, usual)));
      body.add(set(biased, i64.sub(i64.add(exponent, BIAS - 1023), i64.extend_u(isJustBelow))));
    });
    body.add(i64.store(address, base, mantissa), i64.store16(address, base + 8, i64.or(biased, i64.shr_u(sign, 48))));
  },
};
