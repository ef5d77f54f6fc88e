/** Tells which `write` probes a node has written under, and to what effect. */

import type { AddressRange } from './position.ts';
import type { Hit, WriteEffect, WriteProbe } from './probe.ts';
import type { Processor } from './processor.ts';

interface Watch {
  readonly probe: WriteProbe;
  /** A copy, since the probe's own may change. */
  ranges: readonly AddressRange[];
  /** What the running node has written, and what was there before. */
  writes: Overwritten[];
}

interface Overwritten {
  readonly address: number;
  readonly size: number;
  /** Up to 4 bytes as a number, to save an allocation. */
  readonly before: Uint8Array | number;
  readonly wasAssigned: boolean;
}

export class Watches {
  private readonly watches: readonly Watch[];

  constructor(
    private readonly processor: Processor,
    probes: readonly WriteProbe[],
  ) {
    this.watches = probes.map((probe) => ({ probe, ranges: [], writes: [] }));
    processor.memory.onWatchedWrite = (address, size) => this.record(address, size);
  }

  /** Whether the running node has written under a probe. */
  get hasWrites(): boolean {
    return this.watches.some(({ writes }) => writes.length > 0);
  }

  /** Reads each probe's ranges again. */
  refresh(): void {
    for (const watch of this.watches) {
      const { ranges } = watch.probe;
      if (sameRanges(ranges, watch.ranges)) continue;
      this.setWatched(false);
      watch.ranges = ranges.map(({ address, size }) => ({ address, size }));
      this.setWatched(true);
    }
  }

  remove(): void {
    this.setWatched(false);
    for (const watch of this.watches) watch.ranges = [];
  }

  /** The node did not complete. */
  discard(): void {
    for (const watch of this.watches) watch.writes = [];
  }

  /** Asks the probes that `nodeId` wrote under, and adds those that stop to `hits`. Gives whether any was asked. */
  ask(nodeId: number, hits: Hit[]): boolean {
    let asked = false;
    for (const watch of this.watches) {
      if (watch.writes.length === 0) continue;
      const effect = this.effectOf(watch.writes);
      const node = this.processor.program.nodes[nodeId];
      watch.writes = [];
      asked = true;
      if (watch.probe.stops(node, effect)) hits.push({ probe: watch.probe, node });
    }
    return asked;
  }

  private setWatched(watched: boolean): void {
    for (const { ranges } of this.watches) for (const range of ranges) this.processor.memory.setWatched(range, watched);
  }

  private record(start: number, length: number): void {
    const { memory, quiet } = this.processor;
    if (quiet) return;
    for (const { ranges, writes } of this.watches) {
      for (const range of ranges) {
        const address = Math.max(start, range.address);
        const size = Math.min(start + length, range.address + range.size) - address;
        if (size <= 0) continue;
        const before =
          size <= 4 ? this.wordAt(address, size) : new Uint8Array(memory.bytes.subarray(address, address + size));
        writes.push({ address, size, before, wasAssigned: memory.isAssigned(address) });
        this.processor.attention = 1;
      }
    }
  }

  private effectOf(writes: readonly Overwritten[]): WriteEffect {
    const { bytes } = this.processor.memory;
    let effect: WriteEffect = 'same';
    for (const { address, size, before, wasAssigned } of writes) {
      const isSame =
        typeof before === 'number'
          ? before === this.wordAt(address, size)
          : before.every((byte, offset) => byte === bytes[address + offset]);
      if (!isSame) return 'changed';
      if (!wasAssigned) effect = 'first';
    }
    return effect;
  }

  private wordAt(address: number, size: number): number {
    return this.processor.memory.peek(address) << (32 - 8 * size);
  }
}

function sameRanges(a: readonly AddressRange[], b: readonly AddressRange[]): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) {
    if (a[index].address !== b[index].address || a[index].size !== b[index].size) return false;
  }
  return true;
}
