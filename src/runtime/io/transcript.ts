/** What the program has printed. A real run passes it on to the console; any other keeps it, for the debugger. */

import type { Bytes } from '../../base/source.ts';
import { type FrozenBytes, fromBytes, PagedBytes } from './paged-bytes.ts';
import type { Console } from './world.ts';

/** Output past this is counted, but not kept. */
const MAX_OUTPUT_BYTES = 128 * 2 ** 20;
const MAX_INSERTIONS = 500_000;
const PRINT_BATCH = 30_000;

/** What a screen shows that is not the program's output: typed input, `crt`'s escape sequences, and `stderr`. */
export interface Insertion {
  /** The length of the output when it appeared. */
  readonly at: number;
  readonly kind: 'echo' | 'control' | 'stderr';
  readonly text: Bytes;
}

/** A list from the latest back, which snapshots share. */
interface InsertionList {
  readonly last: Insertion;
  readonly earlier: InsertionList | undefined;
  readonly count: number;
}

export interface TranscriptSnapshot {
  readonly kept: FrozenBytes;
  readonly length: number;
  readonly inserted: InsertionList | undefined;
}

export class Transcript {
  /** How many bytes have been printed. */
  length = 0;
  /** In a real run, only what the console has not been given yet. */
  private kept = new PagedBytes();
  private inserted: InsertionList | undefined;

  constructor(private readonly real: Console | undefined) {}

  text(from?: number, to?: number): Bytes {
    return this.kept.text(from, to);
  }

  /** -1 past what is kept. */
  byteAt(offset: number): number {
    return this.kept.byteAt(offset);
  }

  insertions(): Insertion[] {
    const all = [];
    for (let list = this.inserted; list; list = list.earlier) all.push(list.last);
    return all.reverse();
  }

  print(bytes: Bytes): void {
    this.length += bytes.length;
    this.keep(bytes);
  }

  insert(kind: Insertion['kind'], text: Bytes): void {
    if (!this.real) {
      const count = (this.inserted?.count ?? 0) + 1;
      if (count > MAX_INSERTIONS) return;
      this.inserted = { last: { at: this.length, kind, text }, earlier: this.inserted, count };
    } else if (kind === 'stderr') {
      this.flush();
      this.real.printError(fromBytes(text));
    } else if (kind === 'control' && this.real.terminal) {
      this.keep(text);
    }
  }

  flush(): void {
    if (!this.real || this.kept.length === 0) return;
    const bytes = this.kept.slice();
    this.kept.resize(0);
    this.real.print(bytes);
  }

  snapshot(): TranscriptSnapshot {
    return { kept: this.kept.freeze(), length: this.length, inserted: this.inserted };
  }

  restore({ kept, length, inserted }: TranscriptSnapshot): void {
    this.kept = new PagedBytes(kept);
    this.length = length;
    this.inserted = inserted;
  }

  private keep(bytes: Bytes): void {
    const { kept } = this;
    if (kept.length < MAX_OUTPUT_BYTES) kept.write(kept.length, bytes);
    if (this.real && kept.length > PRINT_BATCH) this.flush();
  }
}
