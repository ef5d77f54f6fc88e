/** Dynamic arrays, and ISO's `pack` and `unpack`. */

import type { Bytes } from '../../base/source.ts';
import { type ArrayType, type DynamicArrayType, isOrdinal, type Type } from '../types/types.ts';
import { Fault } from '../values/fault.ts';
import type { Integer, Value } from '../values/value.ts';
import type { Reference } from './builtin.ts';
import type { Machine } from './machine.ts';
import { load, padRight, store } from './variables.ts';

/** Elements that lie side by side. */
interface Run {
  readonly address: number;
  readonly count: number;
}

function copyElements(machine: Machine, element: Type, { address, count }: Run, to: number): void {
  if (count <= 0) return;
  if (isOrdinal(element) || element.kind === 'real') {
    machine.move(address, to, count * element.size);
    return;
  }
  for (let offset = 0; offset < count * element.size; offset += element.size) {
    machine.store(to + offset, element, machine.load(address + offset, element));
  }
}

function joined(machine: Machine, type: DynamicArrayType, runs: readonly Run[]): number {
  const total = runs.reduce((sum, { count }) => sum + count, 0);
  const array = machine.newArray(type, total);
  let to = array;
  for (const run of runs) {
    copyElements(machine, type.element, run, to);
    to += run.count * type.element.size;
  }
  return array;
}

/** The elements from `from` up to `to`, as far as the array has them. */
function part(machine: Machine, { element }: DynamicArrayType, array: number, from = 0, to = Infinity): Run {
  const start = Math.max(from, 0);
  return { address: array + start * element.size, count: Math.max(0, Math.min(to, machine.lengthOf(array)) - start) };
}

export function copyArray(machine: Machine, type: DynamicArrayType, array: number, from = 0, count = Infinity): number {
  return joined(machine, type, [part(machine, type, array, from, from + count)]);
}

export function concatArrays(machine: Machine, type: DynamicArrayType, arrays: readonly number[]): number {
  const runs = arrays.map((array) => part(machine, type, array));
  return joined(machine, type, runs);
}

function splice(machine: Machine, variable: Reference, from: number, to: number, inserted: number): void {
  const type = variable.type as DynamicArrayType;
  const array = load<number>(machine, variable);
  const runs = [part(machine, type, array, 0, from), part(machine, type, inserted), part(machine, type, array, to)];
  store(machine, variable, joined(machine, type, runs));
}

export function insertElements(machine: Machine, source: number, variable: Reference, at: Integer): void {
  splice(machine, variable, Number(at), Number(at), source);
}

export function deleteElements(machine: Machine, variable: Reference, from: Integer, count: Integer): void {
  if (from >= 0 && count > 0) splice(machine, variable, Number(from), Number(from) + Number(count), 0);
}

function resize(machine: Machine, address: number, type: DynamicArrayType, [length, ...inner]: number[]): void {
  machine.resize(address, type, length);
  if (inner.length === 0) return;
  const array = machine.load(address, type) as number;
  for (let index = 0; index < length; index++) {
    const element = { address: array + index * type.element.size, type: type.element };
    setLength(machine, element, ...inner);
  }
}

export function setLength(machine: Machine, variable: Reference, ...counts: Integer[]): void {
  const { address, type } = variable;
  const length = Math.max(0, Number(counts[0]));
  if (type.kind === 'dynamicArray') {
    const negative = counts.find((count) => count < 0);
    if (negative !== undefined) throw new Fault(201, `setlength to ${negative} elements`);
    resize(machine, address, type, counts.map(Number));
  } else if (type.kind === 'shortString') {
    machine.storeBytes(address, String.fromCharCode(Math.min(length, type.capacity)));
  } else {
    const old = /[^\0]/.test(machine.loadBytes(address, type.size)) ? load<Bytes>(machine, variable) : '';
    store(machine, variable, padRight(old.slice(0, length), length, '\0'));
    machine.unshare(address);
  }
}

/** The elements of `unpacked` from `start` on that match those of `packed`. */
function matchingRun(unpacked: Reference, start: Value, packed: Reference): Run {
  const { index, element } = unpacked.type as ArrayType;
  const packedIndex = (packed.type as ArrayType).index;
  const count = Number(packedIndex.high) - Number(packedIndex.low) + 1;
  const first = Number(start);
  if (first < index.low || first + count - 1 > index.high) {
    throw new Fault(201, `${count} elements from index ${first} on do not fit in ${index.low}..${index.high}`);
  }
  return { address: unpacked.address + (first - Number(index.low)) * element.size, count };
}

export function pack(machine: Machine, unpacked: Reference, start: Value, packed: Reference): void {
  copyElements(machine, (packed.type as ArrayType).element, matchingRun(unpacked, start, packed), packed.address);
}

export function unpack(machine: Machine, packed: Reference, unpacked: Reference, start: Value): void {
  const { address, count } = matchingRun(unpacked, start, packed);
  copyElements(machine, (packed.type as ArrayType).element, { address: packed.address, count }, address);
}
