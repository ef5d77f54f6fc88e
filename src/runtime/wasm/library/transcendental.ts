/** The functions of `values/real/transcendental.ts`, step for step. For an unusual argument they give NaN. */

import { processorMaker } from '../../../base/processor.ts';
import * as walker from '../../../language/values/real/transcendental.ts';
import { type Code, select, ValueType } from '../binary/code.ts';
import { f64, i32, i64, type Unary } from '../binary/instructions.ts';
import { type Body, type Helper, set } from '../body.ts';
import type { Pair } from '../context.ts';
import * as extended from './extended.ts';
import { EXPONENT_BITS, FRACTION_BITS, giveUpIf, givingPair, SIGN } from './extended.ts';
import { arcTangent, expMinusOne, lnOnePlus, math, ONE, round, sineAndCosine } from './series.ts';
import { constant, either, minus, over, plus, scaled, times, wide } from './wide.ts';

const { F64, I32 } = ValueType;
const { TINY } = walker;
const [LN2, HALF_PI, LOG2_E] = [walker.LN2, walker.HALF_PI, walker.LOG2_E].map(constant);
/** Within this, and its reciprocal, the walker's values have no scale. */
const LARGE = 2 ** 300;

function giveUpOutside(body: Body, value: Code, least: number, bound: number): void {
  giveUpIf(body, i32.eqz(i32.and(f64.ge(value, least), f64.lt(value, bound))));
}

/** Calls a helper of `extended.ts`. */
function compute(body: Body, helper: Helper, ...operands: Pair[]): Pair {
  const [high, low] = [body.temporary(F64), body.temporary(F64)];
  body.add(set(low, body.call(helper, ...operands.flatMap((each) => [each.high, each.low]))), set(high, []));
  giveUpIf(body, f64.ne(high, high));
  return { high, low };
}

function returnRounded(body: Body, { high, low }: Pair): void {
  body.return(body.call(extended.nearest, high, low));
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

const innerLog2 = givingPair([F64, F64], (body, high, low) => {
  giveUpOutside(body, high, 1 / LARGE, LARGE);
  const below = body.long(i64.sub(i64.reinterpret(f64.div(high, 1.5)), 1));
  // Just above a power of two, the walker's `Math.log2` may round down to it.
  giveUpIf(body, i64.lt_u(i64.and(below, FRACTION_BITS), 4096));
  const exponent = body.long(i64.sub(i64.shr_u(below, 52), 1022));
  const power = wide(body, f64.convert_s(exponent));
  const near = scaled(body, { high, low }, powerOfTwo(body, i64.sub(0, exponent)));
  const excess = wide(body, f64.sub(near.high, 1), near.low);
  const fraction = over(body, lnOnePlus(body, excess), LN2);
  const result =
    processorMaker() === 'intel'
      ? toBits(body, plus(body, power, fraction), 67, f64.floor)
      : amdLog2(body, power, excess, fraction);
  body.return(result.high, result.low);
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

export const ln = givingPair([F64, F64], (body, high, low) => {
  returnRounded(body, times(body, compute(body, innerLog2, { high, low }), constant(walker.X87_LN2)));
});

export const log2 = givingPair([F64, F64], (body, high, low) => {
  returnRounded(body, compute(body, innerLog2, { high, low }));
});

export const exp = givingPair([F64, F64], (body, high, low) => {
  const { add, multiply, nearest } = extended;
  body.returnIf(f64.eq(high, 0), ONE.high, ONE.low);
  giveUpOutside(body, body.double(f64.abs(high)), 1 / LARGE, 256);
  const doublings = compute(body, multiply, { high, low }, LOG2_E).high;
  const power = wide(body, f64.nearest(doublings));
  giveUpIf(body, f64.eq(f64.abs(f64.sub(power.high, doublings)), 0.5));
  const rest = [walker.LN2_UPPER, walker.LN2_LOWER].reduce<Pair>(
    (left, part) => compute(body, add, left, compute(body, multiply, power, constant(part.negate()))),
    { high, low },
  );
  const growth = expMinusOne(body, times(body, compute(body, multiply, rest, LOG2_E), LN2));
  const near = compute(body, add, compute(body, nearest, growth), ONE);
  const result = scaled(body, near, powerOfTwo(body, i64.trunc(power.high)));
  body.return(result.high, result.low);
});

/** `(high, low, quarters)`: the sine of an angle, after as many quarter turns more. */
const turnedSine = givingPair([F64, F64, I32], (body, high, low, quarters) => {
  giveUpOutside(body, body.double(f64.abs(high)), TINY, 2 ** 30);
  const turns = wide(body, round(body, f64.div(high, HALF_PI.high)));
  const rough = minus(body, { high, low }, times(body, turns, wide(body, HALF_PI.high)));
  const rest = minus(body, rough, wide(body, f64.mul(turns.high, walker.X87_HALF_PI_LOW)));
  const quadrant = body.word(i32.add(i32.wrap(i64.trunc(turns.high)), quarters));
  const sign = body.double(select(i32.and(quadrant, 2), f64.const(-1), f64.const(1)));
  const { sine, cosine } = sineAndCosine(body, rest);
  body.when(i32.eqz(i32.and(quadrant, 1)), () => returnRounded(body, scaled(body, sine, sign)));
  returnRounded(body, scaled(body, processorMaker() === 'amd' ? amdCosine(body, rest, cosine) : cosine, sign));
});

function amdCosine(body: Body, x: Pair, exact: Pair): Pair {
  const square = times(body, x, x);
  const factor = rounded(body, over(body, minus(body, exact, ONE), square));
  const cosine = plus(body, ONE, rounded(body, times(body, rounded(body, square), factor)));
  return either(body, body.word(f64.lt(f64.abs(x.high), TINY)), exact, cosine);
}

export const sin = givingPair([F64, F64], (body, high, low) => body.return(body.call(turnedSine, high, low, 0)));
export const cos = givingPair([F64, F64], (body, high, low) => body.return(body.call(turnedSine, high, low, 1)));

export const arctan2 = givingPair([F64, F64, F64, F64], (body, yHigh, yLow, xHigh, xLow) => {
  const [ySign, xSign] = [yHigh, xHigh].map((high) => body.double(f64.copysign(1, high)));
  const [y, x] = [scaled(body, { high: yHigh, low: yLow }, ySign), scaled(body, { high: xHigh, low: xLow }, xSign)];
  for (const { high } of [y, x]) giveUpOutside(body, high, 1 / LARGE, LARGE);
  const isSteep = body.word(select(f64.eq(y.high, x.high), f64.gt(y.low, x.low), f64.gt(y.high, x.high)));
  const slope = over(body, either(body, isSteep, x, y), either(body, isSteep, y, x));
  giveUpIf(body, f64.lt(slope.high, 2 * TINY));
  const inOctant = arcTangent(body, slope);
  const inQuadrant = either(body, isSteep, minus(body, HALF_PI, inOctant), inOctant);
  const behind = minus(body, plus(body, HALF_PI, HALF_PI), inQuadrant);
  returnRounded(body, scaled(body, either(body, body.word(f64.lt(xSign, 0)), behind, inQuadrant), ySign));
});

export const arctan = givingPair([F64, F64], (body, high, low) =>
  body.return(body.call(arctan2, high, low, ONE.high, ONE.low)),
);
