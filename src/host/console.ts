/**
 * The real console, for `pdbg run`. The program runs synchronously, so all of it blocks. Once the program draws or asks
 * for a key, the terminal stays in raw mode: keys are then not echoed, and Ctrl-C is a key that can restore the screen.
 */

import { fstatSync, readSync } from 'node:fs';
import { createRequire } from 'node:module';
import { type Console, ioError } from '../api/world.ts';
import type { Bytes } from '../base/source.ts';
import { BrokenPipe, errorCode, pause, writeAll } from './streams.ts';

const [STDIN, STDOUT, STDERR] = [0, 1, 2];
const [CTRL_C, CTRL_D, ESCAPE] = ['\x03', '\x04', '\x1b'];
const PLAIN_SCREEN = '\x1b[0m\x1b[?25h';
const INTERRUPTED = 130;
const BROKEN_PIPE = 141;
const DISK_FULL: readonly unknown[] = ['ENOSPC', 'EDQUOT'];
const POLL_MILLISECONDS = 5;

/** One key: a terminal's sequence, a character in UTF-8, or a byte. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: a sequence starts with an escape
const KEY = /^(\x1b[[O][\d;]*.|[\xc0-\xff][\x80-\xbf]*|.)/s;

const fromBytes = (text: Bytes): Buffer => Buffer.from(text, 'latin1');

/** Undefined if nothing has come yet, which only a descriptor that does not block can say. No bytes are the end. */
function readAvailable(): Buffer | undefined {
  const buffer = Buffer.allocUnsafe(65_536);
  try {
    return buffer.subarray(0, readSync(STDIN, buffer));
  } catch (error) {
    return errorCode(error) === 'EAGAIN' ? undefined : buffer.subarray(0, 0);
  }
}

function readInput(): Uint8Array {
  for (;;) {
    const bytes = readAvailable();
    if (bytes) return bytes;
    pause(POLL_MILLISECONDS);
  }
}

/** A write that fails does so as it would in the compiled program. */
function write(descriptor: number, bytes: Uint8Array): void {
  try {
    writeAll(descriptor, bytes);
  } catch (error) {
    if (error instanceof BrokenPipe) process.exit(BROKEN_PIPE);
    if (DISK_FULL.includes(errorCode(error))) throw ioError(101, 'cannot write the output: the disk is full');
    throw ioError(101, `cannot write the output (${errorCode(error)})`);
  }
}

/** Node's terminal streams are slow to load, so they are left alone until a character device is found. */
function isTerminal(descriptor: number): boolean {
  if (!fstatSync(descriptor).isCharacterDevice()) return false;
  return (createRequire(import.meta.url)('node:tty') as typeof import('node:tty')).isatty(descriptor);
}

/** Node puts the terminal back in its first mode when the process ends. */
class RawKeyboard {
  private waiting: Bytes = '';

  constructor(private readonly echo: (text: Bytes) => void) {
    process.stdin.setRawMode(true);
  }

  attend(): void {
    const keys = readAvailable();
    if (!keys) return;
    this.waiting += keys.toString('latin1');
    if (keys.length === 0 || this.waiting.includes(CTRL_C)) process.exit(INTERRUPTED);
  }

  key(wait: boolean): Bytes {
    this.attend();
    while (wait && this.waiting === '') {
      pause(POLL_MILLISECONDS);
      this.attend();
    }
    const key = KEY.exec(this.waiting)?.[0] ?? '';
    this.waiting = this.waiting.slice(key.length);
    return key;
  }

  /** A line, with the little editing that a terminal gives: Backspace, and Ctrl-D for the end of the input. */
  line(): Bytes {
    const typed: Bytes[] = [];
    for (let key = this.key(true); key !== '\r' && key !== '\n'; key = this.key(true)) {
      if (key === CTRL_D && typed.length === 0) return '';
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
}

export function nodeConsole(): Console {
  const [hasKeyboard, hasScreen] = [isTerminal(STDIN), isTerminal(STDOUT)];
  const show = (text: Bytes): void => (hasScreen ? write(STDOUT, fromBytes(text)) : undefined);
  let keyboard: RawKeyboard | undefined;
  let drawn = false;
  const rawKeyboard = (): RawKeyboard => {
    keyboard ??= new RawKeyboard(show);
    return keyboard;
  };
  return {
    terminal: hasScreen ? { columns: process.stdout.columns || 80, rows: process.stdout.rows || 25 } : undefined,
    read: () => (keyboard ? fromBytes(keyboard.line()) : readInput()),
    readKeys: hasKeyboard ? (wait) => fromBytes(rawKeyboard().key(wait)) : undefined,
    print(bytes) {
      if (hasScreen && !drawn && bytes.includes(ESCAPE.charCodeAt(0))) {
        drawn = true;
        process.once('exit', () => show(PLAIN_SCREEN));
        if (hasKeyboard) rawKeyboard();
      }
      write(STDOUT, bytes);
    },
    printError: (bytes) => write(STDERR, bytes),
    sleep(milliseconds) {
      for (const end = performance.now() + milliseconds; performance.now() < end; keyboard?.attend()) {
        pause(Math.min(end - performance.now(), 10 * POLL_MILLISECONDS));
      }
    },
    attend: () => keyboard?.attend(),
  };
}
