// The x87's 80-bit real: 64 bits of mantissa, rounded to nearest even.
// Like JavaScript's numbers it never traps: a caller that sees an infinity or a NaN raises the fault.
import { leadingBit, productError, sumError, upperHalf } from './double-double.ts';
import {
  bitLength,
  type Dyadic,
  dyadicOf,
  exactProduct,
  exactSum,
  magnitude,
  powerOfTwo,
  roundToFormat,
  roundToNumber,
  roundToUnit,
  stickyQuotient,
  stickyRoot,
} from './dyadic.ts';

/** Between 2^-400 and 2^400, products of doubles and their errors neither overflow nor underflow. */
const COMMON_EXPONENT = 400;
const COMMON_MAX = 2 ** COMMON_EXPONENT;
const COMMON_MIN = 1 / COMMON_MAX;
const BIAS = 16383;
const TWO_32 = 4294967296;
const TWO_63 = 2 ** 63;

/**
 * The value is `(high + low) * 2^scale`, where `high` is the double nearest to the sum. In the common range, and for
 * zeros, infinities and NaN, `scale` is 0; outside it, `1 <= |high| < 2`. Each value therefore has one form.
 */
export class Extended {
  // Declared only: a field initialiser would store `undefined` first, and make every access slower.
  declare readonly high: number;
  declare readonly low: number;
  declare readonly scale: number;

  private constructor(high: number, low: number, scale: number) {
    this.high = high;
    this.low = low;
    this.scale = scale;
  }

  static readonly ZERO = new Extended(0, 0, 0);
  static readonly ONE = new Extended(1, 0, 0);
  static readonly PI = new Extended(Math.PI, 565 / 2 ** 62, 0);

  /** Exact, for a single, a double or a safe integer. */
  static fromNumber(value: number): Extended {
    if (isCommon(value) || value === 0 || !Number.isFinite(value)) return new Extended(value, 0, 0);
    return Extended.fromDyadic(dyadicOf(value));
  }

  /** Exact, for any int64 or qword. */
  static fromInteger(value: number | bigint): Extended {
    if (typeof value === 'number') return new Extended(value + 0, 0, 0);
    const high = Number(value);
    return new Extended(high, Number(value - BigInt(high)), 0);
  }

  static fromDyadic(value: Dyadic): Extended {
    const rounded = roundToFormat(value, 'extended');
    if (!rounded || rounded.mantissa === 0n) {
      return new Extended((rounded ? 0 : Infinity) * (value.mantissa < 0n ? -1 : 1), 0, 0);
    }
    const { high, low } = Extended.fromInteger(rounded.mantissa);
    const top = rounded.exponent + bitLength(BigInt(high)) - 1;
    const scale = top >= -COMMON_EXPONENT && top < COMMON_EXPONENT ? 0 : top;
    const unit = powerOfTwo(rounded.exponent - scale);
    return new Extended(high * unit, low * unit, scale);
  }

  /** The value nearest to `large + small`, for `|large| >= |small|` and a sum that a double can hold. */
  static fromSum(large: number, small: number): Extended {
    return Extended.nearest(large, small, true) ?? Extended.fromDyadic(exactSum(dyadicOf(large), dyadicOf(small)));
  }

  /** Rounds `large + small`. Gives up outside the common range, and where an inexact sum is too close to a tie. */
  private static nearest(large: number, small: number, exact: boolean): Extended | undefined {
    const head = large + small;
    const tail = small - (head - large);
    if (!(Math.abs(head) > 2 * COMMON_MIN && Math.abs(head) < COMMON_MAX / 2)) return undefined;
    if (tail === 0) return new Extended(head, 0, 0);
    let top = leadingBit(head);
    if (top === Math.abs(head) && head < 0 !== tail < 0) top /= 2;
    // The shifter's last bit weighs 2^-63 of `top`, so adding it rounds the tail where the mantissa ends.
    const shifter = top * (1.5 / 2048);
    const kept = tail + shifter - shifter;
    if (!exact && Math.abs(tail - kept) * TWO_63 > top * 0.4999999) return undefined;
    const high = head + kept;
    return new Extended(high, kept - (high - head), 0);
  }

