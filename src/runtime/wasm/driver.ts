/** Enters compiled code, answers its calls of the host, and brings the processor up to date when it leaves. */

import type { CallNode } from '../../language/flow/graph.ts';
import { draw, isSeededWith } from '../../language/library/random.ts';
import { FrameRecord } from '../call-stack.ts';
import { isStatic } from '../layout.ts';
import { LIMITS } from '../limits.ts';
import { Geometry, PageState } from '../memory/memory.ts';
import type { Hit } from '../probe.ts';
import type { Processor } from '../processor.ts';
import type { Duties, Outcome } from '../tier.ts';
import type { Instruction } from '../walker/instruction.ts';
import { type Arena, Register, Room } from './arena.ts';
import { isEscaping } from './blocks.ts';
import { type Exit, exitAt, type HOST, LEAVE } from './clock.ts';
import { FileWindows } from './file-windows.ts';
import { fillSeriesEntry } from './library/series.ts';
import { flushLog } from './log.ts';
import type { ProbeState } from './probe-state.ts';
import { Shapes } from './shapes.ts';
import { StackZone } from './stack-zone.ts';
import type { Platform, Version } from './version.ts';

type HostFunction = (exit: number, fuel: number, steps: number, frame: number, record: number) => number;

/** What one run of compiled code works with. */
export interface Setting {
  readonly version: Version;
  readonly duties: Duties;
  readonly probes: ProbeState;
}

const PATIENCE = 4_000_000;

export class Driver implements Platform {
  readonly shapes: Shapes;
  readonly host: Record<keyof typeof HOST, (...words: number[]) => unknown>;
  /** Memory or the call stack has outgrown the arena. */
  isOutgrown = false;
  /** Whether compiled code last stopped for want of code: it returned from the call that it was entered in, or made a call. */
  hasChangedRoutine = false;
  /** How many nodes compiled code has had the walker run, since it was last entered. */
  walkedNodes = 0;
  private setting!: Setting;
  /** The fuel that compiled code was not given, and the steps before it began. */
  private fuelKept = 0;
  private stepsBefore = 0;
  /** `Register.BulkRoom`, when the processor last heard of it. */
  private bulkRoom = 0;
  /** Set by the host if it has told compiled code to leave. */
  private outcome: Outcome | undefined = undefined;
  /** What the arena's tables were last made from. */
  private notices: unknown;
  private returns: unknown;
  /** By node id. Nodes have too many shapes for V8 to read their fields quickly. */
  private readonly isEscaping: readonly boolean[];
  private readonly windows: FileWindows;
  private readonly zone = new StackZone();
  private marked = { epoch: -1, pages: new Set<number>(), count: 0 };

  constructor(
    private readonly processor: Processor,
    readonly arena: Arena,
  ) {
    this.shapes = new Shapes(processor.program, processor.layout, arena);
    this.isEscaping = processor.program.nodes.map(isEscaping);
    this.windows = new FileWindows(processor, arena);
    const hosting =
      (answer: () => number): HostFunction =>
      (exit, fuel, steps, frame, record) => {
        this.arriveAt(this.setting.version.exits[exit], fuel, steps, frame, record);
        return answer();
      };
    this.host = {
      walk: hosting(() => this.walk()),
      ask: hosting(() => this.ask()),
      release: hosting(() => this.release()),
      escape: hosting(() => this.escape()),
      draw: (seed) => this.draw(seed),
      openInput: (handle) => this.windows.openInput(handle),
      openOutput: (handle) => this.windows.openOutput(handle),
      fillSeriesEntry: (index) => fillSeriesEntry(arena, index),
      log1p: Math.log1p,
      atan: Math.atan,
      asin: Math.asin,
      cos: Math.cos,
    };
  }

  /** Runs the compiled code of the present node, which is an entry. */
  enter(setting: Setting): Outcome {
    const { processor, arena } = this;
    const { stack, program, memory, at, frame } = processor;
    const { depth } = stack;
    const { version, duties, probes } = setting;
    const { routine } = program.nodes[at];
    const fuel = Math.min(processor.fuel, probes.open(), duties.logged ? Room.LogEntries - 1 : Infinity);
    this.setting = setting;
    this.fuelKept = processor.fuel - fuel;
    this.stepsBefore = processor.recentSteps;
    this.outcome = undefined;
    this.hasChangedRoutine = false;
    this.walkedNodes = 0;
    if (version.returns !== this.returns) arena.words.set(version.returns, arena.returns >> 2);
    this.returns = version.returns;
    this.markAhead();
    this.setLimits(depth, version);
    this.setRegisters();
    const call = program.nodes[stack.callAt(depth)] as CallNode | undefined;
    const result = call?.result;
    const destination = result
      ? processor.layout.offsetOf(result) + (isStatic(result) ? 0 : stack.baseAt(depth - 1))
      : 0;
    if (result) memory.willChange(destination, Math.max(result.type.size, 1));
    const record = arena.records + FrameRecord.Size * depth;
    let outcome: Outcome = false;
    try {
      const hasReturned = version.gate(routine.id, version.entryIndices[at], frame, record, destination, fuel) !== 0;
      if (!hasReturned || !call) outcome = this.outcome ?? this.left();
      else {
        const ended = arena.get(Register.Record);
        const endedDepth = (ended - arena.records) / FrameRecord.Size;
        const { next } = program.nodes[stack.callAt(endedDepth)] as CallNode;
        const exit = exitAt(next.id, program.graphs[arena.get(Register.Exit)].exit.id);
        const [fuelLeft, steps] = [arena.get(Register.Fuel), arena.get(Register.Steps)];
        this.arriveAt(exit, fuelLeft, steps, stack.baseAt(endedDepth - 1), ended - FrameRecord.Size);
        processor.releaseTemporaries();
        memory.log?.arrive(processor.at, stack.depth, processor.frame);
        this.hasChangedRoutine = true;
        outcome = duties.code[processor.at].isProbed;
      }
      return outcome;
    } finally {
      probes.store(processor.time - Number(outcome === true));
    }
  }

