/**
 * The real console, for `pdbg run`. The program runs synchronously, so all of it blocks. Once the program draws or asks
 * for a key, the terminal stays in raw mode: keys are then not echoed, and Ctrl-C is a key that can restore the screen.
 */

import { readSync } from 'node:fs';
import { type Console, ioError } from '../api/world.ts';
import type { Bytes } from '../base/source.ts';
import { RawKeyboard } from './keyboard.ts';
import { BrokenPipe, errorCode, isTerminal, pause, writeAll } from './streams.ts';

const [STDIN, STDOUT, STDERR] = [0, 1, 2];
const ESCAPE = 27;
const PLAIN_SCREEN = '\x1b[0m\x1b[?25h';
const BROKEN_PIPE = 141;
const DISK_FULL: readonly unknown[] = ['ENOSPC', 'EDQUOT'];
const POLL_MILLISECONDS = 5;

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

export function nodeConsole(): Console {
  const [hasKeyboard, hasScreen] = [isTerminal(STDIN), isTerminal(STDOUT)];
  const show = (text: Bytes): void => (hasScreen ? write(STDOUT, fromBytes(text)) : undefined);
  const echo = (text: Bytes): void => (!hasScreen && isTerminal(STDERR) ? write(STDERR, fromBytes(text)) : show(text));
  let keyboard: RawKeyboard | undefined;
  let drawn = false;
  const rawKeyboard = (): RawKeyboard => {
    keyboard ??= new RawKeyboard(echo);
    return keyboard;
  };
  // Windows gives a line of the console in its own code page, but single keys in Unicode.
  const isWindows = process.platform === 'win32';
  return {
    unicode: isWindows ? { input: hasKeyboard, output: hasScreen } : undefined,
    terminal: hasScreen ? { columns: process.stdout.columns || 80, rows: process.stdout.rows || 25 } : undefined,
    read: () => (keyboard || (isWindows && hasKeyboard) ? fromBytes(rawKeyboard().line()) : readInput()),
    readKeys: hasKeyboard ? (wait) => fromBytes(rawKeyboard().key(wait)) : undefined,
    print(bytes) {
      if (hasScreen && !drawn && bytes.includes(ESCAPE)) {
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
