/** A number for each byte of the program's memory, 0 at first. A page whose bytes all have one number takes no room. */

enum Page {
  Bits = 12,
  Size = 1 << Bits,
  Mask = Size - 1,
}

/** Bytes in a row that have the same number. */
export interface Run {
  readonly address: number;
  readonly size: number;
  readonly value: number;
}

export class Shadow {
  private readonly pages: (Int32Array | undefined)[] = [];
  /** By page, the number of all its bytes if it is not in `pages`. */
  private readonly uniform: number[] = [];

  /** The number of all the bytes of a range, or -1 if they may differ. */
  common(address: number, size: number): number {
    const page = address >> Page.Bits;
    const start = address & Page.Mask;
    const end = start + size;
    if (end > Page.Size || size === 0) return -1;
    if (page >= this.pages.length) return 0;
    const values = this.pages[page];
    if (values === undefined) return this.uniform[page];
    const value = values[start];
    if (size === 4)
      return values[start + 1] === value && values[start + 2] === value && values[start + 3] === value ? value : -1;
    for (let at = start + 1; at < end; at++) if (values[at] !== value) return -1;
    return value;
  }

  set(address: number, size: number, value: number): void {
    const start = address & Page.Mask;
    const page = address >> Page.Bits;
    const values = page < this.pages.length ? this.pages[page] : undefined;
    if (values === undefined || start + size > Page.Size || size > 32) this.setPages(address, address + size, value);
    else if (size === 4) values[start] = values[start + 1] = values[start + 2] = values[start + 3] = value;
    else for (let at = start; at < start + size; at++) values[at] = value;
  }

  /** The parts of a range whose number is not 0. With no range, those of all memory. */
  runs(address: number = 0, size: number = Infinity): Run[] {
    const runs: { address: number; size: number; value: number }[] = [];
    const end = Math.min(address + size, this.pages.length * Page.Size);
    for (let start = address, stop = 0; start < end; start = stop) {
      const values = this.pages[start >> Page.Bits];
      const limit = Math.min((start | Page.Mask) + 1, end);
      const value = values ? values[start & Page.Mask] : this.uniform[start >> Page.Bits];
      stop = values ? start + 1 : limit;
      while (values && stop < limit && values[stop & Page.Mask] === value) stop++;
      if (value !== 0) runs.push({ address: start, size: stop - start, value });
    }
    return runs;
  }

  private setPages(address: number, end: number, value: number): void {
    const { pages, uniform } = this;
    while (pages.length * Page.Size < end) {
      pages.push(undefined);
      uniform.push(0);
    }
    for (let start = address, stop = 0; start < end; start = stop) {
      stop = Math.min((start | Page.Mask) + 1, end);
      const page = start >> Page.Bits;
      if (stop - start === Page.Size) {
        pages[page] = undefined;
        uniform[page] = value;
      } else if (pages[page] !== undefined || uniform[page] !== value) {
        pages[page] ??= new Int32Array(Page.Size).fill(uniform[page]);
        pages[page].fill(value, start & Page.Mask, (start & Page.Mask) + stop - start);
      }
    }
  }
}
