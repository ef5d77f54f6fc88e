/** Reals as the debugger shows them. */

import { toExtended, toFixedPoint } from '../language/operators/real-arithmetic.ts';
import type { Precision } from '../language/types/types.ts';
import { Fault } from '../language/values/fault.ts';
import { type Decimal, significantDigits } from '../language/values/real/decimal.ts';
import type { Extended } from '../language/values/real/extended.ts';
import { parseReal } from '../language/values/real/parse.ts';
import type { Value } from '../language/values/value.ts';

/** Enough to tell any two extended reals apart. */
const MAX_DIGITS = 21;

/** Reals with more zeroes than this beside their digits get an exponent. */
const MAX_PLAIN_POINT = 16;
const MIN_PLAIN_POINT = -4;

function narrowed(value: Extended, precision: Precision): Extended {
  if (precision === 'single') return toExtended(value.toSingle());
  if (precision === 'double') return toExtended(value.toDouble());
  return precision === 'extended' ? value : toFixedPoint(value, precision);
}

function layOut({ digits, point }: Decimal): string {
  if (point > MAX_PLAIN_POINT || point < MIN_PLAIN_POINT) return `${digits[0]}.${digits.slice(1) || '0'}E${point - 1}`;
  if (point <= 0) return `0.${'0'.repeat(-point)}${digits}`;
  return `${digits.slice(0, point).padEnd(point, '0')}.${digits.slice(point) || '0'}`;
}

/** The fewest digits that read back as the same real, so two reals that differ never look alike. */
export function formatShortestReal(value: Value, precision: Precision): string {
  const real = toExtended(value);
  if (real.isNaN()) return 'NaN';
  const sign = real.compare(real.abs()) === 0 ? '' : '-';
  if (!real.isFinite()) return `${sign}Infinity`;
  const size = real.abs();
  for (let count = 1; ; count++) {
    const text = layOut(significantDigits(size, count));
    if (count === MAX_DIGITS || readsBackAs(text, size, precision)) return sign + text;
  }
}

function readsBackAs(text: string, real: Extended, precision: Precision): boolean {
  try {
    return narrowed(parseReal(text).value, precision).compare(real) === 0;
  } catch (error) {
    if (error instanceof Fault) return false;
    throw error;
  }
}
