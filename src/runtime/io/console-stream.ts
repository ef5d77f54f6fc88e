/** The console as a file, and as `crt`'s keyboard. Every file that is open on it shares one position in the input. */

import type { Bytes } from '../../base/source.ts';
import type { Stream } from '../../language/library/io.ts';
import { InputNeeded } from '../../language/values/fault.ts';
import type { AnsiScreen } from './ansi-screen.ts';
import { markedEncoding, withoutMark } from './input-tape.ts';
import type { Journal } from './journal.ts';
import { firstKey, LONGEST_KEY } from './keys.ts';
import type { PagedBytes } from './paged-bytes.ts';
import { BufferedText, type BufferState } from './text-buffer.ts';
import type { Console } from './world.ts';

const CTRL_Z = 26;

/** In the debugger, a program that has polled the keyboard in vain so many times is taken to wait for a key. */
const PATIENT_POLLS = 1000;

export interface ConsoleState {
  readonly position: number;
  readonly seen: number;
  readonly scanCode: number | undefined;
  readonly polls: number;
  readonly vainPolls: number;
  readonly buffer: BufferState | undefined;
  readonly isFinal: boolean;
}

export class ConsoleStream implements Stream {
  position = 0;
  readonly length = 0;
  readonly room = Infinity;
  readonly content: PagedBytes;
  /** The input before this offset has arrived, and has been echoed if it was typed. */
  private seen = 0;
  private scanCode: number | undefined;
  private polls = 0;
  private vainPolls = 0;
  /** Present once fpc's buffering of `output` can be seen. */
  private buffer: BufferedText | undefined;
  /** fpc's build has flushed `output` for the last time. */
  isFinal = false;
  private readonly typed: boolean;

  /** `beforeWaiting` shows the prompt. */
  constructor(
    private readonly journal: Journal,
    private readonly screen: AnsiScreen,
    private readonly real: Console | undefined,
    private readonly beforeWaiting: () => void,
  ) {
    this.content = journal.input.content;
    this.typed = !journal.input.given && (!real || real.readKeys !== undefined);
  }

  byteAt(offset: number): number {
    while (offset >= this.seen) {
      if (!this.waitFor(this.seen)) return -1;
      this.seen = this.typed ? this.echoLine() : this.content.length;
    }
    return this.content.byteAt(offset);
  }

  get ready(): number {
    return this.seen - this.position;
  }

  write(bytes: Bytes): void {
    if (this.buffer) this.buffer.write(bytes);
    else this.screen.print(bytes);
  }

  flush(): void {
    this.buffer?.flush();
  }

  startBuffering(state: BufferState): void {
    this.buffer ??= new BufferedText((bytes) => this.screen.print(bytes), state);
  }

  get isBuffering(): boolean {
    return this.buffer !== undefined;
  }

  get unflushed(): Bytes {
    return this.buffer?.state.text.slice(this.buffer.state.printed) ?? '';
  }

  truncate(): void {}

  readKey(): number {
    const { scanCode } = this;
    if (scanCode !== undefined) {
      this.scanCode = undefined;
      return scanCode;
    }
    this.takeKeys(true);
    if (!this.waitFor(this.position)) return CTRL_Z;
    const key = this.typed
      ? firstKey(this.content.text(this.position, this.position + LONGEST_KEY))
      : { length: 1, character: this.content.byteAt(this.position), scanCode: undefined };
    this.position += key.length;
    this.seen = Math.max(this.seen, this.position);
    this.scanCode = key.scanCode;
    return key.character;
  }

  keyPressed(): boolean {
    if (this.scanCode !== undefined) return true;
    if (!this.typed) return this.waitFor(this.position);
    this.takeKeys(false);
    const answer = this.journal.keyPolls.answer(this.polls, () => {
      const patient = this.real !== undefined || this.vainPolls < PATIENT_POLLS;
      return Number(patient ? this.position < this.content.length : this.waitFor(this.position));
    });
    this.polls++;
    this.vainPolls = answer ? 0 : this.vainPolls + 1;
    return answer === 1;
  }

  snapshot(): ConsoleState {
    const { position, seen, scanCode, polls, vainPolls, isFinal } = this;
    return { position, seen, scanCode, polls, vainPolls, isFinal, buffer: this.buffer?.state };
  }

  restore({ buffer, ...state }: ConsoleState): void {
    Object.assign(this, state, { buffer: undefined });
    if (buffer) this.startBuffering(buffer);
  }

  /** Whether the input has a byte at this offset. */
  private waitFor(offset: number): boolean {
    const tape = this.journal.input;
    while (offset >= this.content.length && !tape.ended) {
      if (!this.real) throw new InputNeeded();
      this.beforeWaiting();
      const bytes = this.real.read();
      if (bytes.length === 0) tape.end();
      else tape.append(this.content.length === 0 && markedEncoding(bytes) ? savedText(bytes, this.real) : bytes);
    }
    return offset < this.content.length;
  }

  private takeKeys(wait: boolean): void {
    if (!this.typed || !this.real?.readKeys || this.position < this.content.length) return;
    this.beforeWaiting();
    this.journal.input.append(this.real.readKeys(wait));
  }

  /** Gives the offset after the line. */
  private echoLine(): number {
    let end = this.seen + 1;
    while (end < this.content.length && this.content.byteAt(end - 1) !== 10) end++;
    this.screen.echo(this.content.text(this.seen, end));
    return end;
  }
}

/** Input that starts with a byte order mark is a saved file, so all of it can be read at once. */
function savedText(start: Uint8Array, console: Console): Uint8Array {
  const chunks = [start];
  for (let bytes = console.read(); bytes.length > 0; bytes = console.read()) chunks.push(bytes);
  return withoutMark(Buffer.concat(chunks));
}
