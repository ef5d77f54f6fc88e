/** The most used functions of `values/real/math-functions.ts`, which round their steps where those do. */

import { LOG10_E } from '../../../language/values/real/math-functions.ts';
import { ValueType } from '../binary/code.ts';
import { f64, i32, i64 } from '../binary/instructions.ts';
import { type Body, type Local, set } from '../body.ts';
import type { Pair } from '../context.ts';
import { add, divide, giveUpIf, multiply, squareRoot } from './extended.ts';
import { ONE } from './series.ts';
import { arctan2, compute, exp, ln, ofPairs } from './transcendental.ts';
import { constant, either, isGreater, magnitude, scaled } from './wide.ts';

export const log10 = ofPairs(1, (body, x) => compute(body, multiply, compute(body, ln, x), constant(LOG10_E)));

export const logN = ofPairs(2, (body, base, x) => compute(body, divide, compute(body, ln, x), compute(body, ln, base)));

export const hypot = ofPairs(2, (body, ...legs) => {
  const [x, y] = legs.map((leg) => magnitude(body, leg));
  const isLonger = isGreater(body, x, y);
  const long = either(body, isLonger, x, y);
  const ratio = compute(body, divide, either(body, isLonger, y, x), long);
  const square = compute(body, add, ONE, compute(body, multiply, ratio, ratio));
  return compute(body, multiply, long, compute(body, squareRoot, square));
});

/** The exponent is a whole number. */
export const integerPower = ofPairs(2, (body, base, exponent) => {
  const variable = ({ high, low }: Pair): { high: Local; low: Local } => ({
    high: body.temporary(ValueType.F64, high),
    low: body.temporary(ValueType.F64, low),
  });
  const [square, result] = [variable(base), variable(ONE)];
  const assign = (to: typeof square, { high, low }: Pair): void => body.add(set(to.high, high), set(to.low, low));
  body.when(f64.lt(exponent.high, 0), () => assign(square, compute(body, divide, ONE, base)));
  const rest = body.temporary(ValueType.I32, i32.wrap(i64.trunc(f64.abs(exponent.high))));
  body.repeatWhile(rest, () => {
    body.when(i32.and(rest, 1), () => assign(result, compute(body, multiply, result, square)));
    body.add(set(rest, i32.shr_u(rest, 1)));
    body.when(rest, () => assign(square, compute(body, multiply, square, square)));
  });
  return result;
});

export const power = ofPairs(2, (body, base, exponent) => {
  giveUpIf(body, i32.or(f64.eq(base.high, 0), i32.eqz(f64.lt(f64.abs(exponent.high), 2 ** 31))));
  body.when(i32.and(f64.eq(exponent.high, f64.trunc(exponent.high)), f64.eq(exponent.low, 0)), () => {
    const { high, low } = compute(body, integerPower, base, exponent);
    body.return(high, low);
  });
  return compute(body, exp, compute(body, multiply, exponent, compute(body, ln, base)));
});

function otherLeg(body: Body, x: Pair): Pair {
  const [less, more] = [scaled(body, x, -1), x].map((each) => compute(body, add, ONE, each));
  return compute(body, squareRoot, compute(body, multiply, less, more));
}

export const arcsin = ofPairs(1, (body, x) => compute(body, arctan2, x, otherLeg(body, x)));
export const arccos = ofPairs(1, (body, x) => compute(body, arctan2, otherLeg(body, x), x));
