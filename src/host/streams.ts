/** Standard output and standard error. Writes block, so nothing is lost at exit and the two stay in order. */

import { isUtf8 } from 'node:buffer';
import { fstatSync, writeSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Bytes } from '../base/source.ts';

const STANDARD_OUTPUT = 1;
const STANDARD_ERROR = 2;

/** Whoever read the output has gone, as `head` does. */
export class BrokenPipe extends Error {}

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** Node's terminal streams are slow to load, so they are left alone until a character device is found. */
export function isTerminal(descriptor: number): boolean {
  try {
    if (process.platform !== 'win32' && !fstatSync(descriptor).isCharacterDevice()) return false;
  } catch {
    return false;
  }
  return (createRequire(import.meta.url)('node:tty') as typeof import('node:tty')).isatty(descriptor);
}

/** Waits while a descriptor that does not block is full. */
export function writeAll(descriptor: number, bytes: Uint8Array): void {
  // Windows's console shows plain bytes in its own code page. Node's streams give it Unicode, and block too.
  if (process.platform === 'win32' && isTerminal(descriptor) && isUtf8(bytes)) {
    (descriptor === STANDARD_ERROR ? process.stderr : process.stdout).write(bytes);
    return;
  }
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      if (errorCode(error) === 'EPIPE' || errorCode(error) === 'EOF') throw new BrokenPipe();
      if (errorCode(error) !== 'EAGAIN') throw error;
      pause(1);
    }
  }
}

export function print(text: string): void {
  writeAll(STANDARD_OUTPUT, Buffer.from(text));
}

/** For Pascal source and a program's output, whose bytes must not be encoded again. */
export function printBytes(bytes: Bytes): void {
  writeAll(STANDARD_OUTPUT, Buffer.from(bytes, 'latin1'));
}

/** Says a line on standard error. */
export function tell(text: string): void {
  writeAll(STANDARD_ERROR, Buffer.from(`${text}\n`));
}
