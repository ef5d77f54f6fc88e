/**
 * Long strings, as in Free Pascal: a variable points to counted characters, which are copied before a shared string
 * changes. The upper half of the variable counts changes made in place, so that its 8 bytes differ exactly when its
 * text does, and watches and logs can treat the variable as the whole string. A wide string is kept as its bytes.
 */

import type { Bytes } from '../../base/source.ts';
import { Fault } from '../../language/values/fault.ts';
import { READ } from '../detailed-log.ts';
import { LIMITS } from '../limits.ts';
import { type Heap, Tag } from './heap.ts';
import type { Memory } from './memory.ts';
import { compareTexts, readText, writeText } from './text.ts';

const TEXTS_CACHED = 16;
export const SHORTEST_CACHED = 100;
export const LARGEST_KEPT = 64;
export const CHANGE_COUNT_BITS = 0x3fff_ffff;

export class LongStrings {
  /** Long blocks as text, so that passing one to `pos` in a loop does not copy it each time. */
  private readonly cache = new Map<number, Bytes>();

  constructor(
    private readonly memory: Memory,
    private readonly heap: Heap,
  ) {}

  /** The characters of the variable at `address`, or 0 if it has none. Bytes that are no string count as empty. */
  blockAt(address: number): number {
    const { memory, heap } = this;
    memory.noteRead(address, 8);
    const block = memory.peek(address);
    if (heap.has(block, Tag.Text)) return block;
    if (!heap.has(block, Tag.ExposedText)) return 0;
    memory.log?.add(READ, block, heap.lengthOf(block));
    return block;
  }

  lengthOf(block: number): number {
    return block === 0 ? 0 : this.heap.lengthOf(block);
  }

  load(address: number): Bytes {
    return this.textOf(this.blockAt(address));
  }

  store(address: number, text: Bytes): void {
    if (this.holds(address, text)) {
      this.memory.willAssignCell(address, 8);
      return;
    }
    const { memory, heap } = this;
    const block = memory.peek(address);
    // A variable keeps a small block that only it has, since it is often given one short text after another.
    const isOwn = heap.has(block, Tag.Text) && heap.countOf(block) === 1;
    if (isOwn && text.length < heap.capacityOf(block) && heap.capacityOf(block) <= LARGEST_KEPT) {
      memory.willAssignCell(address, 8);
      this.put(block, 0, text);
      this.changing(address, block);
    } else {
      this.point(address, text === '' ? 0 : this.make(text));
    }
  }

  /** Assigns one variable to another. */
  share(from: number, to: number): void {
    const block = this.blockAt(from);
    const old = this.held(to);
    const length = this.lengthOf(block);
    if (
      old === block ||
      (this.lengthOf(old) === length && compareTexts(this.memory, old, length, block, length) === 0)
    ) {
      this.memory.willAssignCell(to, 8);
    } else if (block === 0 || this.heap.has(block, Tag.ExposedText)) {
      this.store(to, this.textOf(block));
    } else {
      this.heap.addReferences(block, 1);
      this.point(to, block);
    }
  }

  append(address: number, text: Bytes): void {
    const length = this.lengthOf(this.blockAt(address));
    this.memory.willAssignCell(address, 8);
    if (text === '') return;
    this.put(this.own(address, length + text.length), length, text);
  }

  prepend(address: number, text: Bytes): void {
    const { memory } = this;
    const length = this.lengthOf(this.blockAt(address));
    memory.willAssignCell(address, 8);
    if (text === '') return;
    const block = this.own(address, length + text.length);
    memory.meter(length + text.length);
    memory.willChange(block, length + text.length + 1);
    memory.moveBytes(block, block + text.length, length + 1);
    writeText(memory, block, text);
    this.heap.setLength(block, length + text.length);
  }

  /** `offset` counts from 0, and is inside the string. */
  setCharacter(address: number, offset: number, character: number): void {
    const { memory } = this;
    const old = this.held(address);
    memory.willAssignCell(address, 8);
    if (memory.bytes[old + offset] === character) return;
    const block = this.own(address, this.lengthOf(old));
    memory.willChange(block + offset, 1);
    memory.bytes[block + offset] = character;
  }

  /** A wide string's characters end in two zero bytes. Blocks have even sizes, so there is room for the second. */
  terminateWide(block: number): void {
    const at = block + this.lengthOf(block) + 1;
    this.memory.willChange(at, 1);
    this.memory.bytes[at] = 0;
    this.memory.markAssigned(at, 1);
  }

