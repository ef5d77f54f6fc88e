// Exact binary fractions in BigInt, and their rounding to fpc's three real formats.
// This is the slow path: it serves decimal conversion, extreme exponents and results too close to a tie to call.

export type RealKind = 'single' | 'double' | 'extended';

/** The number `mantissa * 2^exponent`. */
export interface Dyadic {
  readonly mantissa: bigint;
  readonly exponent: number;
}

/** For each format: its mantissa's width, the exponent of its least bit, and the power of two at which it overflows. */
const FORMATS = {
  single: { bits: 24, least: -149, overflow: 128 },
  double: { bits: 53, least: -1074, overflow: 1024 },
  extended: { bits: 64, least: -16445, overflow: 16384 },
} as const;

/** Inexact results keep this many bits and then a sticky one, so that rounding them once more is still right. */
const WORKING_BITS = 70;

const bytes = new DataView(new ArrayBuffer(8));

export function magnitude(n: bigint): bigint {
  return n < 0n ? -n : n;
}

export function bitLength(n: bigint): number {
  const hex = magnitude(n).toString(16);
  return hex.length * 4 + 28 - Math.clz32(Number.parseInt(hex[0], 16));
}

export function dyadicOf(finite: number): Dyadic {
  if (finite === 0) return { mantissa: 0n, exponent: 0 };
  bytes.setFloat64(0, finite);
  const biased = (bytes.getUint16(0) >> 4) & 0x7ff;
  const mantissa = BigInt.asUintN(52, bytes.getBigUint64(0)) | (biased === 0 ? 0n : 1n << 52n);
  return { mantissa: finite < 0 ? -mantissa : mantissa, exponent: Math.max(biased, 1) - 1075 };
}

export function exactSum(a: Dyadic, b: Dyadic): Dyadic {
  if (a.mantissa === 0n) return b;
  if (b.mantissa === 0n) return a;
  const exponent = Math.min(a.exponent, b.exponent);
  const mantissa = (a.mantissa << BigInt(a.exponent - exponent)) + (b.mantissa << BigInt(b.exponent - exponent));
  return { mantissa, exponent };
}

export function exactProduct(a: Dyadic, b: Dyadic): Dyadic {
  return { mantissa: a.mantissa * b.mantissa, exponent: a.exponent + b.exponent };
}

export function stickyQuotient(a: Dyadic, b: Dyadic): Dyadic {
  const shift = Math.max(0, WORKING_BITS + bitLength(b.mantissa) - bitLength(a.mantissa));
  const dividend = magnitude(a.mantissa) << BigInt(shift);
  const divisor = magnitude(b.mantissa);
  const quotient = ((dividend / divisor) << 1n) | (dividend % divisor === 0n ? 0n : 1n);
  const negative = a.mantissa < 0n !== b.mantissa < 0n;
  return { mantissa: negative ? -quotient : quotient, exponent: a.exponent - b.exponent - shift - 1 };
}

export function stickyRoot(positive: Dyadic): Dyadic {
  const shift = 2 * WORKING_BITS + (positive.exponent & 1);
  const square = positive.mantissa << BigInt(shift);
  let root = 1n << BigInt((bitLength(square) + 1) >> 1);
  for (let next = (root + square / root) >> 1n; next < root; next = (root + square / root) >> 1n) root = next;
  return { mantissa: (root << 1n) | (root * root === square ? 0n : 1n), exponent: (positive.exponent - shift) / 2 - 1 };
}

/** `digits * 10^power`. */
export function stickyDecimal(digits: bigint, power: number): Dyadic {
  if (power >= 0) return { mantissa: digits * 5n ** BigInt(power), exponent: power };
  return stickyQuotient({ mantissa: digits, exponent: power }, { mantissa: 5n ** BigInt(-power), exponent: 0 });
}

/** The nearest multiple of `2^exponent`, ties to even, in units of that power. */
export function roundToUnit(value: Dyadic, exponent: number): bigint {
  const shift = BigInt(exponent - value.exponent);
  if (shift <= 0n) return value.mantissa << -shift;
  const floor = value.mantissa >> shift;
  const rest = value.mantissa - (floor << shift);
  const half = 1n << (shift - 1n);
  return rest > half || (rest === half && (floor & 1n) === 1n) ? floor + 1n : floor;
}

/** The nearest value of the format, or undefined if it overflows. */
export function roundToFormat(value: Dyadic, kind: RealKind): Dyadic | undefined {
  if (value.mantissa === 0n) return value;
  const { bits, least, overflow } = FORMATS[kind];
  const exponent = Math.max(value.exponent + bitLength(value.mantissa) - bits, least);
  const mantissa = roundToUnit(value, exponent);
  return exponent + bitLength(mantissa) > overflow ? undefined : { mantissa, exponent };
}

export function roundToNumber(value: Dyadic, kind: 'single' | 'double'): number {
  const rounded = roundToFormat(value, kind);
  const size = rounded ? Math.abs(Number(rounded.mantissa)) * powerOfTwo(rounded.exponent) : Infinity;
  return value.mantissa < 0n ? -size : size;
}

/** Exact for every power that a double holds, which the `**` operator does not promise. */
export function powerOfTwo(exponent: number): number {
  if (exponent < -1022) return powerOfTwo(exponent + 100) / powerOfTwo(100);
  bytes.setUint32(0, (exponent + 1023) << 20);
  bytes.setUint32(4, 0);
  return bytes.getFloat64(0);
}
