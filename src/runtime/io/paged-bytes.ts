/** The bytes of a file or of the output, in pages that are copied on write, so that a snapshot shares them. */

import type { Bytes } from '../../base/source.ts';

const PAGE_BITS = 15;
const PAGE_SIZE = 1 << PAGE_BITS;
const NO_PAGE = new Uint8Array(0);

/** Bytes that never change. A page may be short or missing: the rest of it is zeroes. */
export interface FrozenBytes {
  readonly pages: readonly (Uint8Array | undefined)[];
  readonly length: number;
}

const EMPTY: FrozenBytes = { pages: [], length: 0 };

/** Shares the array, which must not change afterwards. */
export function freezeBytes(bytes: Uint8Array): FrozenBytes {
  const pages = [];
  // A `Buffer` among the pages would slow every read.
  const plain = new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = 0; at < bytes.length; at += PAGE_SIZE) pages.push(plain.subarray(at, at + PAGE_SIZE));
  return { pages, length: bytes.length };
}

/** Roughly the memory that `later` holds and `earlier` does not. */
export function bytesNotShared(later: FrozenBytes, earlier: FrozenBytes = EMPTY): number {
  if (later === earlier) return 0;
  return later.pages.reduce((sum, page, number) => sum + 8 + (page === earlier.pages[number] ? 0 : PAGE_SIZE), 0);
}

export function toBytes(array: Uint8Array): Bytes {
  return Buffer.from(array.buffer, array.byteOffset, array.length).toString('latin1');
}

export function fromBytes(bytes: Bytes): Uint8Array {
  return Buffer.from(bytes, 'latin1');
}

export class PagedBytes {
  length: number;
  private readonly pages: (Uint8Array | undefined)[];
  /** The last snapshot, while nothing has changed since. */
  private frozen: FrozenBytes | undefined;
  /** The numbers of the pages that no snapshot shares, and the one of them that was written last. */
  private readonly owned = new Set<number>();
  private currentNumber = -1;
  private current: Uint8Array = NO_PAGE;
  /** The page that was read last, its offset, and how many of its bytes are known to be up to date. */
  private window: Uint8Array = NO_PAGE;
  private windowStart = 0;
  private windowLength = 0;

  constructor(frozen: FrozenBytes = EMPTY) {
    this.pages = [...frozen.pages];
    this.length = frozen.length;
    this.frozen = frozen;
  }

  /** -1 past the end. */
  byteAt(offset: number): number {
    const at = offset - this.windowStart;
    return at >= 0 && at < this.windowLength ? this.window[at] : this.moveWindow(offset);
  }

  write(offset: number, bytes: Bytes): void {
    for (let done = 0; done < bytes.length; ) {
      const page = this.writablePage((offset + done) >>> PAGE_BITS);
      let at = (offset + done) & (PAGE_SIZE - 1);
      const end = Math.min(bytes.length, done + PAGE_SIZE - at);
      while (done < end) page[at++] = bytes.charCodeAt(done++);
    }
    if (offset + bytes.length > this.length) this.length = offset + bytes.length;
  }

  resize(length: number): void {
    this.frozen = undefined;
    this.windowLength = 0;
    if (length < this.length) {
      const kept = Math.ceil(length / PAGE_SIZE);
      this.pages.length = Math.min(this.pages.length, kept);
      for (const number of this.owned) if (number >= kept) this.owned.delete(number);
      this.currentNumber = -1;
      if (length % PAGE_SIZE > 0) this.writablePage(kept - 1).fill(0, length % PAGE_SIZE);
    }
    this.length = length;
  }

  slice(from = 0, to: number = this.length): Uint8Array {
    const bytes = new Uint8Array(Math.max(0, Math.min(to, this.length) - from));
    for (let done = 0; done < bytes.length; ) {
      const at = (from + done) & (PAGE_SIZE - 1);
      const count = Math.min(PAGE_SIZE - at, bytes.length - done);
      bytes.set((this.pages[(from + done) >>> PAGE_BITS] ?? NO_PAGE).subarray(at, at + count), done);
      done += count;
    }
    return bytes;
  }

  text(from?: number, to?: number): Bytes {
    return toBytes(this.slice(from, to));
  }

  freeze(): FrozenBytes {
    this.owned.clear();
    this.currentNumber = -1;
    this.frozen ??= { pages: [...this.pages], length: this.length };
    return this.frozen;
  }

  /** Gives the byte there. */
  private moveWindow(offset: number): number {
    if (offset >= this.length) return -1;
    this.window = this.pages[offset >>> PAGE_BITS] ?? NO_PAGE;
    this.windowStart = offset & -PAGE_SIZE;
    this.windowLength = Math.min(this.window.length, this.length - this.windowStart);
    return this.window[offset - this.windowStart] ?? 0;
  }

  private writablePage(number: number): Uint8Array {
    if (number === this.currentNumber) return this.current;
    if (!this.owned.has(number)) {
      const copy = new Uint8Array(PAGE_SIZE);
      copy.set(this.pages[number] ?? NO_PAGE);
      this.pages[number] = copy;
      this.windowLength = 0;
      this.owned.add(number);
    }
    this.frozen = undefined;
    this.currentNumber = number;
    this.current = this.pages[number] as Uint8Array;
    return this.current;
  }
}
