// Error-free sums and products of doubles (Dekker, 1971; Knuth, TAOCP 4.2.2), on which 64-bit mantissas are built.

/** What `sum = a + b` lost to rounding. */
export function sumError(a: number, b: number, sum: number): number {
  const bPart = sum - a;
  return a - (sum - bPart) + (b - bPart);
}

/** The leading 26 bits. */
export function upperHalf(a: number): number {
  const spread = a * 134217729;
  return spread - (spread - a);
}

/** What `product = a * b` lost to rounding. */
export function productError(a: number, b: number, product: number): number {
  const aUpper = upperHalf(a);
  const bUpper = upperHalf(b);
  const aLower = a - aUpper;
  const bLower = b - bUpper;
  return aUpper * bUpper - product + aUpper * bLower + aLower * bUpper + aLower * bLower;
}

/** The greatest power of two that is not above `|a|` (Rump, 2009). */
export function leadingBit(a: number): number {
  const spread = a * 4503599627370497;
  return Math.abs(spread - spread * 0.9999999999999999);
}

/** An unevaluated sum of two doubles: about 104 bits, for the inner steps of the transcendental functions. */
export interface Wide {
  readonly high: number;
  readonly low: number;
}

/** Needs `|large| >= |small|`, or a `large` of zero. */
export function wide(large: number, small = 0): Wide {
  const high = large + small;
  return { high, low: small - (high - large) };
}

export function negated(a: Wide): Wide {
  return { high: -a.high, low: -a.low };
}

export function plus(a: Wide, b: Wide): Wide {
  const sum = a.high + b.high;
  return wide(sum, sumError(a.high, b.high, sum) + (a.low + b.low));
}

export function minus(a: Wide, b: Wide): Wide {
  return plus(a, negated(b));
}

export function times(a: Wide, b: Wide): Wide {
  const product = a.high * b.high;
  return wide(product, productError(a.high, b.high, product) + (a.high * b.low + a.low * b.high));
}

export function over(a: Wide, b: Wide): Wide {
  const quotient = a.high / b.high;
  return wide(quotient, minus(a, times(b, wide(quotient))).high / b.high);
}