  /** Compiled code has left of its own accord, or after an escape that ended all of its calls. */
  private left(): Outcome {
    const { processor, arena } = this;
    const { version, duties } = this.setting;
    if (arena.get(Register.LandingRecord) !== 0) {
      arena.set(Register.LandingRecord, 0);
      this.hasChangedRoutine = true;
      return false;
    }
    const id = arena.get(Register.Exit);
    const node = id < 0 ? processor.program.graphs[~id].entry.id : -1;
    const exit = id < 0 ? exitAt(node, node) : version.exits[id];
    this.arriveAt(
      exit,
      arena.get(Register.Fuel),
      arena.get(Register.Steps),
      arena.get(Register.Frame),
      arena.get(Register.Record),
    );
    if (id >= 0) return false;
    this.hasChangedRoutine = true;
    // The callee has no code, so nothing has seen to the arrival at its entry.
    processor.memory.log?.arrive(node, processor.stack.depth, processor.frame);
    return duties.code[node].isProbed;
  }

  private arriveAt(exit: Exit, fuel: number, steps: number, frame: number, record: number): void {
    const { processor, arena } = this;
    const { words } = arena;
    processor.at = exit.node;
    processor.previous = exit.previous;
    processor.fuel = this.fuelKept + fuel - exit.nodes;
    processor.recentSteps = this.stepsBefore + steps + exit.steps;
    processor.frame = frame;
    processor.stack.depth = ((record - arena.records) / FrameRecord.Size) | 0;
    processor.memory.hasUnlistedPages = true;
    processor.memory.bulkWork += this.bulkRoom - words[Register.BulkRoom >> 2];
    this.bulkRoom = words[Register.BulkRoom >> 2];
    if (processor.notices.isToldAt(exit.node)) {
      arena.bytes[arena.told + exit.node] = 1;
      this.setting.version.tolerate(processor.program.nodes[exit.node]);
    }
    const changed = words[Register.ChangedText >> 2];
    if (changed !== 0) {
      processor.strings.forgetText(changed > 0 ? changed : undefined);
      words[Register.ChangedText >> 2] = 0;
    }
    if (processor.memory.log !== undefined) flushLog(arena, processor.memory.log);
    this.windows.close();
  }

  /** Runs the present node in the walker. Gives the next, unless compiled code must leave. */
  private step(): Instruction | undefined {
    const { processor } = this;
    const { code, probes } = this.setting.duties;
    const instruction = code[processor.at];
    const next = instruction.run(instruction, processor);
    processor.complete(instruction.steps, next.id);
    this.walkedNodes++;
    const hasWatchedWrites = processor.attention !== 0 && probes.watches?.hasWrites === true;
    if (processor.attention !== 0) {
      processor.attention = 0;
      processor.releaseTemporaries();
    }
    if (!hasWatchedWrites && !this.isOutgrown && !processor.mustPause) return next;
    processor.memory.log?.arrive(next.id, processor.stack.depth, processor.frame);
    this.outcome = hasWatchedWrites || next.isProbed;
    return undefined;
  }

  /** Gives the next node's id or, after a call, the callee's. */
  private walk(): number {
    const { processor } = this;
    const { stack } = processor;
    const { depth } = stack;
    const next = this.step();
    if (!next) return LEAVE;
    this.setRegisters();
    if (stack.depth <= depth) return next.id;
    this.markAhead();
    const last = this.arena.records + FrameRecord.Size * this.lastDepth;
    this.arena.set(Register.LastRecord, Math.min(this.arena.get(Register.LastRecord), last));
    return processor.program.nodes[next.id].routine.id;
  }

