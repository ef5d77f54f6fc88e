/**
 * The allocator. All its state is in memory, in the first page and in a header before each block, so an image of
 * memory holds it too. Blocks come in size classes, each with a free list.
 */

import { Fault } from '../../language/values/fault.ts';
import { LIMITS } from '../limits.ts';
import { Geometry, type Memory } from './memory.ts';

/** The words of a header, as offsets from the block's address. */
export enum Header {
  Size = 16,
  /** Bytes asked for, characters or elements. In a block that was disposed of, the id of the node that did it. */
  Length = -16,
  SizeClass = -12,
  /** In a block that is in use, its count of references. In one that is not, the next in its list. */
  Count = -8,
  /** A `Tag`, mixed with the block's address so that the program's data is not mistaken for one. */
  Tag = -4,
}

export enum Tag {
  Plain = 0x2b10_c4e1,
  /** Like `Plain`, but the library's own: the program did not ask for it, and cannot free it. */
  Kept = 0x1b6e_7d29,
  Disposed = 0x3d15_905f,
  Text = 0x1e47_57a3,
  /** A long string whose characters the program has the address of, so that they can change behind its back. */
  ExposedText = 0x1e47_e8b5,
  Elements = 0x0a77_a35d,
  Free = 0x2f4e_e019,
}

/** The addresses of the allocator's own words. */
export enum Root {
  Top = 64,
  OldestDisposed = 68,
  NewestDisposed = 72,
  DisposedBytes = 76,
  FreeLists = 128,
}

export const CLASS_SIZES = sizeClasses();

/** Multiples of 16 at first, and then four sizes in each doubling. */
function sizeClasses(): number[] {
  const sizes = [];
  for (let size = 16; size < 2 ** 31; size += Math.max(16, 2 ** (Math.floor(Math.log2(size)) - 2))) sizes.push(size);
  return sizes;
}

export function classOfSize(size: number): number {
  if (size <= 128) return Math.max(size - 1, 0) >> 4;
  const doubling = 31 - Math.clz32(size - 1);
  return 4 * (doubling - 6) + ((size - 1) >> (doubling - 2));
}

export class Heap {
  constructor(private readonly memory: Memory) {
    memory.poke(Root.Top, Geometry.FirstAddress);
  }

  /** The end of the addresses that are in use. */
  get top(): number {
    return this.memory.words[Root.Top >> 2];
  }

  /** Takes fresh addresses for good. `size` is a multiple of 16. */
  reserve(size: number): number {
    const address = this.top;
    if (address + size > LIMITS.addressSpace) throw outOfMemory();
    this.memory.ensure(address + size);
    this.memory.poke(Root.Top, address + size);
    return address;
  }

  /** A block of at least `size` bytes, with one reference. It holds whatever its last use left there. */
  take(size: number, tag: Tag, length: number): number {
    if (size > LIMITS.addressSpace) throw outOfMemory();
    const { memory } = this;
    const sizeClass = classOfSize(size);
    const list = Root.FreeLists + 4 * sizeClass;
    let block = memory.peek(list);
    // A program that writes past its blocks can break a list. The rest of it is then given up.
    if (this.has(block, Tag.Free) || this.has(block, Tag.Disposed)) memory.poke(list, this.countOf(block));
    else block = this.reserve(Header.Size + CLASS_SIZES[sizeClass]) + Header.Size;
    memory.poke(block + Header.Length, length);
    // The header lies within one card, which that has marked.
    memory.words[(block + Header.SizeClass) >> 2] = sizeClass;
    memory.words[(block + Header.Count) >> 2] = 1;
    memory.words[(block + Header.Tag) >> 2] = tag ^ block;
    return block;
  }

  /** Like `take`, but zero and unassigned. */
  allocate(size: number, tag: Tag, length: number): number {
    const block = this.take(size, tag, length);
    this.memory.create(block, (size + 7) & ~7);
    return block;
  }

  /** Frees a block that the program cannot have a pointer to. */
  free(block: number): void {
    this.setTag(block, Tag.Free);
    this.addToFreeList(block);
  }

  /** Frees a block of the program's own. It waits in a queue, so that a stale pointer to it is caught. */
  dispose(block: number, node: number): void {
    const { memory } = this;
    this.setTag(block, Tag.Disposed);
    memory.poke(block + Header.Length, node);
    memory.poke(block + Header.Count, 0);
    const newest = memory.peek(Root.NewestDisposed);
    memory.poke(newest === 0 ? Root.OldestDisposed : newest + Header.Count, block);
    memory.poke(Root.NewestDisposed, block);

    let waiting = memory.peek(Root.DisposedBytes) + this.capacityOf(block);
    let oldest = memory.peek(Root.OldestDisposed);
    while (waiting > LIMITS.quarantineBytes && oldest !== block && this.has(oldest, Tag.Disposed)) {
      const next = this.countOf(oldest);
      waiting -= this.capacityOf(oldest);
      this.addToFreeList(oldest);
      oldest = next;
    }
    memory.poke(Root.OldestDisposed, oldest);
    memory.poke(Root.DisposedBytes, waiting);
  }

  contains(address: number, size: number): boolean {
    return address >= Geometry.FirstAddress && address + size <= this.top;
  }

  /** Whether a pointer is into the program's memory, and not to a block that was disposed of. */
  mayFollow(pointer: number): boolean {
    const isInside = pointer >= Geometry.FirstAddress && pointer < this.top;
    return isInside && this.header(pointer, Header.Tag) !== (Tag.Disposed ^ pointer);
  }

  /** Whether any number is the address of a block with this tag. */
  has(block: number, tag: Tag): boolean {
    return block >= Geometry.FirstAddress && block <= this.top && this.header(block, Header.Tag) === (tag ^ block);
  }

  setTag(block: number, tag: Tag): void {
    this.memory.poke(block + Header.Tag, tag ^ block);
  }

  lengthOf(block: number): number {
    return this.header(block, Header.Length);
  }

  setLength(block: number, length: number): void {
    this.memory.poke(block + Header.Length, length);
  }

  capacityOf(block: number): number {
    return CLASS_SIZES[this.header(block, Header.SizeClass)] ?? 0;
  }

  countOf(block: number): number {
    return this.header(block, Header.Count);
  }

  /** Changes a block's count of references, and gives the new count. */
  addReferences(block: number, change: number): number {
    const count = this.countOf(block) + change;
    this.memory.poke(block + Header.Count, count);
    return count;
  }

  private header(block: number, word: Header): number {
    return this.memory.words[(block + word) >> 2];
  }

  private addToFreeList(block: number): void {
    if (this.capacityOf(block) === 0) return;
    const list = Root.FreeLists + 4 * this.header(block, Header.SizeClass);
    this.memory.poke(block + Header.Count, this.memory.peek(list));
    this.memory.poke(list, block);
  }
}

function outOfMemory(): Fault {
  return new Fault(203, `out of memory: the program needs more than the limit of ${LIMITS.addressSpace / 2 ** 20} MB`);
}
