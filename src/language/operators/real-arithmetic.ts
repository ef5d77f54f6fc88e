/** Real operators as Free Pascal runs them: overflow, division by zero and invalid operands trap. */

import type { Precision } from '../types/types.ts';
import { Fault } from '../values/fault.ts';
import { Extended } from '../values/real/extended.ts';
import type { Integer, Value } from '../values/value.ts';

export type RealOperator = '+' | '-' | '*' | '/';

const ON_NUMBERS: Record<RealOperator, (left: number, right: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
};

const ON_EXTENDED: Record<RealOperator, (left: Extended, right: Extended) => Extended> = {
  '+': (a, b) => a.add(b),
  '-': (a, b) => a.subtract(b),
  '*': (a, b) => a.multiply(b),
  '/': (a, b) => a.divide(b),
};

/** Whether values of this precision are numbers, and not `Extended`s. */
export function isNative(precision: Precision): precision is 'single' | 'double' {
  return precision === 'single' || precision === 'double';
}

export function toExtended(value: Value): Extended {
  return value instanceof Extended ? value : Extended.fromNumber(value as number);
}

export function realOverflow(precision: Precision): Fault {
  return new Fault(205, `real overflow: the result is too large for ${precision}`);
}

/** Throws if a result that is not finite traps. An infinity or a NaN that was already there passes through. */
function trap(operator: RealOperator, precision: Precision, left: Extended, right: Extended, invalid: boolean): void {
  if (left.isNaN() || right.isNaN()) return;
  if (invalid) {
    throw new Fault(
      207,
      left.isZero() && right.isZero() ? 'zero divided by zero' : `${operator} has no real result here`,
    );
  }
  if (!left.isFinite() || !right.isFinite()) return;
  throw operator === '/' && right.isZero() ? new Fault(208, 'real division by zero') : realOverflow(precision);
}

export function realOperation(operator: RealOperator, precision: Precision): (left: Value, right: Value) => Value {
  if (isNative(precision)) {
    const compute = ON_NUMBERS[operator];
    return (left, right) => {
      const exact = compute(left as number, right as number);
      const result = precision === 'single' ? Math.fround(exact) : exact;
      if (!Number.isFinite(result))
        trap(operator, precision, toExtended(left), toExtended(right), Number.isNaN(result));
      return result;
    };
  }
  const compute = ON_EXTENDED[operator];
  return (left, right) => {
    const result = compute(left as Extended, right as Extended);
    if (!result.isFinite()) trap(operator, precision, left as Extended, right as Extended, result.isNaN());
    return precision === 'currency' ? toFixedPoint(result, precision) : result;
  };
}

/** `trunc`, or `round`, whose ties go to the even neighbour. */
export function wholePart(operator: 'trunc' | 'round', value: Value): Integer {
  if (typeof value === 'number' && Math.abs(value) < 2 ** 51) {
    if (operator === 'trunc') return Math.trunc(value) + 0;
    const above = Math.round(value);
    return above - value === 0.5 && above % 2 !== 0 ? above - 1 : above + 0;
  }
  const real = toExtended(value);
  const whole = real[operator]();
  if (whole === undefined) throw new Fault(207, `${operator} of ${real.toDouble()} does not fit int64`);
  return whole;
}

const CURRENCY_UNITS = Extended.fromNumber(10_000);

/** The `int64` that a `comp` or a `currency` is stored as. */
export function fixedPointUnits(value: Extended, precision: 'comp' | 'currency'): Integer {
  const units = (precision === 'comp' ? value : value.multiply(CURRENCY_UNITS)).round();
  if (units === undefined) throw new Fault(207, `${value.toDouble()} does not fit ${precision}`);
  return units;
}

export function fromFixedPointUnits(units: Integer, precision: 'comp' | 'currency'): Extended {
  const whole = Extended.fromInteger(units);
  return precision === 'comp' ? whole : whole.divide(CURRENCY_UNITS);
}

export function toFixedPoint(value: Extended, precision: 'comp' | 'currency'): Extended {
  return fromFixedPointUnits(fixedPointUnits(value, precision), precision);
}