  /** Walks to the end of an escape. Compiled code then unwinds, until it comes to the call in which that is. */
  private escape(): number {
    const { processor, arena } = this;
    do {
      const next = this.step();
      if (!next) return LEAVE;
      if (next.isProbed || processor.fuel === this.fuelKept) return this.leave(next.isProbed);
    } while (this.isEscaping[processor.at]);
    const entry = this.setting.version.entryIndices[processor.at];
    if (entry < 0) return this.leave(false);
    arena.set(Register.LandingRecord, arena.records + FrameRecord.Size * processor.stack.depth);
    arena.set(Register.LandingEntry, entry);
    arena.set(Register.Fuel, processor.fuel - this.fuelKept);
    arena.set(Register.Steps, processor.recentSteps - this.stepsBefore);
    this.setRegisters();
    return LEAVE;
  }

  private ask(): number {
    const { processor } = this;
    const { duties, probes } = this.setting;
    const { epoch } = processor.memory;
    probes.store(processor.time - 1, processor.stack.depth);
    const hits: Hit[] | undefined = duties.probes.ask(processor.previous, true);
    processor.effort += 2;
    probes.load();
    // A probe that calls a function takes a snapshot, after which the frames are no longer marked as written.
    if (hits || processor.memory.epoch !== epoch || probes.isOutOfScope || this.isOutgrown || processor.mustPause)
      return this.leave(hits ?? false);
    this.setRegisters();
    return 0;
  }

  private release(): number {
    this.processor.releaseTemporaries();
    this.setRegisters();
    return 0;
  }

  /** Gives 0, and draws nothing, if the generator must first be seeded, or if the world steers it. */
  private draw(seed: number): number {
    const { io } = this.processor;
    const state = io.generator();
    if (io.steer !== undefined || !isSeededWith(state, seed >>> 0)) return 0;
    this.arena.set(Register.Drawn, draw(state));
    return 1;
  }

  private leave(outcome: Outcome): number {
    this.outcome = outcome;
    return LEAVE;
  }

  private get nativeLimit(): number {
    const { stack } = this.processor;
    const hasOverflowed = stack.nativeBytesAt(stack.depth) > stack.nativeLimit;
    return hasOverflowed ? LIMITS.addressSpace : Math.min(stack.nativeLimit, LIMITS.addressSpace);
  }

  /** The greatest depth at which compiled code may make a call, and be sure that the walker would have nothing to say. */
  private get lastDepth(): number {
    const { stack } = this.processor;
    const room = this.nativeLimit - stack.nativeBytesAt(stack.depth);
    return Math.min(stack.depth + Math.floor(room / this.shapes.largestNativeSize), this.arena.depth) - 1;
  }

  /** The least depth that a gate may return to. Further out, the log, a probe or a temporary array needs the host. */
  private get firstDepth(): number {
    const { stack, temporaries } = this.processor;
    const { duties, probes } = this.setting;
    const { filters } = probes;
    if (duties.logged || filters.ledgers.length + filters.writes.length > 0) return stack.depth;
    return Math.max(filters.maxDepth + 1, temporaries?.depth ?? 0, 1);
  }

  get hasRoomForCalls(): boolean {
    return this.processor.stack.depth <= this.lastDepth;
  }

  /** Marks the memory that compiled code writes without marking it itself. */
  private markAhead(): void {
    const { memory, stack } = this.processor;
    const { staticPages } = this.setting.version;
    if (
      this.marked.epoch !== memory.epoch ||
      this.marked.pages !== staticPages ||
      this.marked.count !== staticPages.size
    ) {
      for (const page of staticPages) memory.pageStates[page] = PageState.Dirty;
      this.marked = { epoch: memory.epoch, pages: staticPages, count: staticPages.size };
    }
    this.zone.cover(memory, stack);
    this.arena.set(Register.ZoneStart, this.zone.start);
    this.arena.set(Register.ZoneEnd, this.zone.isOutdated(memory) ? 0 : this.zone.end);
  }

  /** The registers that hold for one run of compiled code. */
  private setLimits(depth: number, { nativeDepth }: Version): void {
    const { arena, processor } = this;
    const { notices } = processor;
    arena.doubles[Register.Deadline >> 3] = processor.deadline - this.fuelKept;
    arena.set(Register.LastRecord, arena.records + FrameRecord.Size * Math.min(depth + nativeDepth, this.lastDepth));
    arena.set(Register.FirstRecord, arena.records + FrameRecord.Size * this.firstDepth);
    arena.set(Register.NativeLimit, this.nativeLimit);
    arena.set(Register.Patience, PATIENCE);
    if (notices.list !== this.notices) arena.bytes.fill(0, arena.told, arena.told + processor.program.nodes.length);
    this.notices = notices.list;
  }

  /** The registers that the walker's work can outdate. */
  private setRegisters(): void {
    const { words } = this.arena;
    const { memory, bulkRoom } = this.processor;
    this.bulkRoom = Math.max(Math.min(bulkRoom, 2 ** 30), 0) | 0;
    words[Register.BulkRoom >> 2] = this.bulkRoom;
    words[Register.HeapLimit >> 2] = Math.min(memory.bytes.length - Geometry.PageSize, LIMITS.addressSpace);
    if (memory.log !== undefined) words[Register.EarlierAccesses >> 2] = memory.log.accessCount;
  }
}
