// The decimal digits of a real, and their rounding to fewer.
import { bitLength, type Dyadic, magnitude } from './dyadic.ts';
import type { Extended } from './extended.ts';

/** The magnitude `0.digits * 10^point`. Digits have no trailing zeros; zero has none, and a point of 1. */
export interface Decimal {
  readonly digits: string;
  readonly point: number;
}

const ZERO: Decimal = { digits: '', point: 1 };

export function decimal(digits: string, point: number): Decimal {
  const trimmed = digits.replace(/0+$/, '');
  return trimmed === '' ? ZERO : { digits: trimmed, point };
}

/** The first `count` significant digits of a finite value, correctly rounded. */
export function significantDigits(value: Extended, count: number): Decimal {
  if (value.isZero()) return ZERO;
  if (value.low !== 0 || value.scale !== 0) return exactDigits(value.toDyadic(), count);
  const [mantissa, exponent] = Math.abs(value.high)
    .toExponential(count - 1)
    .split('e');
  return decimal(mantissa.replace('.', ''), Number(exponent) + 1);
}

function exactDigits({ mantissa, exponent }: Dyadic, count: number): Decimal {
  const power = count + 2 - Math.floor((bitLength(mantissa) + exponent) * Math.log10(2));
  const scaled = (magnitude(mantissa) * 10n ** BigInt(Math.max(power, 0))) << BigInt(exponent);
  const digits = (scaled / 10n ** BigInt(Math.max(-power, 0))).toString();
  return roundHalfUp(decimal(digits, digits.length - power), count);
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
