/** Standard output and standard error. Writes block, so nothing is lost at exit and the two stay in order. */

import { writeSync } from 'node:fs';
import type { Bytes } from '../syntax/source.ts';

const STANDARD_OUTPUT = 1;
const STANDARD_ERROR = 2;

/** Whoever read the output has gone, as `head` does. */
export class BrokenPipe extends Error {}

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

function writeAll(descriptor: number, buffer: Buffer): void {
  for (let written = 0; written < buffer.length; ) {
    try {
      written += writeSync(descriptor, buffer, written);
    } catch (error) {
      if (errorCode(error) === 'EPIPE') throw new BrokenPipe();
      if (errorCode(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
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
