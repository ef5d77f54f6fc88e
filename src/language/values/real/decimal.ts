// The decimal digits of a real, and their rounding to fewer.
import { bitLength, type Dyadic, magnitude } from './dyadic.ts';
import type { Extended } from './extended.ts';

/** The magnitude `0.digits * 10^point`. Zero has no digits, and a point of 1. */
export interface Decimal {
  readonly digits: string;
  readonly point: number;
}

const ZERO: Decimal = { digits: '', point: 1 };

/** Further digits that are computed, to tell a tie from a near tie. */
const GUARD = 20;

/** Those that a double holds exactly. */
export const POWERS_OF_TEN: readonly number[] = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

export function decimal(digits: string, point: number): Decimal {
  const trimmed = digits.replace(/0+$/, '');
  return trimmed === '' ? ZERO : { digits: trimmed, point };
}

/**
 * The first `count` significant digits of a finite value, rounded to nearest. Trailing zeros stay where fpc generates
 * them, which its later rounding notices: before the point, and ahead of digits that were dropped.
 */
export function significantDigits(value: Extended, count: number): Decimal {
  if (value.isZero()) return ZERO;
  const isDouble = value.low === 0 && value.scale === 0;
  const long = isDouble ? doubleDigits(value.high, count + GUARD) : exactDigits(value.toDyadic(), count + GUARD);
  const tail = long.digits.slice(count);
  if (tail === '5' ? tieGoesUp(value, Number(long.digits[count - 1])) : tail > '5') return cut(long, count, true);
  const length = tail === '' ? Math.min(long.point, count) : count;
  return { digits: long.digits.slice(0, count).padEnd(length, '0'), point: long.point };
}

/** Ties go to even. But fpc first multiplies a value below 4 by 10^37, to 96 bits, and that rounding can tip one. */
function tieGoesUp(value: Extended, lastDigit: number): boolean {
  const mantissa = magnitude(value.toDyadic().mantissa);
  const lost = value.exponent() < 2 ? BigInt.asIntN(bitLength(mantissa) - 10, mantissa * 5n ** 37n) : 0n;
  return lost === 0n ? lastDigit % 2 === 1 : lost < 0n;
}

function doubleDigits(value: number, count: number): Decimal {
  const [mantissa, exponent] = Math.abs(value).toExponential(count).split('e');
  return decimal(mantissa.replace('.', ''), Number(exponent) + 1);
}

function exactDigits({ mantissa, exponent }: Dyadic, count: number): Decimal {
  const power = count - Math.floor((bitLength(mantissa) + exponent) * Math.log10(2));
  const scaled = (magnitude(mantissa) * 10n ** BigInt(Math.max(power, 0))) << BigInt(exponent);
  const digits = (scaled / 10n ** BigInt(Math.max(-power, 0))).toString();
  return decimal(digits, digits.length - power);
}

/** Keeps `count` digits, which may be none or fewer than none. */
export function roundHalfUp(value: Decimal, count: number): Decimal {
  return cut(value, count, value.digits.charAt(count) >= '5');
}

/** Keeps `count` digits, and adds one to the last if `up`. */
export function cut({ digits, point }: Decimal, count: number, up: boolean): Decimal {
  if (count < 0) return ZERO;
  const kept = digits.slice(0, count);
  if (!up) return decimal(kept, point);
  const stem = kept.replace(/9+$/, '');
  if (stem === '') return { digits: '1', point: point + 1 };
  return { digits: stem.slice(0, -1) + (Number(stem.at(-1)) + 1), point };
}

/** What stands before the point: at least a zero. */
export function wholeDigits({ digits, point }: Decimal): string {
  return point > 0 ? digits.slice(0, point).padEnd(point, '0') : '0';
}

/** The first `count` places after the point. */
export function fractionDigits({ digits, point }: Decimal, count: number): string {
  const fraction = point >= 0 ? digits.slice(point) : '0'.repeat(Math.min(-point, count)) + digits;
  return fraction.slice(0, count).padEnd(count, '0');
}
