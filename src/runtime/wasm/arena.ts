/**
 * The linear memory that compiled code and the walker share. Pascal's addresses come last, from `base` on, so no address
 * of the program's can reach what lies before them: the registers, the call stack, the cards and the shadow.
 */

import type { FlowProgram } from '../../language/flow/graph.ts';
import { GRID } from '../../language/values/real/series.ts';
import { FrameRecord } from '../call-stack.ts';
import { LIMITS } from '../limits.ts';
import { CLASS_SIZES } from '../memory/heap.ts';
import { Geometry, type Regions } from '../memory/memory.ts';
import { type LinearMemory, WASM_PAGE_SIZE, webAssembly } from './binary/engine.ts';

/** The sizes that an arena comes in. Code has its addresses built in, so a move to the next means compiling again. */
const CAPACITIES = [22, 25, 28, 30, 31].map((bits) => 2 ** bits);
const DEPTHS = [2 ** 14, LIMITS.stackDepth];

/** The addresses of the words through which the driver and compiled code talk. */
export enum Register {
  /** Where compiled code left: its exit, frame, record of the call stack and clock. */
  Exit = 0,
  Frame = 4,
  Record = 8,
  Fuel = 12,
  Steps = 16,
  /** The last record that a routine may be entered with. */
  LastRecord = 20,
  /** The time at which the fuel is gone, as a double. */
  Deadline = 24,
  /** The bounds of the `StackZone`. */
  ZoneStart = 32,
  ZoneEnd = 36,
  /** How far the heap may grow before memory must. */
  HeapLimit = 40,
  /** The outermost record whose call a gate may go on with. */
  FirstRecord = 44,
  /** The long string that has changed, -1 if several have, or else 0. */
  ChangedText = 48,
  WatchedRanges = 52,
  /** Four times the entries, and the accesses, that wait in the arena's log. */
  LoggedBytes = 56,
  LoggedAccesses = 60,
  /** How many accesses the log held before those that are waiting here. */
  EarlierAccesses = 64,
  /** What to add to 8 times a record's address, to get that of its row of the ledgers. */
  RowOrigin = 68,
  /** How many more values quantifiers may try, before the host gets a chance to pause. */
  Patience = 76,
  /** For each of the `FileWindows`: its file, and the linear addresses of its next byte and its end. */
  InputHandle = 80,
  InputAt = 84,
  InputEnd = 88,
  OutputHandle = 92,
  OutputAt = 96,
  OutputEnd = 100,
  /** The bits that the host has drawn for `random`. */
  Drawn = 104,
  /** How much more work on many bytes compiled code may do. */
  BulkRoom = 108,
  /** How many bytes the frames may take in Free Pascal's build, before the walker has something to say. */
  NativeLimit = 112,
  /** After an escape: the record of the call that goes on, or else 0, and its index in that function's `br_table`. */
  LandingRecord = 116,
  LandingEntry = 120,
}

/** How many of each thing there is room for. */
export const Room = {
  /** Nested calls of compiled code, which use V8's own stack. */
  NativeDepth: 1000,
  WatchedRanges: 16,
  /** Probes that have a filter or a ledger. */
  Filters: 16,
  /** The variables of all ledgers, for one call. */
  RowCells: 24,
  LogEntries: 16384,
  LogAccesses: 65536,
  ScratchBytes: 65536,
  WindowBytes: 32768,
  ConstantBytes: 131072,
  SeriesEntryBytes: 48,
} as const;

/** The words that describe a routine to an indirect call. */
export enum Descriptor {
  Shape = 0,
  FrameSize = 4,
  NativeSize = 8,
  Size = 12,
}

/** The words that tell the gate how to go on after a call node. */
export enum Return {
  /** The next node's index in the function's `br_table`, or -1 if the driver must see to it. */
  Entry = 0,
  Routine = 4,
  /** Where in the caller's frame the result goes, or -1. */
  Result = 8,
  Size = 12,
}

export class Arena {
  readonly memory: LinearMemory;
  readonly buffer: ArrayBuffer;
  readonly bytes: Buffer;
  readonly words: Int32Array;
  readonly doubles: Float64Array;
  readonly longs: BigInt64Array;
  private end = 128;

