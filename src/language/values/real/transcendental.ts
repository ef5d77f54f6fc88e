// ln, exp and the trigonometric functions, with the roundings of the x87 instructions that fpc computes them by.
// The logarithm is rounded as this machine's maker rounds it, because programs truncate `ln(243) / ln(3)`, and so is AMD's
// cosine. The others are rounded correctly. Real processors miss that now and then, so the last bit can differ
// from a compiled program's. `runtime/wasm/library` repeats these steps, so a change here must be made there too.
import { type Maker, processorMaker } from '../../../base/processor.ts';
import { leadingBit, minus, negated, over, plus, times, type Wide, wide } from './double-double.ts';
import { powerOfTwo, roundToUnit } from './dyadic.ts';
import { Extended } from './extended.ts';
import { arcTangent, expMinusOne, lnOnePlus, sineAndCosine } from './series.ts';

const NAN = Extended.fromNumber(Number.NaN);
export const LN2 = wide(Math.LN2, 2.3190468138462996e-17);
export const HALF_PI = wide(Math.PI / 2, 6.123233995736766e-17);
export const LOG2_E = Extended.fromSum(Math.LOG2E, 2.0355273740931033e-17);
export const LN2_UPPER = Extended.fromNumber(0.6931471803691238);
export const LN2_LOWER = Extended.fromNumber(1.9082149292705877e-10);

/** The x87 gets ln from its 64-bit constant for ln 2, and from a log2 with a few bits more. */
export const X87_LN2 = widen(Extended.fromSum(LN2.high, LN2.low));

export const AMD_LOG2_E = rounded(over(wide(1), LN2));
/** The relative error of AMD's polynomial for log2 ripples as that of a minimax fit on -0.4..0.4 does, but for near 0. */
export const RIPPLE = { from: 0.045, to: 0.4, degree: 14, height: 0.3 * 2 ** -68 };

/** The x87 reduces angles by this 66-bit value of pi/2, in units of 2^-65; so `sin(pi)` is -2^-64. */
const X87_HALF_PI = 0x3243f6a8885a308d3n;
export const X87_HALF_PI_LOW = 2259 / 2 ** 65;

/** Below this, an angle is its own sine, tangent and arctangent. */
export const TINY = 2 ** -40;

function widen(x: Extended): Wide {
  return { high: x.high, low: x.low };
}

function narrow(x: Wide): Extended {
  return Extended.fromSum(x.high, x.low);
}

export function ln(x: Extended, maker: Maker = processorMaker()): Extended {
  if (!(x.high > 0 && x.isFinite())) return Extended.fromNumber(Math.log(x.high));
  return narrow(times(innerLog2(maker, x), X87_LN2));
}

export function log2(x: Extended): Extended {
  return x.high > 0 && x.isFinite() ? narrow(innerLog2(processorMaker(), x)) : ln(x);
}

/** Both makers' roundings are fitted to measurements. Intel cuts the logarithm to 67 bits. */
function innerLog2(maker: Maker, x: Extended): Wide {
  const power = Math.ceil(Math.log2(x.high / 1.5)) + x.scale;
  const near = x.timesPowerOfTwo(-power);
  const excess = wide(near.high - 1, near.low);
  const fraction = over(lnOnePlus(excess), LN2);
  if (maker === 'intel') return toBits(plus(wide(power), fraction), 67, Math.floor);
  // AMD's results are those of the series in (x - 1) / (x + 1), with its first term and each sum rounded to 68 bits.
  const quotient = over(excess, plus(wide(1), wide(excess.high / 2, excess.low / 2)));
  const laterTerms = plus(minus(fraction, over(quotient, LN2)), wide(fraction.high * amdRipple(quotient.high)));
  const firstTerm = rounded(times(rounded(quotient), AMD_LOG2_E));
  return rounded(plus(rounded(plus(wide(power), firstTerm)), laterTerms));
}

function amdRipple(quotient: number): number {
  const { from, to, degree, height } = RIPPLE;
  if (Math.abs(quotient) < from) return 0;
  return height * Math.cos(degree * Math.asin(Math.min(Math.abs(quotient) / to, 1)));
}

function toBits({ high, low }: Wide, bits: number, round: (units: number) => number): Wide {
  if (low === 0) return wide(high);
  // The unit has the value's sign, so rounding down is towards zero.
  const unit = Math.sign(high) * leadingBit(high) * powerOfTwo(1 - bits);
  return { high, low: round(low / unit) * unit };
}

/** To the 68 bits that AMD's x87 computes with. */
function rounded(value: Wide): Wide {
  return toBits(value, 68, roundToEven);
}

function roundToEven(units: number): number {
  return Math.abs(units % 1) === 0.5 ? 2 * Math.round(units / 2) : Math.round(units);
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

export function cos(x: Extended, maker: Maker = processorMaker()): Extended {
  return x.scale < 0 ? Extended.ONE : ofAngle(x, (_, cosine) => cosine, maker);
}

export function tan(x: Extended): Extended {
  if (isIrreducible(x)) return NAN;
  return Math.abs(x.toDouble()) < TINY ? x : ofAngle(x, over);
}

function ofAngle(x: Extended, combine: (sine: Wide, cosine: Wide) => Wide, maker: Maker = processorMaker()): Extended {
  if (!x.isFinite()) return NAN;
  if (isIrreducible(x)) return x;
  const { quadrant, rest } = reduce(x);
  const { sine, cosine: exact } = sineAndCosine(rest);
  const cosine = maker === 'amd' ? amdCosine(rest, exact) : exact;
  const [turnedSine, turnedCosine] = quadrant & 1 ? [cosine, negated(sine)] : [sine, cosine];
  return narrow(quadrant & 2 ? combine(negated(turnedSine), negated(turnedCosine)) : combine(turnedSine, turnedCosine));
}

/** AMD's results are those of 1 + x^2 * p, with the square, the polynomial p and their product each rounded. */
function amdCosine(x: Wide, exact: Wide): Wide {
  if (Math.abs(x.high) < TINY) return exact;
  const square = times(x, x);
  return plus(wide(1), rounded(times(rounded(square), rounded(over(minus(exact, wide(1)), square)))));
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
