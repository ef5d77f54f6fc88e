/**
 * A number for each byte of the program's memory, 0 at first. A page whose bytes all have one number takes no room.
 *
 * Most bytes are always read and written together with the same neighbours, so up to eight make a cell, whose first
 * entry has their number and their count. The other entries of a cell are `Entry.Inside`.
 */

enum Page {
  Bits = 12,
  Size = 1 << Bits,
  Mask = Size - 1,
}

enum Entry {
  Inside = 0,
  SizeBits = 4,
  SizeMask = 15,
  LargestCell = 8,
}

/** Numbers are below 2 to this power. */
export const SHADOW_BITS = 31 - Entry.SizeBits;

/** Bytes in a row that have the same number. */
export interface Run {
  readonly address: number;
  readonly size: number;
  readonly value: number;
}

/** Stands for each page that takes no room. No cell begins in it. */
const UNIFORM = new Int32Array(Page.Size);

export class Shadow {
  private readonly pages: Int32Array[] = [];
  /** By page, the number of all its bytes if it is `UNIFORM`. */
  private readonly uniform: number[] = [];

  /** The number of all the bytes of a range, or -1 if they may differ. */
  common(address: number, size: number): number {
    const entry = this.entriesAt(address)[address & Page.Mask];
    return isCell(entry, size) ? entry >> Entry.SizeBits : this.commonOfCells(address, size);
  }

  set(address: number, size: number, value: number): void {
    const entries = this.entriesAt(address);
    if (isCell(entries[address & Page.Mask], size)) entries[address & Page.Mask] = entryOf(value, size);
    else this.setPages(address, address + size, value);
  }

  /** The parts of a range whose number is not 0. With no range, those of all memory. */
  runs(address: number = 0, size: number = Infinity): Run[] {
    const runs: Run[] = [];
    const end = Math.min(address + size, this.pages.length * Page.Size);
    for (let start = address, stop = 0; start < end; start = stop) {
      const base = start & ~Page.Mask;
      const entries = this.pages[start >> Page.Bits];
      const value = this.valueAt(start);
      stop = Math.min(base + Page.Size, end);
      if (entries !== UNIFORM) stop = base + endOfRun(entries, start - base, stop - base, value);
      if (value !== 0) runs.push({ address: start, size: stop - start, value });
    }
    return runs;
  }

  private entriesAt(address: number): Int32Array {
    return address >> Page.Bits < this.pages.length ? this.pages[address >> Page.Bits] : UNIFORM;
  }

  private valueAt(address: number): number {
    const page = address >> Page.Bits;
    if (page >= this.pages.length) return 0;
    const entries = this.pages[page];
    return entries === UNIFORM ? this.uniform[page] : entries[cellAt(entries, address & Page.Mask)] >> Entry.SizeBits;
  }

  /** Bytes that turn out alike become one cell, for the next time. */
  private commonOfCells(address: number, size: number): number {
    const start = address & Page.Mask;
    if (start + size > Page.Size || size === 0) return -1;
    const entries = this.entriesAt(address);
    const value = this.valueAt(address);
    if (entries === UNIFORM) return value;
    if (endOfRun(entries, start, start + size, value) < start + size) return -1;
    if (size <= Entry.LargestCell) put(entries, start, start + size, value);
    return value;
  }

  private setPages(address: number, end: number, value: number): void {
    const { pages, uniform } = this;
    while (pages.length * Page.Size < end) {
      pages.push(UNIFORM);
      uniform.push(0);
    }
    for (let start = address, stop = 0; start < end; start = stop) {
      stop = Math.min((start | Page.Mask) + 1, end);
      const page = start >> Page.Bits;
      if (stop - start === Page.Size) {
        pages[page] = UNIFORM;
        uniform[page] = value;
      } else if (pages[page] !== UNIFORM || uniform[page] !== value) {
        if (pages[page] === UNIFORM) pages[page] = new Int32Array(Page.Size).fill(entryOf(uniform[page], 1));
        put(pages[page], start & Page.Mask, (start & Page.Mask) + stop - start, value);
      }
    }
  }
}

function entryOf(value: number, size: number): number {
  return (value << Entry.SizeBits) | size;
}

function isCell(entry: number, size: number): boolean {
  return (entry & Entry.SizeMask) === size && size !== 0;
}

/** Where the cell of a byte begins. */
function cellAt(entries: Int32Array, byte: number): number {
  let start = byte;
  while (entries[start] === Entry.Inside) start--;
  return start;
}

/** The first byte after `start` whose number is not `value`, or else `limit`. */
function endOfRun(entries: Int32Array, start: number, limit: number, value: number): number {
  let at = start + 1;
  while (at < limit && (entries[at] === Entry.Inside || entries[at] >> Entry.SizeBits === value)) at++;
  return at;
}

/** Makes a cell begin at a byte. */
function split(entries: Int32Array, byte: number): void {
  if (byte === Page.Size || entries[byte] !== Entry.Inside) return;
  const start = cellAt(entries, byte);
  const value = entries[start] >> Entry.SizeBits;
  entries[byte] = entryOf(value, (entries[start] & Entry.SizeMask) - (byte - start));
  entries[start] = entryOf(value, byte - start);
}

/** A range that is too long for one cell keeps the cells that it has: the next frame there is likely to need them. */
function put(entries: Int32Array, start: number, end: number, value: number): void {
  split(entries, start);
  split(entries, end);
  if (end - start <= Entry.LargestCell) {
    entries[start] = entryOf(value, end - start);
    for (let at = start + 1; at < end; at++) entries[at] = Entry.Inside;
    return;
  }
  for (let at = start; at < end; at += entries[at] & Entry.SizeMask) {
    entries[at] = entryOf(value, entries[at] & Entry.SizeMask);
  }
}
