// The real functions of the math unit. Each rounds its steps where fpc's results show that it does.
import type { RealKind } from './dyadic.ts';
import { Extended } from './extended.ts';
import { parseReal } from './parse.ts';
import { arctan2, exp, ln, tan } from './transcendental.ts';

const { ONE } = Extended;
const HALF = Extended.fromNumber(0.5);
const TEN = Extended.fromNumber(10);
export const LOG10_E = parseReal('0.434294481903251827651').value;

export function intPower(base: Extended, exponent: number): Extended {
  let square = exponent < 0 ? ONE.divide(base) : base;
  let result = ONE;
  for (let rest = Math.abs(exponent); rest > 0; rest = Math.floor(rest / 2)) {
    if (rest % 2 === 1) result = result.multiply(square);
    if (rest > 1) square = square.multiply(square);
  }
  return result;
}

export function power(base: Extended, exponent: Extended): Extended {
  if (base.isZero() && exponent.high > 0) return Extended.ZERO;
  const count = exponent.toDouble();
  if (Math.abs(count) < 2 ** 31 && exponent.frac().isZero()) return intPower(base, count);
  return exp(exponent.multiply(ln(base)));
}

export function log10(x: Extended): Extended {
  return ln(x).multiply(LOG10_E);
}

export function logN(base: Extended, x: Extended): Extended {
  return ln(x).divide(ln(base));
}

export function lnXP1(x: Extended): Extended {
  const sum = ONE.add(x);
  if (x.toDouble() >= 4) return ln(sum);
  if (sum.compare(ONE) === 0) return x;
  return sum.high > 0 ? ln(sum).add(x.subtract(sum.subtract(ONE)).divide(sum)) : ln(sum);
}

export function hypot(x: Extended, y: Extended): Extended {
  const [long, short] = x.abs().compare(y.abs()) > 0 ? [x.abs(), y.abs()] : [y.abs(), x.abs()];
  if (short.isZero()) return long;
  const ratio = short.divide(long);
  return long.multiply(ONE.add(ratio.multiply(ratio)).sqrt());
}

export function cotan(x: Extended): Extended {
  return ONE.divide(tan(x));
}

function otherLeg(x: Extended): Extended {
  return ONE.subtract(x).multiply(ONE.add(x)).sqrt();
}

export function arcsin(x: Extended): Extended {
  return arctan2(x, otherLeg(x));
}

export function arccos(x: Extended): Extended {
  return arctan2(otherLeg(x), x);
}

export function sinh(x: Extended): Extended {
  if (x.isZero()) return x;
  const growth = exp(x);
  return growth.subtract(ONE.divide(growth)).multiply(HALF);
}

export function cosh(x: Extended): Extended {
  const growth = exp(x);
  return growth.add(ONE.divide(growth)).multiply(HALF);
}

export function tanh(x: Extended): Extended {
  if (Math.abs(x.toDouble()) > 5000) return Extended.fromNumber(Math.sign(x.high));
  const decay = exp(x.add(x).negate());
  return ONE.subtract(decay).divide(ONE.add(decay));
}

export function arsinh(x: Extended): Extended {
  const size = ln(x.abs().add(ONE.add(x.multiply(x)).sqrt()));
  return x.isNegative() ? size.negate() : size;
}

export function arcosh(x: Extended): Extended {
  return ln(x.add(x.subtract(ONE).multiply(x.add(ONE)).sqrt()));
}

export function artanh(x: Extended): Extended {
  return lnXP1(x).subtract(lnXP1(x.negate())).multiply(HALF);
}

export function degToRad(degrees: Extended): Extended {
  return degrees.multiply(Extended.PI.divide(Extended.fromInteger(180)));
}

export function radToDeg(radians: Extended): Extended {
  return radians.multiply(Extended.fromInteger(180).divide(Extended.PI));
}

/** `roundto` and `simpleroundto` are overloaded, and work in their argument's type. */
function inType(kind: RealKind, x: Extended): Extended {
  return kind === 'extended' ? x : Extended.fromNumber(kind === 'double' ? x.toDouble() : x.toSingle());
}

export function roundTo(x: Extended, digit: number, kind: RealKind): Extended {
  const unit = inType(kind, intPower(TEN, digit));
  const units = inType(kind, x.divide(unit)).round();
  if (units === undefined) return Extended.fromNumber(Number.NaN);
  return inType(kind, Extended.fromInteger(units).multiply(unit));
}

export function simpleRoundTo(x: Extended, digit: number, kind: RealKind): Extended {
  const factor = inType(kind, intPower(TEN, -digit));
  const shifted = inType(kind, inType(kind, x.multiply(factor)).add(x.high < 0 ? HALF.negate() : HALF));
  return inType(kind, shifted.int().divide(factor));
}
