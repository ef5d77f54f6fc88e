/** Reading and writing the variables that built-ins are given by reference. */

import type { Bytes } from '../../base/source.ts';
import { wrap } from '../operators/integer.ts';
import { realOverflow, toExtended, toFixedPoint } from '../operators/real-arithmetic.ts';
import { WIDE_CHAR } from '../types/standard-types.ts';
import { isOrdinal, type RealType, type RecordType } from '../types/types.ts';
import { Fault } from '../values/fault.ts';
import type { Extended } from '../values/real/extended.ts';
import type { Integer, Value } from '../values/value.ts';
import type { Reference, TypedValue } from './builtin.ts';
import type { Machine } from './machine.ts';

const MAX_STRING_BYTES = 256 * 2 ** 20;

export function load<Loaded extends Value>(machine: Machine, { address, type }: Reference): Loaded {
  return machine.load(address, type) as Loaded;
}

/** Fits an integer, a string or a real to the variable's own type, as library code in Pascal would. */
export function store(machine: Machine, { address, type }: Reference, value: Value): void {
  if (isOrdinal(type)) machine.store(address, type, wrap(value as Integer, type));
  else if (type.kind === 'shortString') machine.store(address, type, (value as Bytes).slice(0, type.capacity));
  else if (type.kind === 'real') machine.store(address, type, narrow(toExtended(value), type));
  else machine.store(address, type, value);
}

export function storeEach(machine: Machine, variables: readonly Reference[], values: readonly Value[]): void {
  for (const [index, variable] of variables.entries()) store(machine, variable, values[index]);
}

/** The fields of a record, in the order of their declaration. */
export function fieldsOf({ address, type }: Reference): Reference[] {
  return (type as RecordType).fields.map((field) => ({ address: address + field.offset, type: field.type }));
}

export function valuesOf<Element extends Value>(array: readonly TypedValue[]): Element[] {
  return array.map(({ value }) => value as Element);
}

export function narrow(value: Extended, { precision }: RealType): Value {
  if (precision === 'extended') return value;
  if (precision === 'comp' || precision === 'currency') return toFixedPoint(value, precision);
  const narrowed = precision === 'single' ? value.toSingle() : value.toDouble();
  if (!Number.isFinite(narrowed) && value.isFinite()) throw realOverflow(precision);
  return narrowed;
}

export function checkStringLength(length: number): void {
  if (length > MAX_STRING_BYTES) throw new Fault(203, `a string of ${length} characters passes the limit of 256 MB`);
}

/** A string of `count` copies, none if `count` is negative. */
export function repeated(text: Bytes, count: number): Bytes {
  checkStringLength(text.length * count);
  return count > 0 ? text.repeat(count) : '';
}

export function padLeft(text: Bytes, width: number, filler = ' '): Bytes {
  return width > text.length ? repeated(filler, width - text.length) + text : text;
}

export function padRight(text: Bytes, width: number, filler = ' '): Bytes {
  return text + repeated(filler, width - text.length);
}

/** The characters that a `pwidechar` points to. */
export function loadWideTerminated(machine: Machine, address: number): string {
  let text = '';
  for (let at = address; at !== 0 && machine.load(at, WIDE_CHAR) !== 0; at += WIDE_CHAR.size) {
    text += String.fromCharCode(machine.load(at, WIDE_CHAR) as number);
  }
  return text;
}

/** The characters that a `pchar` points to. */
export function loadTerminated(machine: Machine, address: number): Bytes {
  if (address === 0) return '';
  let text = '';
  for (let next = machine.loadBytes(address, 1); next !== '\0'; next = machine.loadBytes(address + text.length, 1)) {
    text += next;
  }
  return text;
}
