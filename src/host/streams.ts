/** Standard output and standard error. Writes block, so nothing is lost at exit and the two stay in order. */

import { writeSync } from 'node:fs';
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

/** Waits while a descriptor that does not block is full. */
export function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      if (errorCode(error) === 'EPIPE') throw new BrokenPipe();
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
