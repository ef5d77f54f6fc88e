/** The functions of `values/real/transcendental.ts`, step for step. For an unusual argument they give NaN. */

import { processorMaker } from '../../../base/processor.ts';
import * as walker from '../../../language/values/real/transcendental.ts';
import { type Code, select, ValueType } from '../binary/code.ts';
import { f64, i32, i64, type Unary } from '../binary/instructions.ts';
import { type Body, type Helper, set } from '../body.ts';
import type { Pair } from '../context.ts';
import { add, EXPONENT_BITS, FRACTION_BITS, giveUpIf, givingPair, multiply, nearest, SIGN } from './extended.ts';
import { arcTangent, expMinusOne, lnOnePlus, math, ONE, round, sineAndCosine } from './series.ts';
import { constant, either, isGreater, magnitude, minus, over, plus, scaled, times, wide } from './wide.ts';

const { F64 } = ValueType;
const { TINY } = walker;
const [LN2, HALF_PI, LOG2_E] = [walker.LN2, walker.HALF_PI, walker.LOG2_E].map(constant);
/** Within this, and its reciprocal, the walker's values have no scale. */
const LARGE = 2 ** 300;

function giveUpOutside(body: Body, value: Code, least: number, bound: number): void {
  giveUpIf(body, i32.eqz(i32.and(f64.ge(value, least), f64.lt(value, bound))));
}

/** A helper that takes some pairs, and gives one. */
export function ofPairs(count: number, write: (body: Body, ...operands: Pair[]) => Pair): Helper {
  return givingPair(new Array(2 * count).fill(F64), (body, ...halves) => {
    const operands = Array.from({ length: count }, (_, at) => ({ high: halves[2 * at], low: halves[2 * at + 1] }));
    const { high, low } = write(body, ...operands);
    body.return(high, low);
  });
}

/** Calls such a helper, and gives up if it does. */
export function compute(body: Body, helper: Helper, ...operands: Pair[]): Pair {
  const [high, low] = [body.temporary(F64), body.temporary(F64)];
  body.add(set(low, body.call(helper, ...operands.flatMap((each) => [each.high, each.low]))), set(high, []));
  giveUpIf(body, f64.ne(high, high));
  return { high, low };
}

/** For an `i64`. */
function powerOfTwo(body: Body, power: Code): Code {
  return body.double(f64.reinterpret(i64.shl(i64.add(power, 1023), 52)));
}

function toBits(body: Body, { high, low }: Pair, bits: number, rounding: Unary): Pair {
  const unit = body.double(
    f64.mul(f64.reinterpret(i64.and(i64.reinterpret(high), SIGN | EXPONENT_BITS)), 2 ** (1 - bits)),
  );
  return { high, low: body.double(select(f64.eq(low, 0), low, f64.mul(rounding(f64.div(low, unit)), unit))) };
}

const rounded = (body: Body, value: Pair): Pair => toBits(body, value, 68, f64.nearest);

const innerLog2 = ofPairs(1, (body, x) => {
  giveUpOutside(body, x.high, 1 / LARGE, LARGE);
  const below = body.long(i64.sub(i64.reinterpret(f64.div(x.high, 1.5)), 1));
  // Just above a power of two, the walker's `Math.log2` may round down to it.
  giveUpIf(body, i64.lt_u(i64.and(below, FRACTION_BITS), 4096));
  const exponent = body.long(i64.sub(i64.shr_u(below, 52), 1022));
  const power = wide(body, f64.convert_s(exponent));
  const near = scaled(body, x, powerOfTwo(body, i64.sub(0, exponent)));
  const excess = wide(body, f64.sub(near.high, 1), near.low);
  const fraction = over(body, lnOnePlus(body, excess), LN2);
  return processorMaker() === 'intel'
    ? toBits(body, plus(body, power, fraction), 67, f64.floor)
    : amdLog2(body, power, excess, fraction);
});

function amdLog2(body: Body, power: Pair, excess: Pair, fraction: Pair): Pair {
  const quotient = over(body, excess, plus(body, ONE, scaled(body, excess, 0.5)));
  const size = body.double(f64.abs(quotient.high));
  const ripple = body.temporary(F64, f64.const(0));
  body.when(f64.ge(size, walker.RIPPLE.from), () => {
    const angle = f64.mul(walker.RIPPLE.degree, math(body, 'asin', f64.min(f64.div(size, walker.RIPPLE.to), 1)));
    body.add(set(ripple, f64.mul(walker.RIPPLE.height, math(body, 'cos', angle))));
  });
  const laterTerms = plus(
    body,
    minus(body, fraction, over(body, quotient, LN2)),
    wide(body, f64.mul(fraction.high, ripple)),
  );
  const firstTerm = rounded(body, times(body, rounded(body, quotient), constant(walker.AMD_LOG2_E)));
  return rounded(body, plus(body, rounded(body, plus(body, power, firstTerm)), laterTerms));
}

