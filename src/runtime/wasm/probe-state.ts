/** Carries what probes know into the arena before compiled code runs, and what it has found out back to them. */

import { toInteger } from '../../language/values/value.ts';
import { FrameRecord } from '../call-stack.ts';
import { nodeIdAt } from '../frames.ts';
import { linksBetween } from '../layout.ts';
import type { Ledger, Probe } from '../probe.ts';
import type { Processor } from '../processor.ts';
import { type Arena, Register, Room } from './arena.ts';
import { type Filters, LedgerWord, UNFILTERED } from './filters.ts';

export class ProbeState {
  /** The depth at which compiled code was entered, which has the first row of the ledgers. */
  private firstDepth = 0;
  /** A watch has moved to where the code does not look for one, so the code must not run. */
  isOutOfScope = false;

  constructor(
    private readonly processor: Processor,
    private readonly arena: Arena,
    readonly filters: Filters,
  ) {}

  /** Gives how many nodes compiled code may run. */
  open(): number {
    const { arena, filters } = this;
    const { time, stack } = this.processor;
    let fuel = Infinity;
    this.firstDepth = stack.depth;
    arena.set(Register.RowOrigin, arena.rows - 8 * (arena.records + FrameRecord.Size * stack.depth));
    for (let index = 0; index < filters.ledgers.length; index++) {
      const until = filters.ledgers[index].ledger.quietUntil();
      arena.set(arena.ledgers + LedgerWord.Size * index + LedgerWord.IsOpen, Number(until <= time));
      if (until > time) fuel = Math.min(fuel, until - time - 1);
    }
    this.load();
    return this.isOutOfScope ? 0 : fuel;
  }

  /** Reads the probes again, after they have been asked. */
  load(): void {
    const { arena, processor } = this;
    const { depth } = processor.stack;
    if (this.filters.writes.length > 0) this.loadWatches();
    this.forEachOpen((ledger, firstCell) => {
      if (!this.runsAt(ledger, depth)) return;
      ledger.load(depth).forEach((value, index) => {
        const cell = this.rowAt(depth) + firstCell + index;
        if (ledger.variables[index].type.kind === 'real') arena.doubles[cell] = Number(value);
        else arena.longs[cell] = BigInt(value);
      });
    });
  }

  /** Compiled code has seen to the probes up to `time`. `from` is the outermost call whose state is wanted. */
  store(time: number, from: number = this.firstDepth): void {
    const { arena } = this;
    this.forEachOpen((ledger, firstCell, words) => {
      ledger.passed(arena.get(words + LedgerWord.Checks), time);
      arena.set(words + LedgerWord.Checks, 0);
      for (let depth = from; depth <= this.processor.stack.depth; depth++) {
        if (!this.runsAt(ledger, depth)) continue;
        const first = this.rowAt(depth) + firstCell;
        const values = ledger.variables.map(({ type }, index) =>
          type.kind === 'real' ? arena.doubles[first + index] : toInteger(arena.longs[first + index]),
        );
        ledger.store(depth, values);
      }
    });
  }

  /** Hands counting probes the arrivals that compiled code has counted. */
  storeCounts(probes: readonly Probe[]): void {
    const { doubles, counts } = this.arena;
    const counting = probes.flatMap((probe) =>
      probe.kind === 'before' && probe.counts ? [{ nodes: new Set(probe.nodes), totals: probe.counts }] : [],
    );
    const sharing = (id: number): number =>
      counting.length === 1 ? 1 : counting.filter(({ nodes }) => nodes.has(this.processor.program.nodes[id])).length;
    for (const { nodes, totals } of counting)
      for (const { id } of nodes) totals[id] += doubles[counts / 8 + id] / sharing(id);
    for (const { nodes } of counting) for (const { id } of nodes) doubles[counts / 8 + id] = 0;
  }

  private forEachOpen(visit: (ledger: Ledger, firstCell: number, words: number) => void): void {
    const { arena } = this;
    const { ledgers } = this.filters;
    for (let index = 0; index < ledgers.length; index++) {
      const words = arena.ledgers + LedgerWord.Size * index;
      if (arena.get(words + LedgerWord.IsOpen) !== 0) visit(ledgers[index].ledger, ledgers[index].firstCell, words);
    }
  }

  private runsAt({ routine, variables }: Ledger, depth: number): boolean {
    return variables.length > 0 && this.processor.program.nodes[nodeIdAt(this.processor, depth)].routine === routine;
  }

  private rowAt(depth: number): number {
    return this.arena.rows / 8 + Room.RowCells * (depth - this.firstDepth);
  }

  private loadWatches(): void {
    const { arena } = this;
    let count = 0;
    const add = (start: number, end: number, bit: number): void =>
      arena.words.set([start, end, bit], (arena.watchedRanges >> 2) + 3 * count++);
    this.filters.writes.forEach(({ ranges, onlyIf }, index) => {
      for (const range of ranges) {
        const { address, size } = range;
        this.isOutOfScope ||= !this.filters.scope.covers(range);
        // The last place stands for all the ranges that there is no room for.
        if (count < Room.WatchedRanges - 1) add(address, address + size, Math.min(2 ** index, UNFILTERED));
        else if (count < Room.WatchedRanges) add(0, -1, UNFILTERED);
      }
      if (onlyIf && index < Room.Filters) arena.set(arena.filterFrames + 4 * index, this.frameFor(index, onlyIf.depth));
    });
    arena.set(Register.WatchedRanges, count);
  }

  /** The frame that a watch's condition is evaluated in, or -1 if it may not last as long as compiled code runs. */
  private frameFor(watch: number, depth: number): number {
    const { processor } = this;
    const owner = this.filters.owners[watch];
    if (depth > this.firstDepth) return -1;
    const links = owner ? linksBetween(processor.program.nodes[nodeIdAt(processor, depth)].routine, owner) : 0;
    let frame = processor.stack.baseAt(depth);
    for (let link = 0; link < (links ?? 0); link++) frame = processor.memory.peek(frame);
    return links === undefined ? -1 : frame;
  }
}
