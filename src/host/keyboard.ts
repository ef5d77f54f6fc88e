/**
 * A terminal's keys, for a program that runs synchronously. A read of the terminal may block whatever its mode is, as
 * on Windows or after `su`, so another thread listens to it, and this one only looks at what has come.
 */

import { createRequire } from 'node:module';
import type { MessagePort } from 'node:worker_threads';
import type { Bytes } from '../base/source.ts';

const [CTRL_C, CTRL_D, CTRL_Z] = ['\x03', '\x04', '\x1a'];
const END_OF_INPUT = process.platform === 'win32' ? [CTRL_D, CTRL_Z] : [CTRL_D];
const INTERRUPTED = 130;
const LONGEST_START_MILLISECONDS = 5000;

/** One key: a terminal's sequence, Alt with a key, a character in UTF-8, or a byte. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: a sequence starts with an escape
const KEY = /^(\x1b\[\[.|\x1b[[O][\d;]*.|\x1b[a-z\d=-]|[\xc0-\xff][\x80-\xbf]*|.)/s;

/** Posts what is typed, and an empty text when the terminal is gone. It counts `events`, the first being its start. */
const LISTENER = `
  const { port, events } = require('node:worker_threads').workerData;
  const signal = () => { Atomics.add(events, 0, 1); Atomics.notify(events, 0); };
  const post = (text) => { port.postMessage(text); signal(); };
  try {
    const terminal = new (require('node:tty').ReadStream)(0).setRawMode(true);
    terminal.on('data', (keys) => post(keys.toString('latin1'))).on('end', () => post('')).on('error', () => post(''));
    signal();
  } catch {
    post('');
  }`;

type Threads = typeof import('node:worker_threads');

/** It keeps the terminal in raw mode until the process ends: keys are not echoed, and Ctrl-C is a key. */
export class RawKeyboard {
  private waiting: Bytes = '';
  private readonly threads: Threads = createRequire(import.meta.url)('node:worker_threads');
  private readonly events = new Int32Array(new SharedArrayBuffer(4));
  private readonly port: MessagePort;

  constructor(private readonly echo: (text: Bytes) => void) {
    process.stdin.setRawMode(true).on('error', () => {});
    process.once('exit', () => process.stdin.setRawMode(false));
    const { port1, port2: port } = new this.threads.MessageChannel();
    this.port = port1;
    const workerData = { port, events: this.events };
    new this.threads.Worker(LISTENER, { eval: true, execArgv: [], workerData, transferList: [port] }).unref();
    Atomics.wait(this.events, 0, 0, LONGEST_START_MILLISECONDS);
  }

  /** Takes in what has been typed, and ends the process on Ctrl-C. */
  attend(): void {
    for (let next = this.receive(); next !== undefined; next = this.receive()) {
      if (next === '' || next.includes(CTRL_C)) process.exit(INTERRUPTED);
      this.waiting += next;
    }
  }

  /** Empty if there is none, and it is not to wait. */
  key(wait: boolean): Bytes {
    for (;;) {
      const seen = Atomics.load(this.events, 0);
      this.attend();
      if (!wait || this.waiting !== '') break;
      Atomics.wait(this.events, 0, seen);
    }
    const key = KEY.exec(this.waiting)?.[0] ?? '';
    this.waiting = this.waiting.slice(key.length);
    return key;
  }

  /** A line, with the little editing that a terminal gives: Backspace, and a key for the end of the input. */
  line(): Bytes {
    const typed: Bytes[] = [];
    for (let key = this.key(true); key !== '\r' && key !== '\n'; key = this.key(true)) {
      if (END_OF_INPUT.includes(key) && typed.length === 0) return '';
      if (key === '\x7f' || key === '\b') {
        if (typed.pop()) this.echo('\b \b');
      } else if (key >= ' ' || key === '\t') {
        typed.push(key);
        this.echo(key);
      }
    }
    this.echo('\n');
    return `${typed.join('')}\n`;
  }

  private receive(): Bytes | undefined {
    return this.threads.receiveMessageOnPort(this.port)?.message;
  }
}
