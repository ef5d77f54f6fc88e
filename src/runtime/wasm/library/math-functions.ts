/** The most used functions of `values/real/math-functions.ts`, which round their steps where those do. */

import { LOG10_E } from '../../../language/values/real/math-functions.ts';
import type { Body } from '../body.ts';
import type { Pair } from '../context.ts';
import { add, divide, multiply, squareRoot } from './extended.ts';
import { ONE } from './series.ts';
import { arctan2, compute, ln, ofPairs } from './transcendental.ts';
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

function otherLeg(body: Body, x: Pair): Pair {
  const [less, more] = [scaled(body, x, -1), x].map((each) => compute(body, add, ONE, each));
  return compute(body, squareRoot, compute(body, multiply, less, more));
}

export const arcsin = ofPairs(1, (body, x) => compute(body, arctan2, x, otherLeg(body, x)));
export const arccos = ofPairs(1, (body, x) => compute(body, arctan2, otherLeg(body, x), x));
