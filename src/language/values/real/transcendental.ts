// ln, exp and the trigonometric functions, with the roundings of the x87 instructions that fpc computes them by.
// The logarithm is rounded as Intel's processors round it, and the others correctly. Real processors miss that now and
// then, and differ from one another, so the last bit can differ from a compiled program's.
import { leadingBit, minus, negated, over, plus, times, type Wide, wide } from './double-double.ts';
import { roundToUnit } from './dyadic.ts';
import { Extended } from './extended.ts';
import { arcTangent, expMinusOne, lnOnePlus, sineAndCosine } from './series.ts';

const NAN = Extended.fromNumber(Number.NaN);
const LN2 = wide(Math.LN2, 2.3190468138462996e-17);
const HALF_PI = wide(Math.PI / 2, 6.123233995736766e-17);
const LOG2_E = Extended.fromSum(Math.LOG2E, 2.0355273740931033e-17);
const LN2_UPPER = Extended.fromNumber(0.6931471803691238);
const LN2_LOWER = Extended.fromNumber(1.9082149292705877e-10);

/** The x87 gets ln from log2, which it cuts to this many bits, and its 64-bit constant for ln 2. */
const LOG2_BITS = 67;
const X87_LN2 = widen(Extended.fromSum(LN2.high, LN2.low));

/** The x87 reduces angles by this 66-bit value of pi/2, in units of 2^-65; so `sin(pi)` is -2^-64. */
const X87_HALF_PI = 0x3243f6a8885a308d3n;
const X87_HALF_PI_LOW = 2259 / 2 ** 65;

/** Below this, an angle is its own sine, tangent and arctangent. */
const TINY = 2 ** -40;

function widen(x: Extended): Wide {
  return { high: x.high, low: x.low };
}

function narrow(x: Wide): Extended {
  return Extended.fromSum(x.high, x.low);
}

export function ln(x: Extended): Extended {
  if (!(x.high > 0 && x.isFinite())) return Extended.fromNumber(Math.log(x.high));
  return narrow(times(cutLog2(x), X87_LN2));
}

export function log2(x: Extended): Extended {
  return x.high > 0 && x.isFinite() ? narrow(cutLog2(x)) : ln(x);
}

function cutLog2(x: Extended): Wide {
  const power = Math.round(Math.log2(x.high)) + x.scale;
  const near = x.timesPowerOfTwo(-power);
  const { high, low } = plus(wide(power), over(lnOnePlus(wide(near.high - 1, near.low)), LN2));
  if (low === 0) return wide(high);
  // The unit has the logarithm's sign, so the cut is towards zero.
  const unit = Math.sign(high) * leadingBit(high) * 2 ** (1 - LOG2_BITS);
  return { high, low: Math.floor(low / unit) * unit };
}

export function exp(x: Extended): Extended {
  if (!(Math.abs(x.toDouble()) < 12000)) return Extended.fromNumber(Math.exp(x.toDouble()));
  if (x.scale < 0) return Extended.ONE;
  const power = Number(x.multiply(LOG2_E).round());
  const whole = Extended.fromInteger(power);
  const rest = x.subtract(whole.multiply(LN2_UPPER)).subtract(whole.multiply(LN2_LOWER)).multiply(LOG2_E);
  return narrow(expMinusOne(times(widen(rest), LN2)))
    .add(Extended.ONE)
    .timesPowerOfTwo(power);
}

export function sin(x: Extended): Extended {
  return Math.abs(x.toDouble()) < TINY ? x : ofAngle(x, (sine) => sine);
}

export function cos(x: Extended): Extended {
  return x.scale < 0 ? Extended.ONE : ofAngle(x, (_, cosine) => cosine);
}

export function tan(x: Extended): Extended {
  if (isIrreducible(x)) return NAN;
  return Math.abs(x.toDouble()) < TINY ? x : ofAngle(x, over);
}

function ofAngle(x: Extended, combine: (sine: Wide, cosine: Wide) => Wide): Extended {
  if (!x.isFinite()) return NAN;
  if (isIrreducible(x)) return x;
  const { quadrant, rest } = reduce(x);
  const { sine, cosine } = sineAndCosine(rest);
  const [turnedSine, turnedCosine] = quadrant & 1 ? [cosine, negated(sine)] : [sine, cosine];
  return narrow(quadrant & 2 ? combine(negated(turnedSine), negated(turnedCosine)) : combine(turnedSine, turnedCosine));
}

/** The x87 leaves an angle of 2^63 or more as it is. */
function isIrreducible(x: Extended): boolean {
  return Math.abs(x.toDouble()) >= 2 ** 63 && x.exponent() >= 63;
}

function reduce(x: Extended): { quadrant: number; rest: Wide } {
  if (Math.abs(x.high) < 2 ** 30) {
    const turns = wide(Math.round(x.high / HALF_PI.high));
    const rough = minus(widen(x), times(turns, wide(HALF_PI.high)));
    return { quadrant: turns.high & 3, rest: minus(rough, wide(turns.high * X87_HALF_PI_LOW)) };
  }
  const units = roundToUnit(x.toDyadic(), -65);
  const turns = (2n * units + (units < 0n ? -X87_HALF_PI : X87_HALF_PI)) / (2n * X87_HALF_PI);
  const mantissa = units - turns * X87_HALF_PI;
  const high = Number(mantissa);
  return { quadrant: Number(turns & 3n), rest: wide(high / 2 ** 65, Number(mantissa - BigInt(high)) / 2 ** 65) };
}

export function arctan(x: Extended): Extended {
  return arctan2(x, Extended.ONE);
}

export function arctan2(y: Extended, x: Extended): Extended {
  if (x.isNaN() || y.isNaN()) return NAN;
  const steep = y.abs().compare(x.abs()) > 0;
  const [rise, run] = steep ? [x.abs(), y.abs()] : [y.abs(), x.abs()];
  const slope = rise.isZero() ? rise : rise.isFinite() ? rise.divide(run) : Extended.ONE;
  const flat = slope.toDouble() < TINY;
  if (flat && !steep && !x.isNegative()) return y.isNegative() ? slope.negate() : slope;
  const inOctant = flat ? wide(slope.toDouble()) : arcTangent(rise.isFinite() ? ratio(rise, run) : wide(1));
  const inQuadrant = steep ? minus(HALF_PI, inOctant) : inOctant;
  const angle = x.isNegative() ? minus(plus(HALF_PI, HALF_PI), inQuadrant) : inQuadrant;
  return narrow(y.isNegative() ? negated(angle) : angle);
}

function ratio(a: Extended, b: Extended): Wide {
  const power = -b.exponent();
  return over(widen(a.timesPowerOfTwo(power)), widen(b.timesPowerOfTwo(power)));
}
