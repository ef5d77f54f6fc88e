/** Loads and stores values of every type, and counts the references to long strings and dynamic arrays in them. */

import type { Bytes } from '../../base/source.ts';
import { fixedPointUnits, fromFixedPointUnits } from '../../language/operators/real-arithmetic.ts';
import { type Bits, isOrdinal, type RealType, type Type } from '../../language/types/types.ts';
import { bitsIn, bytesSpanned, withBits } from '../../language/values/bit-strings.ts';
import { Fault } from '../../language/values/fault.ts';
import { Extended } from '../../language/values/real/extended.ts';
import type { Integer, Value } from '../../language/values/value.ts';
import { fromStoredBytes, storedBytes } from '../../language/values/wide-text.ts';
import { Cell, cellOf } from './cell.ts';
import { type Heap, Tag } from './heap.ts';
import type { LongStrings } from './long-strings.ts';
import type { Memory } from './memory.ts';
import { readText, writeText } from './text.ts';

const managedRecords = new WeakMap<Type, boolean>();

/** Whether a value of the type holds counted references. */
export function isManaged(type: Type): boolean {
  if (type.kind === 'array') return isManaged(type.element);
  if (type.kind !== 'record') return type.kind === 'longString' || type.kind === 'dynamicArray';
  const managed = managedRecords.get(type) ?? type.fields.some((field) => isManaged(field.type));
  managedRecords.set(type, managed);
  return managed;
}

export class Values {
  /** Static variables end here. They start at zero in Free Pascal too, so reading one is never a mistake. */
  staticEnd = 0;

  constructor(
    private readonly memory: Memory,
    private readonly heap: Heap,
    private readonly strings: LongStrings,
  ) {}

  load(address: number, type: Type): Value {
    const cell = cellOf(type);
    if (cell !== Cell.None) {
      this.memory.noteRead(address, cell & Cell.SizeBits);
      return this.memory.readCell(address, cell);
    }
    if (isOrdinal(type) && type.bits)
      return bitsIn(this.bytesOfBits(address, type.bits), type.bits.first, type.bits.count, type.low < 0);
    switch (type.kind) {
      case 'longString':
        return type.wide ? fromStoredBytes(this.strings.load(address)) : this.strings.load(address);
      case 'shortString':
        return this.loadShortString(address);
      case 'real':
        return this.loadWideReal(address, type);
      case 'set':
        return this.loadSet(address, type.size);
      default:
        return address;
    }
  }

  store(address: number, type: Type, value: Value): void {
    const cell = cellOf(type);
    if (type.kind === 'dynamicArray') this.storeArray(address, type.element, value as number);
    else if (cell !== Cell.None) this.memory.storeCell(address, cell, value as Integer);
    else if (type.kind === 'longString')
      this.strings.store(address, type.wide ? storedBytes(value as string) : (value as Bytes));
    else if (type.kind === 'shortString') this.storeShortString(address, (value as Bytes).slice(0, type.capacity));
    else if (type.kind === 'real') this.storeWideReal(address, type, value as Extended);
    else if (type.kind === 'set') this.storeSet(address, type.size, value as bigint);
    else if (isOrdinal(type) && type.bits) this.storeBits(address, type.bits, value as Integer);
    else this.copy(value as number, address, type, 1);
  }

  /** Assigns `count` values that lie in a row. */
  copy(from: number, to: number, type: Type, count: number): void {
    if (isManaged(type)) {
      this.countReferences(from, type, count, 1);
      this.countReferences(to, type, count, -1);
    }
    this.memory.copy(from, to, count * type.size, from < this.staticEnd);
  }

  /** Gives up the references in a value whose life is over. */
  release(address: number, type: Type): void {
    this.countReferences(address, type, 1, -1);
  }

  /** The length of a dynamic array. Anything that is not one has none. */
  lengthOf(array: number): number {
    return this.heap.has(array, Tag.Elements) ? this.heap.lengthOf(array) : 0;
  }

  /** Unassigned elements with one reference. */
  allocateArray(element: Type, length: number): number {
    return this.heap.allocate(length * element.size, Tag.Elements, length);
  }

  releaseArray(array: number, element: Type): void {
    if (!this.heap.has(array, Tag.Elements) || this.heap.addReferences(array, -1) > 0) return;
    this.countReferences(array, element, this.heap.lengthOf(array), -1);
    this.heap.free(array);
  }

