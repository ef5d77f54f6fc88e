/** Tells which `write` probes a node has written under, and to what effect. */

import type { Routine } from '../language/semantics/symbols.ts';
import type { AddressRange, Hit, Probe, WriteEffect } from './execution.ts';
import { nodeIdAt } from './frames.ts';
import { Card, Geometry } from './memory/memory.ts';
import type { Processor } from './processor.ts';
import { fetchWord } from './quick/compute.ts';
import { putInCell, type Slot } from './quick/stores.ts';
import type { Term } from './quick/term.ts';
import { ExpressionBuilder } from './walker/expressions.ts';

type WriteProbe = Extract<Probe, { kind: 'write' }>;

interface Watch {
  readonly probe: WriteProbe;
  /** A copy, since the probe's own may change. */
  ranges: readonly AddressRange[];
  /** What the running node has written, and what was there before. */
  writes: Overwritten[];
  /** The probe's `onlyIf`, for the call that it was last asked in. */
  guard: Guard | undefined;
}

interface Guard {
  readonly routine: Routine;
  readonly condition: Term | undefined;
  readonly depth: number;
  readonly activation: number;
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
    this.watches = probes.map((probe) => ({ probe, ranges: [], writes: [], guard: undefined }));
    processor.memory.onWatchedWrite = (address, size) => this.record(address, size);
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
      watch.guard = this.guardOf(watch);
    }
    return asked;
  }

  /** Makes a shortcut's write into a watched card, unless a probe must be asked about it. Gives whether it did. */
  storeUnasked(cell: Slot, word: number, address: number): boolean {
    const { memory } = this.processor;
    const { words, shadow } = memory;
    if (memory.cards[address >> Geometry.CardBits] !== (Card.Written | Card.Watched)) return false;
    const lower = words[address >> 2];
    const upper = words[(address + 4) >> 2];
    const assigned = shadow[address >> 3];
    putInCell(cell, word, address, words, shadow);
    if (!this.mustAsk(address, cell.size)) return true;
    words[address >> 2] = lower;
    words[(address + 4) >> 2] = upper;
    shadow[address >> 3] = assigned;
    return false;
  }

  private mustAsk(start: number, length: number): boolean {
    const { processor, watches } = this;
    const { stack, memory } = processor;
    for (let index = 0; index < watches.length; index++) {
      const { ranges, guard } = watches[index];
      if (!overlaps(ranges, start, length)) continue;
      if (guard?.condition === undefined || guard.depth > stack.depth) return true;
      if (stack.activationAt(guard.depth) !== guard.activation) return true;
      if (fetchWord(guard.condition, processor, memory.words, stack.baseAt(guard.depth), false) !== 0) return true;
    }
    return false;
  }

  private guardOf({ probe: { onlyIf }, guard }: Watch): Guard | undefined {
    const { processor } = this;
    if (onlyIf === undefined || onlyIf.depth > processor.stack.depth) return undefined;
    const { depth } = onlyIf;
    const activation = processor.stack.activationAt(depth);
    const { routine } = processor.program.nodes[nodeIdAt(processor, depth)];
    if (guard?.routine === routine) return guard.activation === activation ? guard : { ...guard, activation };
    const { terms } = new ExpressionBuilder(processor, routine, false, () => true);
    return { routine, condition: terms?.value(onlyIf.condition), depth, activation };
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

function overlaps(ranges: readonly AddressRange[], start: number, length: number): boolean {
  for (let index = 0; index < ranges.length; index++) {
    if (start < ranges[index].address + ranges[index].size && ranges[index].address < start + length) return true;
  }
  return false;
}

function sameRanges(a: readonly AddressRange[], b: readonly AddressRange[]): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) {
    if (a[index].address !== b[index].address || a[index].size !== b[index].size) return false;
  }
  return true;
}
