/** Conversions between values that need no memory. */

import { QWORD, UNROUNDED_CURRENCY } from '../types/standard-types.ts';
import { isOrdinal, isString, type OrdinalType, type Precision, type SetType, type Type } from '../types/types.ts';
import { type Check, Fault } from '../values/fault.ts';
import { Extended } from '../values/real/extended.ts';
import { membersOf, setOfRange } from '../values/sets.ts';
import type { Integer, Value } from '../values/value.ts';
import { type Notify, wrap } from './integer.ts';
import type { UnaryOperation } from './operators.ts';
import { isNative, realOverflow, toExtended, toFixedPoint } from './real-arithmetic.ts';

const LARGEST_CURRENCY = 2 ** 63 / 10_000;
/** Less than this is what a difference of large amounts leaves over. */
const SMALLEST_FRACTION = 1e-12;

interface ConversionShape {
  readonly operand: { readonly type: Type };
  readonly type: Type;
  readonly check: Check;
}

/** Undefined for a conversion that reads or makes memory, as between a string and an array of characters or a `pchar`. */
export function conversion({ operand, type: to, check }: ConversionShape, notify: Notify): UnaryOperation | undefined {
  const from = operand.type;
  if (to === UNROUNDED_CURRENCY) return unroundedCurrency;
  if (to.kind === 'real' && to.precision === 'currency' && from.kind === 'real' && isNative(from.precision)) {
    return nativeToCurrency(from.precision);
  }
  if (to.kind === 'real') return from.kind === 'real' ? realTo(to.precision) : integerTo(to.precision);
  if (to.kind === 'set') return narrowSet(to, check);
  if (isString(to) && from.kind === 'char') return (value) => String.fromCharCode(value as number);
  if (isString(to) && isString(from)) return to.kind === 'shortString' ? cut(to.capacity, check, notify) : same;
  if (!isWord(from) || !isWord(to)) return undefined;
  if (isOrdinal(to)) return narrowOrdinal(to, check, notify);
  return isOrdinal(from) ? (value) => wrap(value as Integer, QWORD) : same;
}

function same(value: Value): Value {
  return value;
}

/** Whether a value of the type is one machine word, which a cast takes as it is. */
function isWord(type: Type): boolean {
  return isOrdinal(type) || ['pointer', 'class', 'routine', 'dynamicArray'].includes(type.kind);
}

function realTo(precision: Precision): UnaryOperation {
  if (precision === 'extended') return toExtended;
  if (precision === 'comp' || precision === 'currency') return (value) => toFixedPoint(toExtended(value), precision);
  return (value) => {
    const result = precision === 'single' ? toSingle(value) : toDouble(value);
    if (!Number.isFinite(result) && toExtended(value).isFinite()) throw realOverflow(precision);
    return result;
  };
}

/** fpc scales by 10,000 in the operand's own precision, so the single 43987.75 becomes 43987.7504. */
function nativeToCurrency(precision: Precision): UnaryOperation {
  const scale = Extended.fromNumber(10_000);
  return (value) => {
    const units = (value as number) * scale.high;
    const whole = toFixedPoint(toExtended(precision === 'single' ? Math.fround(units) : units), 'comp');
    return toFixedPoint(whole.divide(scale), 'currency');
  };
}

/** fpc computes in ten-thousandths, so a whole number of them comes out exact. Here it may be off in its last bits. */
function unroundedCurrency(value: Value): Value {
  const computed = toExtended(value);
  const rounded = Math.abs(computed.toDouble()) < LARGEST_CURRENCY ? toFixedPoint(computed, 'currency') : computed;
  const error = Math.abs(rounded.subtract(computed).toDouble());
  return error <= Math.max(Math.abs(computed.toDouble()) * 2 ** -60, SMALLEST_FRACTION) ? rounded : computed;
}

function toSingle(value: Value): number {
  return value instanceof Extended ? value.toSingle() : Math.fround(value as number);
}

function toDouble(value: Value): number {
  return value instanceof Extended ? value.toDouble() : (value as number);
}

function integerTo(precision: Precision): UnaryOperation {
  const round = realTo(precision);
  return (value) => round(typeof value === 'bigint' ? Extended.fromInteger(value) : value);
}

function cut(capacity: number, check: Check, notify: Notify): UnaryOperation {
  return (value) => {
    const text = value as string;
    if (text.length <= capacity) return text;
    if (check !== 'none') notify('truncation', `a string of ${text.length} characters is cut to ${capacity}`);
    return text.slice(0, capacity);
  };
}

function narrowSet({ size, element }: SetType, check: Check): UnaryOperation {
  const stored = setOfRange(0, 8 * size - 1);
  const allowed = element && check === 'fault' ? setOfRange(element.low, element.high) : -1n;
  return (value) => {
    const strays = (value as bigint) & ~allowed;
    if (element && strays !== 0n) throw new Fault(201, outside(membersOf(strays)[0], element));
    return (value as bigint) & stored;
  };
}

function narrowOrdinal(type: OrdinalType, check: Check, notify: Notify): UnaryOperation {
  return (operand) => {
    const value = operand as Integer;
    if (value >= type.low && value <= type.high) return value;
    if (check === 'fault') throw new Fault(201, outside(value, type));
    const stored = wrap(value, type);
    if (check === 'notice') {
      if (stored === value) notify('range', outside(value, type));
      else notify('overflow', `${outside(value, type)}, and wraps to ${stored}`);
    }
    return stored;
  };
}

function outside(value: Integer, type: OrdinalType): string {
  const range = `${formatOrdinal(type.low, type)}..${formatOrdinal(type.high, type)}`;
  return `${formatOrdinal(value, type)} is outside ${type.name ? `${type.name} (${range})` : range}`;
}

/** An ordinal as Pascal writes it: `7`, `TRUE`, `'a'`, `#10` or `red`. One that has no name is its number. */
export function formatOrdinal(value: Integer, type: OrdinalType): string {
  switch (type.kind) {
    case 'integer':
      return String(value);
    case 'boolean':
      return value === 0 ? 'FALSE' : 'TRUE';
    case 'char':
      if (value < 32 || value > 126) return `#${value}`;
      return `'${String.fromCharCode(Number(value)).replace("'", "''")}'`;
    case 'enumeration':
      return type.members.find(({ ordinal }) => ordinal === value)?.name ?? String(value);
  }
}
