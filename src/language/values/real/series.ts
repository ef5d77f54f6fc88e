// exp, ln, sin, cos and arctan of small arguments, to about 73 bits: a table look-up, then a short Taylor series.
import { minus, negated, over, plus, times, type Wide, wide } from './double-double.ts';

/** Table entries lie 1/256 apart, so that past its second term a series needs only doubles. */
export const GRID = 256;
const ONE = wide(1);

interface TableEntry {
  readonly expMinusOne: Wide;
  readonly sine: Wide;
  readonly cosine: Wide;
}

/** For arguments from -1 to 1, filled on demand. */
const table: (TableEntry | undefined)[] = new Array(2 * GRID + 1);

export function entryAt(step: number): TableEntry {
  table[step + GRID] ??= sumTaylorSeries(wide(step / GRID));
  return table[step + GRID] as TableEntry;
}

function sumTaylorSeries(x: Wide): TableEntry {
  const byPowerModFour = [wide(0), wide(0), wide(0), wide(0)];
  let term = ONE;
  for (let power = 1; Math.abs(term.high) > 1e-32; power++) {
    term = over(times(term, x), wide(power));
    byPowerModFour[power % 4] = plus(byPowerModFour[power % 4], term);
  }
  const [fourth, first, second, third] = byPowerModFour;
  return {
    expMinusOne: plus(plus(first, second), plus(third, fourth)),
    sine: minus(first, third),
    cosine: plus(ONE, minus(fourth, second)),
  };
}

function halfSquare(x: Wide): Wide {
  return times(x, wide(x.high / 2, x.low / 2));
}

/** For `|x| <= 1`. */
export function expMinusOne(x: Wide): Wide {
  const step = Math.round(x.high * GRID);
  const rest = wide(x.high - step / GRID, x.low);
  const t = rest.high;
  const tail = t * t * t * (1 / 6 + t * (1 / 24 + t * (1 / 120 + t * (1 / 720 + t / 5040))));
  const small = plus(rest, plus(halfSquare(rest), wide(tail)));
  const large = entryAt(step).expMinusOne;
  return plus(plus(large, small), times(large, small));
}

/** For `-0.5 <= x <= 1`: one step of Newton's method from the double's answer. */
export function lnOnePlus(x: Wide): Wide {
  const guess = Math.log1p(x.high);
  return wide(guess, minus(x, expMinusOne(wide(guess))).high / (1 + x.high));
}

/** For `|x| <= 1`. */
export function sineAndCosine(x: Wide): { sine: Wide; cosine: Wide } {
  const step = Math.round(x.high * GRID);
  const rest = wide(x.high - step / GRID, x.low);
  const square = rest.high * rest.high;
  const restSine = plus(rest, wide(rest.high * square * (-1 / 6 + square * (1 / 120 - square / 5040))));
  const restCosine = plus(minus(ONE, halfSquare(rest)), wide(square * square * (1 / 24 - square / 720)));
  const { sine, cosine } = entryAt(step);
  return {
    sine: plus(times(sine, restCosine), times(cosine, restSine)),
    cosine: plus(times(cosine, restCosine), negated(times(sine, restSine))),
  };
}

/** For `|x| <= 1`: one step of Newton's method from the double's answer. */
export function arcTangent(x: Wide): Wide {
  const guess = Math.atan(x.high);
  const { sine, cosine } = sineAndCosine(wide(guess));
  return wide(guess, minus(times(x, cosine), sine).high * cosine.high);
}