  /** Reads 10 bytes, little-endian. */
  static load(view: DataView, offset: number): Extended {
    const lower = view.getUint32(offset, true);
    const upper = view.getUint32(offset + 4, true);
    const signAndExponent = view.getUint16(offset + 8, true);
    const sign = signAndExponent & 0x8000 ? -1 : 1;
    const top = (signAndExponent & 0x7fff) - BIAS;
    if (Math.abs(top) < COMMON_EXPONENT - 1 && upper >= 0x80000000) {
      const unit = sign * powerOfTwo(top - 63);
      const high = upper * TWO_32 + lower;
      return new Extended(high * unit, (lower - (high - upper * TWO_32)) * unit + 0, 0);
    }
    if (top > BIAS) return new Extended(upper === 0x80000000 && lower === 0 ? sign * Infinity : Number.NaN, 0, 0);
    if (upper === 0 && lower === 0) return new Extended(sign * 0, 0, 0);
    const mantissa = BigInt(sign) * view.getBigUint64(offset, true);
    return Extended.fromDyadic({ mantissa, exponent: Math.max(top, 1 - BIAS) - 63 });
  }

  /** Writes 10 bytes, little-endian. */
  store(view: DataView, offset: number): void {
    const { high, low } = this;
    const sign = this.isNegative() ? 0x8000 : 0;
    if (high === 0 || !Number.isFinite(high)) {
      view.setUint32(offset, 0, true);
      view.setUint32(offset + 4, high === 0 ? 0 : this.isNaN() ? 0xc0000000 : 0x80000000, true);
      view.setUint16(offset + 8, high === 0 ? sign : this.isNaN() ? 0xffff : sign | 0x7fff, true);
      return;
    }
    const top = this.exponent();
    const toUnits = (sign ? -1 : 1) * powerOfTwo(63 - (Math.max(top, 1 - BIAS) - this.scale));
    const upper = Math.floor((high * toUnits) / TWO_32);
    const lower = high * toUnits - upper * TWO_32 + low * toUnits;
    view.setUint32(offset, lower, true);
    view.setUint32(offset + 4, upper + Math.floor(lower / TWO_32), true);
    view.setUint16(offset + 8, sign | Math.max(top + BIAS, 0), true);
  }

  isFinite(): boolean {
    return Number.isFinite(this.high);
  }

  isNaN(): boolean {
    return Number.isNaN(this.high);
  }

  isZero(): boolean {
    return this.high === 0;
  }

  /** True for minus zero too. */
  isNegative(): boolean {
    return this.high < 0 || Object.is(this.high, -0);
  }

  /** The floor of the magnitude's binary logarithm, for a finite value other than zero. */
  exponent(): number {
    const top = leadingBit(this.high);
    const justBelow = top === Math.abs(this.high) && this.low !== 0 && this.low < 0 !== this.high < 0;
    return Math.round(Math.log2(top)) + this.scale - (justBelow ? 1 : 0);
  }

  /** Exact, for a finite value. */
  toDyadic(): Dyadic {
    const { mantissa, exponent } = exactSum(dyadicOf(this.high), dyadicOf(this.low));
    return { mantissa, exponent: exponent + this.scale };
  }

  toDouble(): number {
    return this.scale === 0 ? this.high : roundToNumber(this.toDyadic(), 'double');
  }

  toSingle(): number {
    // Rounding twice goes wrong only where `high` lies halfway between two singles, and then it has few bits.
    const safe = this.scale === 0 && (this.low === 0 || upperHalf(this.high) !== this.high);
    return safe ? Math.fround(this.high) : roundToNumber(this.toDyadic(), 'single');
  }

  negate(): Extended {
    return new Extended(-this.high, 0 - this.low, this.scale);
  }

  abs(): Extended {
    return this.isNegative() ? this.negate() : this;
  }

  add(other: Extended): Extended {
    const sum = this.high + other.high;
    if (!Number.isFinite(sum)) return new Extended(sum, 0, 0);
    if ((this.scale | other.scale) === 0) {
      if (sum === 0 && this.low === -other.low) return new Extended(sum, 0, 0);
      const error = sumError(this.high, other.high, sum);
      const lows = this.low + other.low;
      const rest = error + lows;
      const exact = sumError(this.low, other.low, lows) === 0 && sumError(error, lows, rest) === 0;
      const result = Extended.nearest(sum, rest, exact);
      if (result) return result;
    }
    return Extended.fromDyadic(exactSum(this.toDyadic(), other.toDyadic()));
  }

  subtract(other: Extended): Extended {
    return this.add(other.negate());
  }

