/** The running program, as built-ins reach it. */

import type { Bytes } from '../base/source.ts';
import type { Io } from '../language/library/io.ts';
import type { Machine } from '../language/library/machine.ts';
import { LONGWORD } from '../language/types/standard-types.ts';
import type { DynamicArrayType, Type } from '../language/types/types.ts';
import { Fault, type NoticeKind } from '../language/values/fault.ts';
import type { Value } from '../language/values/value.ts';
import { decodedMessage, pointerProblem, usersNode } from './faults.ts';
import { Tag } from './memory/heap.ts';
import { readText, writeText } from './memory/text.ts';
import type { Processor } from './processor.ts';

export class BuiltinMachine implements Machine {
  constructor(private readonly processor: Processor) {}

  get io(): Io {
    return this.processor.io;
  }

  load(address: number, type: Type): Value {
    if (this.isPlainWord(address, type)) return this.processor.memory.words[address >> 2] >>> 0;
    this.check(address, 1);
    return this.processor.values.load(address, type);
  }

  store(address: number, type: Type, value: Value): void {
    if (this.isPlainWord(address, type)) {
      this.processor.memory.willAssignCell(address, 4);
      this.processor.memory.words[address >> 2] = value as number;
      return;
    }
    this.check(address, 1);
    this.processor.values.store(address, type, value);
  }

  loadBytes(address: number, count: number): Bytes {
    if (count <= 0) return '';
    this.check(address, count);
    this.processor.memory.noteRead(address, count);
    return readText(this.processor.memory, address, count);
  }

  storeBytes(address: number, bytes: Bytes): void {
    if (bytes === '') return;
    this.check(address, bytes.length);
    this.processor.memory.willAssign(address, bytes.length);
    writeText(this.processor.memory, address, bytes);
  }

  fill(address: number, count: number, pattern: Bytes): void {
    if (count <= 0) return;
    const size = count * pattern.length;
    this.check(address, size);
    this.processor.memory.fill(address, size, pattern);
  }

  move(from: number, to: number, count: number): void {
    if (count <= 0) return;
    this.check(from, count);
    this.check(to, count);
    const { memory, values, heap } = this.processor;
    // Neither static variables nor a string's characters are marked when they are assigned.
    memory.copy(from, to, count, from < values.staticEnd || heap.has(from, Tag.Text));
  }

  unshare(address: number): void {
    this.processor.strings.unshare(address);
  }

  allocate(size: number): number {
    if (size < 0) throw new Fault(203, `a block cannot have the size ${size}`);
    return this.processor.heap.allocate(size, Tag.Plain, size);
  }

  allocateForGood(size: number): number {
    return this.processor.heap.allocate(size, Tag.Kept, size);
  }

  free(address: number, type?: Type): void {
    const { heap, values } = this.processor;
    if (!heap.has(address, Tag.Plain)) {
      const code = heap.has(address, Tag.Disposed) ? 216 : 204;
      throw new Fault(code, `the pointer to be freed ${pointerProblem(this.processor, address)}`);
    }
    if (type && type.size <= heap.capacityOf(address)) values.release(address, type);
    heap.dispose(address, usersNode(this.processor).id);
  }

  blockSize(address: number): number {
    const { heap } = this.processor;
    return heap.has(address, Tag.Plain) ? heap.lengthOf(address) : 0;
  }

  lengthOf(array: number): number {
    return this.processor.values.lengthOf(array);
  }

  resize(address: number, type: DynamicArrayType, length: number): void {
    this.processor.values.resize(address, type.element, length);
  }

  newArray({ element }: DynamicArrayType, length: number): number {
    if (length <= 0) return 0;
    const array = this.processor.temporary(element, length);
    this.processor.memory.fill(array, length * element.size, '\0');
    return array;
  }

  isUnshared(array: number): boolean {
    const { heap } = this.processor;
    return heap.has(array, Tag.Elements) && heap.countOf(array) === 1;
  }

  notice(kind: NoticeKind, message: string): void {
    this.processor.notice(kind, decodedMessage(this.processor, message));
  }

  /** Each item that is read or written goes through its file's handle, which is such a word. */
  private isPlainWord(address: number, type: Type): boolean {
    const { heap, memory } = this.processor;
    return type === LONGWORD && (address & 3) === 0 && memory.log === undefined && heap.mayFollow(address);
  }

  private check(address: number, size: number): void {
    const { heap } = this.processor;
    if (!heap.mayFollow(address)) {
      throw new Fault(216, `the pointer ${pointerProblem(this.processor, address)}`);
    }
    if (!heap.contains(address, size)) throw new Fault(216, `${size} bytes reach past the end of the program's memory`);
  }
}