export const ln = ofPairs(1, (body, x) =>
  compute(body, nearest, times(body, compute(body, innerLog2, x), constant(walker.X87_LN2))),
);
export const log2 = ofPairs(1, (body, x) => compute(body, nearest, compute(body, innerLog2, x)));

export const exp = ofPairs(1, (body, x) => {
  body.returnIf(f64.eq(x.high, 0), ONE.high, ONE.low);
  giveUpOutside(body, body.double(f64.abs(x.high)), 1 / LARGE, 256);
  const doublings = compute(body, multiply, x, LOG2_E).high;
  const power = wide(body, f64.nearest(doublings));
  giveUpIf(body, f64.eq(f64.abs(f64.sub(power.high, doublings)), 0.5));
  const rest = [walker.LN2_UPPER, walker.LN2_LOWER].reduce(
    (left, part) => compute(body, add, left, compute(body, multiply, power, constant(part.negate()))),
    x,
  );
  const growth = expMinusOne(body, times(body, compute(body, multiply, rest, LOG2_E), LN2));
  const near = compute(body, add, compute(body, nearest, growth), ONE);
  return scaled(body, near, powerOfTwo(body, i64.trunc(power.high)));
});

function ofAngle(combine: (body: Body, sine: Pair, cosine: Pair) => Pair): Helper {
  return ofPairs(1, (body, x) => {
    giveUpOutside(body, body.double(f64.abs(x.high)), TINY, 2 ** 30);
    const turns = wide(body, round(body, f64.div(x.high, HALF_PI.high)));
    const rough = minus(body, x, times(body, turns, wide(body, HALF_PI.high)));
    const rest = minus(body, rough, wide(body, f64.mul(turns.high, walker.X87_HALF_PI_LOW)));
    const quadrant = body.word(i32.wrap(i64.trunc(turns.high)));
    const { sine, cosine: exact } = sineAndCosine(body, rest);
    const cosine = processorMaker() === 'amd' ? amdCosine(body, rest, exact) : exact;
    const isOdd = body.word(i32.and(quadrant, 1));
    const sign = body.double(select(i32.and(quadrant, 2), f64.const(-1), f64.const(1)));
    const turnedSine = scaled(body, either(body, isOdd, cosine, sine), sign);
    const turnedCosine = scaled(body, either(body, isOdd, scaled(body, sine, -1), cosine), sign);
    return compute(body, nearest, combine(body, turnedSine, turnedCosine));
  });
}

function amdCosine(body: Body, x: Pair, exact: Pair): Pair {
  const square = times(body, x, x);
  const factor = rounded(body, over(body, minus(body, exact, ONE), square));
  const cosine = plus(body, ONE, rounded(body, times(body, rounded(body, square), factor)));
  return either(body, body.word(f64.lt(f64.abs(x.high), TINY)), exact, cosine);
}

export const sin = ofAngle((_, sine) => sine);
export const cos = ofAngle((_body, _sine, cosine) => cosine);
export const tan = ofAngle(over);

export const arctan2 = ofPairs(2, (body, y, x) => {
  const [up, across] = [magnitude(body, y), magnitude(body, x)];
  for (const { high } of [up, across]) giveUpOutside(body, high, 1 / LARGE, LARGE);
  const isSteep = isGreater(body, up, across);
  const slope = over(body, either(body, isSteep, across, up), either(body, isSteep, up, across));
  giveUpIf(body, f64.lt(slope.high, 2 * TINY));
  const inOctant = arcTangent(body, slope);
  const inQuadrant = either(body, isSteep, minus(body, HALF_PI, inOctant), inOctant);
  const behind = minus(body, plus(body, HALF_PI, HALF_PI), inQuadrant);
  const angle = either(body, body.word(f64.lt(x.high, 0)), behind, inQuadrant);
  return compute(body, nearest, scaled(body, angle, f64.copysign(1, y.high)));
});

export const arctan = ofPairs(1, (body, x) => compute(body, arctan2, x, ONE));
