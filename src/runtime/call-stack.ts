/**
 * The calls that are under way. What steers the run is kept here, out of the program's reach. The frames' variables are
 * in memory, in chunks that are taken as the stack deepens, so a shallow program reserves next to nothing.
 */

import { Fault } from '../language/values/fault.ts';
import { LIMITS } from './limits.ts';
import type { Heap } from './memory/heap.ts';

/** The words that are kept for each frame. */
enum Word {
  Base,
  End,
  Call,
  /** The bytes that the frames up to this one would take in Free Pascal's build. */
  Native,
  Count,
}

/** The call of a frame that no node made: the main program's, or that of a function called in a sandbox. */
export const NO_CALL = -1;

const FIRST_CHUNK_SIZE = 16 * 1024;

interface Chunk {
  readonly start: number;
  readonly end: number;
}

export interface SavedStack {
  readonly words: Int32Array;
  readonly activations: Float64Array;
  readonly chunks: readonly Chunk[];
}

export class CallStack {
  depth = 0;
  private words = new Int32Array(64 * Word.Count);
  private activations = new Float64Array(64);
  /** The depth that the arrays have room for. */
  private capacity = 63;
  private chunks: readonly Chunk[] = [];
  /** The bounds of the chunk that was used last. */
  private floor = 0;
  private limit = -1;

  /** `nativeLimit` is the size of the stack in Free Pascal's build. */
  constructor(
    private readonly heap: Heap,
    readonly nativeLimit: number,
  ) {
    this.words[Word.Call] = NO_CALL;
    this.activations[0] = -1;
  }

  get byteLength(): number {
    return (this.depth + 1) * (4 * Word.Count + 8);
  }

  baseAt(depth: number): number {
    return this.words[depth * Word.Count + Word.Base];
  }

  endAt(depth: number): number {
    return this.words[depth * Word.Count + Word.End];
  }

  /** The id of the node that made a frame. Just after a return, this still answers for the frame that is gone. */
  callAt(depth: number): number {
    return this.words[depth * Word.Count + Word.Call];
  }

  activationAt(depth: number): number {
    return this.activations[depth];
  }

  nativeBytesAt(depth: number): number {
    return this.words[depth * Word.Count + Word.Native];
  }

  /** Whether one more frame of this size is the first that Free Pascal's stack has no room for. */
  overflowsNatively(nativeSize: number): boolean {
    const room = this.nativeLimit - this.nativeBytesAt(this.depth);
    return nativeSize > room && room >= 0;
  }

  /** The depth of the frame at `base`, or 0. */
  depthOfBase(base: number, from: number): number {
    let depth = from;
    while (depth > 0 && this.baseAt(depth) !== base) depth--;
    return depth;
  }

  /** Finds room for the next frame, and gives its address. The frame does not count until `push`. */
  prepare(size: number): number {
    const base = this.roomAtHand(size);
    return base >= 0 ? base : this.findRoom(this.endAt(this.depth), size);
  }

  /** `prepare`, if the frame fits in the chunk that was used last. Else -1. */
  roomAtHand(size: number): number {
    const base = this.words[this.depth * Word.Count + Word.End];
    return base >= this.floor && base + size <= this.limit && this.depth < this.capacity ? base : -1;
  }

  push(base: number, size: number, call: number, activation: number, nativeSize = 0): void {
    const native = Math.min(this.nativeBytesAt(this.depth) + nativeSize, LIMITS.addressSpace);
    const depth = ++this.depth;
    const { words } = this;
    words[depth * Word.Count + Word.Base] = base;
    words[depth * Word.Count + Word.End] = base + size;
    words[depth * Word.Count + Word.Call] = call;
    words[depth * Word.Count + Word.Native] = native;
    this.activations[depth] = activation;
  }

  save(): SavedStack {
    const count = this.depth + 1;
    const { words, activations, chunks } = this;
    return { words: words.slice(0, count * Word.Count), activations: activations.slice(0, count), chunks };
  }

  restore({ words, activations, chunks }: SavedStack): void {
    this.depth = activations.length - 1;
    this.words.set(words);
    this.activations.set(activations);
    this.chunks = chunks;
    this.limit = -1;
  }

  private findRoom(top: number, size: number): number {
    if (this.depth === this.capacity) this.deepen();
    const chunk = this.chunks.find(({ start, end }) => end - Math.max(start, top) >= size) ?? this.addChunk(size);
    this.floor = chunk.start;
    this.limit = chunk.end;
    return Math.max(chunk.start, top);
  }

  private deepen(): void {
    if (this.depth >= LIMITS.stackDepth) throw overflow(`calls are nested ${this.depth} deep, which is the limit`);
    const count = Math.min(2 * this.activations.length, LIMITS.stackDepth + 1);
    const { words, activations } = this;
    this.words = new Int32Array(count * Word.Count);
    this.words.set(words);
    this.activations = new Float64Array(count);
    this.activations.set(activations);
    this.capacity = count - 1;
  }

  private addChunk(size: number): Chunk {
    const taken = this.chunks.reduce((sum, { start, end }) => sum + end - start, 0);
    const length = Math.min(Math.max(FIRST_CHUNK_SIZE, taken, 4 * size), LIMITS.stackBytes - taken) & ~15;
    if (length < size) {
      throw overflow(`the variables of ${this.depth + 1} calls take more than ${LIMITS.stackBytes / 2 ** 20} MB`);
    }
    const start = this.heap.reserve(length);
    const chunk = { start, end: start + length };
    this.chunks = [...this.chunks, chunk];
    return chunk;
  }
}

function overflow(cause: string): Fault {
  return new Fault(202, `stack overflow: ${cause}. Does a recursion never end?`);
}
