/**
 * Where a run's watches may lie, coarsely: in which static variables, and whether in the stack or the heap. Code is
 * compiled for a scope, so that a store that is sure to be outside it tests nothing.
 */

import { type Layout, slotSize } from '../layout.ts';
import type { AddressRange } from '../position.ts';

export class WatchScope {
  constructor(
    private readonly layout: Layout,
    /** The addresses of the variables. */
    readonly statics: ReadonlyMap<number, AddressRange> = new Map(),
    readonly reachesPastStatics: boolean = false,
  ) {}

  get isEmpty(): boolean {
    return this.statics.size === 0 && !this.reachesPastStatics;
  }

  covers({ address, size }: AddressRange): boolean {
    if (address >= this.layout.staticEnd) return this.reachesPastStatics;
    for (const held of this.statics.values()) {
      if (address >= held.address && address + size <= held.address + held.size) return true;
    }
    return false;
  }

  including(ranges: readonly AddressRange[]): WatchScope {
    const { layout } = this;
    const statics = new Map(this.statics);
    for (const range of ranges.filter((each) => each.address < layout.staticEnd && !this.covers(each))) {
      const end = range.address + range.size;
      const hit = layout.statics
        .map((variable) => ({ address: layout.offsetOf(variable), size: slotSize(variable) }))
        .filter(({ address, size }) => address < end && range.address < address + size);
      // A range can span several variables, or lie between them. Their hull then covers it.
      const start = Math.min(range.address, ...hit.map(({ address }) => address));
      const hull = { address: start, size: Math.max(end, ...hit.map(({ address, size }) => address + size)) - start };
      for (const { address } of [hull, ...hit]) statics.set(address, hull);
    }
    const reaches = ranges.some(({ address, size }) => address + size > layout.staticEnd);
    return new WatchScope(layout, statics, this.reachesPastStatics || reaches);
  }
}
