/**
 * What runs have learnt from the world. The first run to ask a question gets the world's answer; a replay, a restart
 * or a slice of the program gets the same answer from here.
 */

import type { Bytes } from '../../base/source.ts';
import type { DirectoryEntry } from '../../language/library/io.ts';
import { Fault } from '../../language/values/fault.ts';
import { InputTape } from './input-tape.ts';
import { type FrozenBytes, freezeBytes } from './paged-bytes.ts';
import type { Routing } from './routing.ts';
import type { World } from './world.ts';

/** The answers to a question that is asked again and again. A run of equal answers takes one entry. */
class Series {
  private readonly values: number[] = [];
  private readonly starts: number[] = [];
  private count = 0;

  /** `index` counts the times that the run has asked before. */
  answer(index: number, ask: () => number): number {
    if (index < this.count) return this.recorded(index);
    const value = ask();
    if (value !== this.values.at(-1)) {
      this.values.push(value);
      this.starts.push(this.count);
    }
    this.count++;
    return value;
  }

  private recorded(index: number): number {
    let low = 0;
    for (let high = this.starts.length; high - low > 1; ) {
      const middle = (low + high) >>> 1;
      if (this.starts[middle] <= index) low = middle;
      else high = middle;
    }
    return this.values[low];
  }
}

export class Journal {
  readonly input: InputTape;
  /** When it was begun, which stands for the time of every file that a run writes. */
  readonly started: number;
  readonly clock = new Series();
  readonly keyPolls = new Series();
  /** The first text file that a run reset and had not written, which the input may stand for. */
  firstFileRead: Bytes | undefined;
  private firstSeed: number | undefined;
  private readonly fileAnswers = new Map<string, unknown>();
  /** The real files as `write-files` left them. */
  private readonly saved = new Map<Bytes, DirectoryEntry | undefined>();

  /** `input` is all of the program's input, if it is known beforehand. */
  constructor(
    readonly world: World,
    input?: Uint8Array,
    public routing: Routing = {},
  ) {
    this.input = new InputTape(input);
    this.started = world.now();
  }

  seed(): number {
    this.firstSeed ??= this.world.seed();
    return this.firstSeed;
  }

  inspect(path: Bytes): DirectoryEntry | undefined {
    return this.remember(`inspect ${path}`, () => this.world.files.inspect(path));
  }

  list(directory: Bytes): readonly Bytes[] {
    return this.remember(`list ${directory}`, () => this.world.files.list(directory));
  }

  read(path: Bytes): FrozenBytes {
    return this.remember(`read ${path}`, () => freezeBytes(this.world.files.read(path)));
  }

  /** What the real disk holds at a path, unless someone else has changed it. */
  lastKnown(path: Bytes): DirectoryEntry | undefined {
    return this.saved.has(path) ? this.saved.get(path) : this.inspect(path);
  }

  noteSaved(path: Bytes): void {
    this.saved.set(path, this.world.files.inspect(path));
  }

  /** Lets later runs see the files as they are now. No earlier run may be replayed after this. */
  forgetFiles(): void {
    this.fileAnswers.clear();
    this.saved.clear();
  }

  private remember<Answer>(question: string, ask: () => Answer): Answer {
    if (!this.fileAnswers.has(question)) {
      try {
        this.fileAnswers.set(question, ask());
      } catch (error) {
        if (!(error instanceof Fault)) throw error;
        this.fileAnswers.set(question, error);
      }
    }
    const answer = this.fileAnswers.get(question);
    if (answer instanceof Fault) throw answer;
    return answer as Answer;
  }
}