  /** The addresses of the tables. */
  readonly classSizes = this.take(4 * CLASS_SIZES.length);
  /** For each range: its start, its end, and the bit of its probe. */
  readonly watchedRanges = this.take(12 * Room.WatchedRanges);
  /** For each write probe with a condition, the frame to evaluate it in, or -1. */
  readonly filterFrames = this.take(4 * Room.Filters);
  /** For each ledger: whether it is open, and its count of checks. */
  readonly ledgers = this.take(8 * Room.Filters);
  readonly rows = this.take(8 * Room.RowCells * (Room.NativeDepth + 2));
  readonly log = {
    nodes: this.take(4 * Room.LogEntries),
    depths: this.take(4 * Room.LogEntries),
    frames: this.take(4 * Room.LogEntries),
    firstAccess: this.take(4 * Room.LogEntries),
    kinds: this.take(Room.LogAccesses),
    choices: this.take(Room.LogAccesses),
    addresses: this.take(4 * Room.LogAccesses),
    sizes: this.take(4 * Room.LogAccesses),
  };
  readonly scratch = this.take(Room.ScratchBytes);
  readonly input = this.take(Room.WindowBytes);
  readonly output = this.take(Room.WindowBytes);
  readonly series = this.take(Room.SeriesEntryBytes * (2 * GRID + 1));
  private readonly constants = this.take(Room.ConstantBytes);
  private readonly constantAddresses = new Map<string, number>();
  private constantsEnd = this.constants;
  /** By node id: a byte that tells whether its line has had its notice, a double that counts arrivals, and a `Return`. */
  readonly told: number;
  readonly counts: number;
  readonly returns: number;
  readonly descriptors: number;
  readonly records: number;
  readonly pageStates: number;
  readonly cards: number;
  readonly shadow: number;
  readonly base: number;

  /** Under `--jitless`, or a limit on addresses such as `ulimit -v`, there is none to be had. The walker then runs alone. */
  static reserve(program: FlowProgram, size: number, depth: number): Arena | undefined {
    const capacity = CAPACITIES.find((bytes) => bytes > size) as number;
    try {
      return webAssembly && new Arena(program, capacity, DEPTHS.find((most) => most >= depth) as number);
    } catch (error) {
      if (error instanceof RangeError) return undefined;
      throw error;
    }
  }

  private constructor(
    { nodes, graphs }: FlowProgram,
    /** How many of Pascal's addresses, and how deep a call stack, it has room for. */
    readonly capacity: number,
    readonly depth: number,
  ) {
    this.told = this.take(nodes.length);
    this.counts = this.take(8 * nodes.length);
    this.returns = this.take(Return.Size * nodes.length);
    this.descriptors = this.take(Descriptor.Size * graphs.length);
    this.records = this.take(FrameRecord.Size * (depth + 1));
    this.pageStates = this.take(capacity / Geometry.PageSize);
    this.cards = this.take(capacity / Geometry.CardSize);
    this.shadow = this.take(capacity / 8);
    this.base = Math.ceil((this.end + 8) / Geometry.PageSize) * Geometry.PageSize;
    const pages = Math.ceil((this.base + capacity) / WASM_PAGE_SIZE);
    this.memory = new webAssembly.Memory({ initial: pages, maximum: pages });
    this.buffer = this.memory.buffer;
    this.bytes = Buffer.from(this.buffer, 0, this.base);
    this.words = new Int32Array(this.buffer, 0, this.base / 4);
    this.doubles = new Float64Array(this.buffer, 0, this.base / 8);
    this.longs = new BigInt64Array(this.buffer, 0, this.base / 8);
    this.words.set(CLASS_SIZES, this.classSizes >> 2);
  }

  get(address: number): number {
    return this.words[address >> 2];
  }

  set(address: number, value: number): void {
    this.words[address >> 2] = value;
  }

  /** The parts that are `Memory`'s, for its first `size` addresses. */
  regions(size: number): Regions {
    const { buffer } = this;
    return {
      bytes: Buffer.from(buffer, this.base, size),
      shadow: new Uint8Array(buffer, this.shadow, size / 8),
      cards: new Uint8Array(buffer, this.cards, size / Geometry.CardSize),
      pageStates: new Uint8Array(buffer, this.pageStates, size / Geometry.PageSize),
    };
  }

  /** The address of some constant bytes, if there is room for them. */
  constant(bytes: string): number | undefined {
    if (!this.constantAddresses.has(bytes) && this.constantsEnd + bytes.length <= this.constants + Room.ConstantBytes) {
      this.constantAddresses.set(bytes, this.constantsEnd);
      this.bytes.set(Buffer.from(bytes, 'latin1'), this.constantsEnd);
      this.constantsEnd += bytes.length;
    }
    return this.constantAddresses.get(bytes);
  }

  private take(size: number): number {
    const start = this.end;
    this.end += Math.ceil(size / 64) * 64;
    return start;
  }
}