  multiply(other: Extended): Extended {
    const product = this.high * other.high;
    if (product === 0 || !Number.isFinite(product)) return new Extended(product, 0, 0);
    if ((this.scale | other.scale) === 0) {
      const rest = productError(this.high, other.high, product) + (this.high * other.low + this.low * other.high);
      const exact = (this.low === 0 && other.low === 0) || this.isShort() || other.isShort();
      const result = Extended.nearest(product, rest, exact);
      if (result) return result;
    }
    return Extended.fromDyadic(exactProduct(this.toDyadic(), other.toDyadic()));
  }

  divide(other: Extended): Extended {
    const quotient = this.high / other.high;
    if (quotient === 0 || !Number.isFinite(quotient)) return new Extended(quotient, 0, 0);
    if ((this.scale | other.scale) === 0) {
      const product = quotient * other.high;
      const rest = this.high - product - productError(quotient, other.high, product) + this.low - quotient * other.low;
      const result = Extended.nearest(quotient, rest / other.high, false);
      if (result) return result;
    }
    return Extended.fromDyadic(stickyQuotient(this.toDyadic(), other.toDyadic()));
  }

  sqrt(): Extended {
    const root = Math.sqrt(this.high);
    if (root === 0 || !Number.isFinite(root)) return new Extended(root, 0, 0);
    if (this.scale === 0) {
      const square = root * root;
      const rest = this.high - square - productError(root, root, square) + this.low;
      const result = Extended.nearest(root, rest / (2 * root), false);
      if (result) return result;
    }
    return Extended.fromDyadic(stickyRoot(this.toDyadic()));
  }

  /** This value times `2^power`. */
  timesPowerOfTwo(power: number): Extended {
    if (this.high === 0 || !this.isFinite()) return this;
    if (this.scale === 0 && Math.abs(power) < COMMON_EXPONENT) {
      const factor = powerOfTwo(power);
      if (isCommon(this.high * factor)) return new Extended(this.high * factor, this.low * factor, 0);
    }
    const { mantissa, exponent } = this.toDyadic();
    return Extended.fromDyadic({ mantissa, exponent: exponent + Math.max(-4 * BIAS, Math.min(power, 4 * BIAS)) });
  }

  /** Negative, zero or positive as this is below, equal to or above `other`; NaN if either is. */
  compare(other: Extended): number {
    if (this.scale === other.scale) return this.high === other.high ? this.low - other.low : this.high - other.high;
    return this.subtract(other).high;
  }

  /** The whole part, towards zero. */
  int(): Extended {
    if (this.scale !== 0) return this.scale > 0 ? this : new Extended(this.high * 0, 0, 0);
    const whole = Math.trunc(this.high);
    if (whole !== this.high || this.low === 0) return new Extended(whole, 0, 0);
    const rest = whole > 0 ? Math.floor(this.low) : Math.ceil(this.low);
    return whole + rest === 0 ? new Extended(whole * 0, 0, 0) : Extended.fromSum(whole, rest);
  }

  frac(): Extended {
    return this.subtract(this.int());
  }

  /** A number if it is a safe integer, else a bigint; undefined outside int64. */
  trunc(): number | bigint | undefined {
    if (this.scale !== 0 || !(Math.abs(this.high) < Number.MAX_SAFE_INTEGER)) return this.int().round();
    const whole = Math.trunc(this.high);
    return whole === this.high && this.low * whole < 0 ? whole - Math.sign(whole) : whole + 0;
  }

  /** Ties go to even. A number if it is a safe integer, else a bigint; undefined outside int64. */
  round(): number | bigint | undefined {
    if (this.scale > 0 || !this.isFinite()) return undefined;
    if (this.scale === 0 && Math.abs(this.high) < 2 ** 51) {
      const above = Math.round(this.high);
      if (above - this.high !== 0.5) return above + 0;
      return this.low < 0 || (this.low === 0 && above % 2 !== 0) ? above - 1 : above + 0;
    }
    const whole = roundToUnit(this.toDyadic(), 0);
    if (BigInt.asIntN(64, whole) !== whole) return undefined;
    return magnitude(whole) <= Number.MAX_SAFE_INTEGER ? Number(whole) : whole;
  }

  /** Has at most 26 bits, so that its product with any extended fits in two doubles. */
  private isShort(): boolean {
    return this.low === 0 && upperHalf(this.high) === this.high;
  }
}

function isCommon(value: number): boolean {
  const size = Math.abs(value);
  return size >= COMMON_MIN && size < COMMON_MAX;
}