  /** `setlength`. New elements are zero, and count as assigned. */
  resize(address: number, element: Type, length: number): void {
    if (length < 0) throw new Fault(201, `an array cannot have the length ${length}`);
    const { memory, heap } = this;
    memory.noteRead(address, 8);
    const old = memory.peek(address);
    const kept = Math.min(this.lengthOf(old), length);
    const size = length * element.size;
    let array = old;
    if (kept > 0 && heap.countOf(old) === 1 && size <= heap.capacityOf(old)) {
      this.countReferences(old + size, element, heap.lengthOf(old) - length, -1);
      heap.setLength(old, length);
      memory.willAssignCell(address, 8);
    } else {
      array = length === 0 ? 0 : this.allocateArray(element, length);
      this.copy(old, array, element, kept);
      this.releaseArray(old, element);
      this.memory.storeCell(address, Cell.Uint64, array);
    }
    memory.fill(array + kept * element.size, size - kept * element.size, '\0');
  }

  private storeArray(address: number, element: Type, array: number): void {
    const old = this.memory.peek(address);
    if (this.heap.has(array, Tag.Elements)) this.heap.addReferences(array, 1);
    this.memory.storeCell(address, Cell.Uint64, array);
    this.releaseArray(old, element);
  }

  private countReferences(start: number, type: Type, count: number, change: 1 | -1): void {
    if (!isManaged(type)) return;
    for (let address = start; address < start + count * type.size; address += type.size) {
      if (type.kind === 'array') {
        this.countReferences(address, type.element, type.size / type.element.size, change);
      } else if (type.kind === 'record') {
        for (const field of type.fields) this.countReferences(address + field.offset, field.type, 1, change);
      } else if (type.kind === 'dynamicArray') {
        const array = this.memory.peek(address);
        if (change < 0) this.releaseArray(array, type.element);
        else if (this.heap.has(array, Tag.Elements)) this.heap.addReferences(array, 1);
      } else if (change < 0) this.strings.release(address);
      else this.strings.retain(address);
    }
  }

  private bytesOfBits(address: number, { first, count }: Bits): Bytes {
    this.memory.noteRead(address, bytesSpanned(first, count));
    return readText(this.memory, address, bytesSpanned(first, count));
  }

  private storeBits(address: number, bits: Bits, value: Integer): void {
    const bytes = withBits(this.bytesOfBits(address, bits), bits.first, bits.count, value);
    this.memory.willAssign(address, bytes.length);
    writeText(this.memory, address, bytes);
  }

  private loadShortString(address: number): Bytes {
    const length = this.memory.bytes[address];
    this.memory.noteRead(address, length + 1);
    return readText(this.memory, address + 1, length);
  }

  private storeShortString(address: number, text: Bytes): void {
    this.memory.willAssign(address, text.length + 1);
    this.memory.bytes[address] = text.length;
    writeText(this.memory, address + 1, text);
  }

  private loadWideReal(address: number, { precision, size }: RealType): Extended {
    const { view } = this.memory;
    this.memory.noteRead(address, size);
    if (precision !== 'comp' && precision !== 'currency') return Extended.load(view, address);
    return fromFixedPointUnits(this.memory.readCell(address, Cell.Int64), precision);
  }

  private storeWideReal(address: number, { precision, size }: RealType, value: Extended): void {
    if (precision === 'comp' || precision === 'currency') {
      this.memory.storeCell(address, Cell.Int64, fixedPointUnits(value, precision));
    } else {
      this.memory.willAssign(address, size);
      value.store(this.memory.view, address);
    }
  }

  private loadSet(address: number, size: number): bigint {
    const { view } = this.memory;
    this.memory.noteRead(address, size);
    let set = 0n;
    let end = address + size;
    for (; (end - address) % 8 !== 0; end--) set = (set << 8n) | BigInt(view.getUint8(end - 1));
    for (; end > address; end -= 8) set = (set << 64n) | view.getBigUint64(end - 8, true);
    return set;
  }

  private storeSet(address: number, size: number, set: bigint): void {
    const { view } = this.memory;
    this.memory.willAssign(address, size);
    let at = address;
    let rest = set;
    for (; at + 8 <= address + size; at += 8, rest >>= 64n) view.setBigUint64(at, rest, true);
    for (; at < address + size; at++, rest >>= 8n) view.setUint8(at, Number(rest & 0xffn));
  }
}
