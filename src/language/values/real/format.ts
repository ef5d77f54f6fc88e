// Reals as `write` and `str` show them.
import {
  cut,
  type Decimal,
  decimal,
  fractionDigits,
  POWERS_OF_TEN,
  roundHalfUp,
  significantDigits,
  wholeDigits,
} from './decimal.ts';
import type { RealKind } from './dyadic.ts';
import { Extended } from './extended.ts';

export interface RealFormat {
  readonly width?: number;
  readonly decimals?: number;
  /** `write` in ISO mode; `str` is the same in every mode. */
  readonly iso?: boolean;
}

/** How many digits fpc computes for each type (any further ones are zeros), and how many its exponent has. */
const DIGITS = {
  single: { mantissa: 10, exponent: 2 },
  double: { mantissa: 17, exponent: 3 },
  extended: { mantissa: 21, exponent: 4 },
  comp: { mantissa: 19, exponent: 4 },
} as const;

/** A fixed form that is longer than a short string gives way to the scientific one. */
const MAX_LENGTH = 255;
const MAX_DECIMALS = 216;

export function formatReal(value: number | Extended, kind: RealKind | 'comp', format: RealFormat = {}): string {
  const { width, decimals = -1, iso = false } = format;
  const plain =
    kind === 'single' ? undefined : plainlyRounded(typeof value === 'number' ? value : value.toDouble(), decimals);
  if (plain !== undefined) return plain.padStart(width ?? 0);

  const real = typeof value === 'number' ? Extended.fromNumber(value) : value;
  const { mantissa, exponent } = DIGITS[kind];
  const frame = exponent + 4;
  const columns = width ?? mantissa + frame;
  if (!real.isFinite()) return (real.isNaN() ? 'Nan' : real.high < 0 ? '-Inf' : '+Inf').padStart(columns);

  const digits = significantDigits(real, mantissa);
  if (decimals >= 0) {
    const places = Math.min(decimals, MAX_DECIMALS);
    const text = (real.isNegative() ? '-' : '') + fixed(shorten(digits, digits.point + places), places);
    if (text.length <= MAX_LENGTH) return text.padStart(width ?? 0);
  }
  const count = Math.max(2, Math.min(columns - frame, mantissa));
  const text = (real.isNegative() ? '-' : ' ') + scientific(shorten(digits, count), count, exponent);
  return (iso ? text.replace('E', 'e') : text).padStart(columns);
}

/** The common case, made quick: few digits, and so far from a tie that neither the exact ones nor `shorten` matter. */
function plainlyRounded(value: number, decimals: number): string | undefined {
  const scaled = Math.abs(value) * POWERS_OF_TEN[decimals];
  if (!(scaled > 0 && scaled < 1e13 && Math.abs((scaled % 1) - 0.5) > 0.02)) return undefined;
  const digits = `${Math.round(scaled)}`.padStart(decimals + 1, '0');
  const point = digits.length - decimals;
  return (value < 0 ? '-' : '') + digits.slice(0, point) + (decimals > 0 ? `.${digits.slice(point)}` : '');
}

/** A currency, given in ten-thousandths. */
export function formatCurrency(units: number | bigint, { width, decimals = -1 }: RealFormat = {}): string {
  const text = String(units < 0 ? -units : units);
  const digits = decimal(text, text.length - 4);
  if (decimals >= 0) {
    return ((units < 0 ? '-' : '') + fixed(roundHalfUp(digits, digits.point + decimals), decimals)).padStart(
      width ?? 0,
    );
  }
  const count = Math.max(2, (width ?? 25) - 6);
  return (units < 0 ? '-' : ' ') + scientific(roundHalfUp(digits, count), count, 2);
}

function fixed(rounded: Decimal, decimals: number): string {
  return wholeDigits(rounded) + (decimals > 0 ? `.${fractionDigits(rounded, decimals)}` : '');
}

function scientific(rounded: Decimal, count: number, exponentDigits: number): string {
  const mantissa = rounded.digits.padEnd(count, '0');
  const exponent = String(Math.abs(rounded.point - 1)).padStart(exponentDigits, '0');
  return `${mantissa[0]}.${mantissa.slice(1)}E${rounded.point < 1 ? '-' : '+'}${exponent}`;
}

/** fpc rounds half up, and takes a tail such as 4999987 for a half that binary fractions spoiled: 1.005 gives 1.01. */
function shorten(value: Decimal, count: number): Decimal {
  return cut(value, count, /^([5-9]|49+[89]\d$)/.test(value.digits.slice(count)));
}
