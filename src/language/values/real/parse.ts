// Decimal text to a real, as `val` and `read` take it.
import { POWERS_OF_TEN } from './decimal.ts';
import { stickyDecimal } from './dyadic.ts';
import { Extended } from './extended.ts';

export interface ParsedReal {
  /** fpc parses to extended whatever the variable's type, so narrow this with `toDouble` or `toSingle`. */
  readonly value: Extended;
  /** `val`'s code: 0, or the position (from 1) of the first bad character, and then the value is 0. */
  readonly errorPosition: number;
}

const NUMBER = /^( *([+-]?))(\d*)(?:\.(\d*))?(?:(e)([+-]?\d*))?/i;
const SPECIAL = /^ *([+-]?)(inf|nan)$/i;

/** Every extended lies between 10^-5000 and 10^5000. */
const MAX_POWER = 5000;

export function parseReal(text: string): ParsedReal {
  const special = SPECIAL.exec(text);
  if (special) {
    const size = special[2].toLowerCase() === 'inf' ? Infinity : Number.NaN;
    return { value: Extended.fromNumber(special[1] === '-' ? -size : size), errorPosition: 0 };
  }
  const [matched, prefix, sign, whole, fraction = '', marker, exponent = ''] = NUMBER.exec(text) as RegExpExecArray;
  if (matched.length < text.length || matched === prefix || (marker && exponent === '')) {
    return { value: Extended.ZERO, errorPosition: matched.length + 1 };
  }
  const size = scaleDigits((whole + fraction).replace(/^0+/, ''), (Number(exponent) || 0) - fraction.length);
  return { value: sign === '-' ? size.negate() : size, errorPosition: 0 };
}

function scaleDigits(digits: string, power: number): Extended {
  if (digits === '' || digits.length + power < -MAX_POWER) return Extended.ZERO;
  if (power > MAX_POWER) return Extended.fromNumber(Infinity);
  if (digits.length > 15 || Math.abs(power) >= POWERS_OF_TEN.length) {
    return Extended.fromDyadic(stickyDecimal(BigInt(digits), power));
  }
  const whole = Extended.fromInteger(Number(digits));
  const factor = Extended.fromNumber(POWERS_OF_TEN[Math.abs(power)]);
  return power < 0 ? whole.divide(factor) : whole.multiply(factor);
}