  unshare(address: number): void {
    const block = this.held(address);
    if (block === 0 || this.heap.countOf(block) === 1) return;
    this.memory.willAssignCell(address, 8);
    this.own(address, this.lengthOf(block));
  }

  /** The characters of a string that is not empty, for the program to write through their address. */
  exposeForWriting(address: number): number {
    this.unshare(address);
    return this.expose(this.held(address));
  }

  expose(block: number): number {
    const size = this.lengthOf(block) + 1;
    if (this.heap.has(block, Tag.ExposedText)) return block;
    this.forget(block);
    this.heap.setTag(block, Tag.ExposedText);
    this.memory.willChange(block, size);
    this.memory.markAssigned(block, size);
    return block;
  }

  /** Characters with one reference, and a 0 after them for `pchar`. */
  make(text: Bytes): number {
    const block = this.take(text.length, text.length);
    this.put(block, 0, text);
    return block;
  }

  retain(address: number): void {
    const block = this.held(address);
    if (block !== 0) this.heap.addReferences(block, 1);
  }

  release(address: number): void {
    const block = this.held(address);
    if (block === 0 || this.heap.addReferences(block, -1) > 0) return;
    this.forget(block);
    this.heap.free(block);
  }

  /** The text of one block, or of any, has changed in some other way than through this class. */
  forgetText(block?: number): void {
    if (block === undefined) this.cache.clear();
    else this.cache.delete(block);
  }

  /** `blockAt`, where it is not the program that reads. */
  private held(address: number): number {
    const block = this.memory.peek(address);
    return this.heap.has(block, Tag.Text) || this.heap.has(block, Tag.ExposedText) ? block : 0;
  }

  private textOf(block: number): Bytes {
    const length = this.lengthOf(block);
    this.memory.meter(length);
    if (length < SHORTEST_CACHED || !this.heap.has(block, Tag.Text)) return readText(this.memory, block, length);
    return this.cache.get(block) ?? this.remember(block, readText(this.memory, block, length));
  }

  /** The shortest text makes room, since it is the cheapest to read again. */
  private remember(block: number, text: Bytes): Bytes {
    if (this.cache.size === TEXTS_CACHED) {
      const [shortest] = [...this.cache].reduce((least, entry) => (entry[1].length < least[1].length ? entry : least));
      this.cache.delete(shortest);
    }
    this.cache.set(block, text);
    return text;
  }

  private forget(block: number): void {
    if (this.cache.size > 0 && this.heap.lengthOf(block) >= SHORTEST_CACHED) this.cache.delete(block);
  }

  private holds(address: number, text: Bytes): boolean {
    const block = this.held(address);
    if (this.lengthOf(block) !== text.length) return false;
    this.memory.meter(text.length);
    for (let index = 0; index < text.length; index++) {
      if (this.memory.bytes[block + index] !== text.charCodeAt(index)) return false;
    }
    return true;
  }

  private take(room: number, length: number): number {
    if (room > LIMITS.stringLength) throw stringTooLong();
    return this.heap.take(room + 1, Tag.Text, length);
  }

  /** Writes the end of a block's text, from `offset` on. */
  private put(block: number, offset: number, text: Bytes): void {
    const { memory } = this;
    memory.meter(text.length);
    memory.willChange(block + offset, text.length + 1);
    writeText(memory, block + offset, text);
    memory.bytes[block + offset + text.length] = 0;
    this.heap.setLength(block, offset + text.length);
  }

  private point(address: number, block: number): void {
    this.memory.willAssignCell(address, 8);
    this.release(address);
    this.memory.poke(address, block);
    this.memory.poke(address + 4, 0);
  }

  /** Gives the variable characters that nothing shares, with room for `length`, which are about to change. */
  private own(address: number, length: number): number {
    const { memory, heap } = this;
    let block = this.held(address);
    if (block === 0 || heap.countOf(block) > 1 || heap.capacityOf(block) <= length) {
      const old = block;
      const kept = this.lengthOf(old);
      block = this.take(length, kept);
      memory.meter(kept);
      memory.willChange(block, kept + 1);
      memory.moveBytes(old, block, kept + 1);
      this.release(address);
      memory.poke(address, block);
    }
    this.changing(address, block);
    return block;
  }

  private changing(address: number, block: number): void {
    this.forget(block);
    this.memory.poke(address + 4, (this.memory.peek(address + 4) + 1) & CHANGE_COUNT_BITS);
  }
}

export function stringTooLong(): Fault {
  return new Fault(203, `out of memory: a string is longer than the limit of ${LIMITS.stringLength / 2 ** 20} MB`);
}
