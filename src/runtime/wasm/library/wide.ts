/** The operations of `double-double.ts`, in the same order, so that they lose the same bits. */

import type { Wide } from '../../../language/values/real/double-double.ts';
import { type Code, select } from '../binary/code.ts';
import { f64, type Operand } from '../binary/instructions.ts';
import type { Body } from '../body.ts';
import type { Pair } from '../context.ts';
import { productError, sumError } from './extended.ts';

export function constant({ high, low }: Wide): Pair {
  return { high: f64.const(high), low: f64.const(low) };
}

export function wide(body: Body, large: Code, small?: Code): Pair {
  const first = body.double(large);
  if (!small) return { high: first, low: f64.const(0) };
  const second = body.double(small);
  const high = body.double(f64.add(first, second));
  return { high, low: body.double(f64.sub(second, f64.sub(high, first))) };
}

/** Exact, for a factor that is a power of two or its negative. */
export function scaled(body: Body, { high, low }: Pair, factor: Operand): Pair {
  return { high: body.double(f64.mul(high, factor)), low: body.double(f64.mul(low, factor)) };
}

export function magnitude(body: Body, value: Pair): Pair {
  return scaled(body, value, f64.copysign(1, value.high));
}

export function isGreater(body: Body, a: Pair, b: Pair): Code {
  return body.word(select(f64.eq(a.high, b.high), f64.gt(a.low, b.low), f64.gt(a.high, b.high)));
}

export function either(body: Body, condition: Code, a: Pair, b: Pair): Pair {
  return { high: body.double(select(condition, a.high, b.high)), low: body.double(select(condition, a.low, b.low)) };
}

export function plus(body: Body, a: Pair, b: Pair): Pair {
  const sum = body.double(f64.add(a.high, b.high));
  return wide(body, sum, f64.add(sumError(body, a.high, b.high, sum), f64.add(a.low, b.low)));
}

export function minus(body: Body, a: Pair, b: Pair): Pair {
  return plus(body, a, scaled(body, b, -1));
}

export function times(body: Body, a: Pair, b: Pair): Pair {
  const product = body.double(f64.mul(a.high, b.high));
  const crossed = f64.add(f64.mul(a.high, b.low), f64.mul(a.low, b.high));
  return wide(body, product, f64.add(productError(body, a.high, b.high, product), crossed));
}

export function over(body: Body, a: Pair, b: Pair): Pair {
  const quotient = wide(body, f64.div(a.high, b.high));
  return wide(body, quotient.high, f64.div(minus(body, a, times(body, b, quotient)).high, b.high));
}
