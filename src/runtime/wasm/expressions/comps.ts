/** `comp` is computed as an `extended`, and stored as an `int64`. Whole numbers that fit need no real arithmetic at all. */

import { type Expression, isPlace } from '../../../language/semantics/expression.ts';
import { INT64 } from '../../../language/types/standard-types.ts';
import { isOrdinal, type Type } from '../../../language/types/types.ts';
import { Extended } from '../../../language/values/real/extended.ts';
import { Cell } from '../../memory/cell.ts';
import { f64, i32, i64 } from '../binary/instructions.ts';
import type { Integer, NodeContext } from '../context.ts';
import { integerOperation } from './integers.ts';
import { loadInteger } from './loads.ts';
import { between, bounded, confined, constant, rangeOf } from './ranges.ts';
import { isExtended, widenedToExtended } from './reals.ts';

const LARGEST_ROUNDED = 2 ** 62;

export const isComp = (type: Type): boolean => type.kind === 'real' && type.precision === 'comp';

/** The `int64` that a number is rounded to. */
export function roundedToComp(context: NodeContext, number: Expression): Integer {
  const whole = wholeNumber(number);
  if (whole) return whole(context);
  const { high, low } = widenedToExtended(context, number);
  const isWhole = i32.and(f64.eq(high, f64.trunc(high)), f64.eq(low, f64.trunc(low)));
  const isHalfway = f64.eq(f64.abs(f64.sub(high, f64.trunc(high))), 0.5);
  const mattersLittle = i32.and(i32.eqz(isHalfway), f64.lt(f64.abs(high), 2 ** 51));
  context.missesOften = true;
  context.missIf(
    i32.eqz(i32.and(f64.lt(f64.abs(high), LARGEST_ROUNDED), i32.or(i32.or(isWhole, mattersLittle), f64.eq(low, 0)))),
  );
  const sum = i64.add(i64.trunc(f64.nearest(high)), i64.trunc(low));
  return bounded(context.body.long(sum), between(-LARGEST_ROUNDED, LARGEST_ROUNDED));
}

/** For a number that is sure to be whole, its translation as an integer. */
function wholeNumber(number: Expression): ((context: NodeContext) => Integer) | undefined {
  const { type } = number;
  if (isOrdinal(type)) return (context) => confined(context, context.integer(number), rangeOf(INT64));
  if (!isComp(type) && !isExtended(type)) return undefined;
  if (isPlace(number)) return isComp(type) ? (context) => loadInteger(context, number, Cell.Int64) : undefined;
  if (number.kind === 'conversion')
    return isComp(type) ? (context) => roundedToComp(context, number.operand) : wholeNumber(number.operand);
  if (number.kind === 'constant' && number.value instanceof Extended) {
    const { value } = number;
    const whole = value.round();
    return whole !== undefined && value.subtract(Extended.fromInteger(whole)).isZero()
      ? () => constant(whole)
      : undefined;
  }
  if (number.kind !== 'binary' || !['+', '-', '*'].includes(number.operator)) return undefined;
  const [left, right] = [wholeNumber(number.left), wholeNumber(number.right)];
  return (
    left &&
    right &&
    ((context) => integerOperation(context, number.operator, left(context), right(context), INT64, 'fault'))
  );
}
