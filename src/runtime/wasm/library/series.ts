/** The series of `values/real/series.ts`, step for step. Their table is in the arena, and the host fills it on demand. */

import { entryAt, GRID } from '../../../language/values/real/series.ts';
import { type Arena, Room } from '../arena.ts';
import { type Code, DROP } from '../binary/code.ts';
import { f64, i32, i64 } from '../binary/instructions.ts';
import type { Body } from '../body.ts';
import type { Pair } from '../context.ts';
import { constant, minus, plus, scaled, times, wide } from './wide.ts';

export const ONE = constant({ high: 1, low: 0 });
const COLUMNS = ['cosine', 'sine', 'expMinusOne'] as const;

export function fillSeriesEntry({ doubles, series }: Arena, index: number): void {
  const entry = entryAt(index - GRID);
  const numbers = COLUMNS.flatMap((column) => [entry[column].high, entry[column].low]);
  doubles.set(numbers, (series + index * Room.SeriesEntryBytes) / 8);
}

/** One of the host's functions of a double. */
export function math(body: Body, name: 'log1p' | 'atan' | 'asin' | 'cos', x: Code): Code {
  return body.double(body.linker.module.callHost(name, [x]));
}

/** As `Math.round`: a tie goes up. */
export function round(body: Body, value: Code): Code {
  const x = body.double(value);
  return body.double(f64.sub(f64.ceil(x), f64.convert_s(i64.extend_u(f64.gt(f64.sub(f64.ceil(x), 0.5), x)))));
}

/** Cuts an argument from -1 to 1 into the nearest entry of the table, and the rest. */
function lookUp(body: Body, x: Pair): { rest: Pair; column(name: (typeof COLUMNS)[number]): Pair } {
  const { series } = body.arena;
  const step = round(body, f64.mul(x.high, GRID));
  const index = body.word(i32.add(i32.wrap(i64.trunc(step)), GRID));
  const at = body.word(i32.mul(index, Room.SeriesEntryBytes));
  // No cosine in the table is 0.
  body.when(f64.eq(f64.load(at, series), 0), [body.linker.module.callHost('fillSeriesEntry', [index]), DROP]);
  const load = (offset: number): Code => body.double(f64.load(at, series + offset));
  return {
    rest: wide(body, f64.sub(x.high, f64.div(step, GRID)), x.low),
    column: (name) => ({ high: load(16 * COLUMNS.indexOf(name)), low: load(16 * COLUMNS.indexOf(name) + 8) }),
  };
}

/** `a + x * (b + x * (… + x / lastDivisor))` */
function polynomial(x: Code, coefficients: readonly number[], lastDivisor: number): Code {
  const innermost = f64.add(coefficients[coefficients.length - 1], f64.div(x, lastDivisor));
  return coefficients.slice(0, -1).reduceRight((inner, each) => f64.add(each, f64.mul(x, inner)), innermost);
}

function halfSquare(body: Body, x: Pair): Pair {
  return times(body, x, scaled(body, x, 0.5));
}

export function expMinusOne(body: Body, x: Pair): Pair {
  const { rest, column } = lookUp(body, x);
  const t = rest.high;
  const tail = f64.mul(f64.mul(f64.mul(t, t), t), polynomial(t, [1 / 6, 1 / 24, 1 / 120, 1 / 720], 5040));
  const small = plus(body, rest, plus(body, halfSquare(body, rest), wide(body, tail)));
  const large = column('expMinusOne');
  return plus(body, plus(body, large, small), times(body, large, small));
}

export function lnOnePlus(body: Body, x: Pair): Pair {
  const guess = math(body, 'log1p', x.high);
  return wide(body, guess, f64.div(minus(body, x, expMinusOne(body, wide(body, guess))).high, f64.add(1, x.high)));
}

export function sineAndCosine(body: Body, x: Pair): { sine: Pair; cosine: Pair } {
  const { rest, column } = lookUp(body, x);
  const square = body.double(f64.mul(rest.high, rest.high));
  const sineTail = f64.mul(f64.mul(rest.high, square), polynomial(square, [-1 / 6, 1 / 120], -5040));
  const cosineTail = f64.mul(f64.mul(square, square), polynomial(square, [1 / 24], -720));
  const restSine = plus(body, rest, wide(body, sineTail));
  const restCosine = plus(body, minus(body, ONE, halfSquare(body, rest)), wide(body, cosineTail));
  const [sine, cosine] = [column('sine'), column('cosine')];
  return {
    sine: plus(body, times(body, sine, restCosine), times(body, cosine, restSine)),
    cosine: minus(body, times(body, cosine, restCosine), times(body, sine, restSine)),
  };
}

export function arcTangent(body: Body, x: Pair): Pair {
  const guess = math(body, 'atan', x.high);
  const { sine, cosine } = sineAndCosine(body, wide(body, guess));
  return wide(body, guess, f64.mul(minus(body, times(body, x, cosine), sine).high, cosine.high));
}
