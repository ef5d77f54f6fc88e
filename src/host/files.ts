/** Reads the files that a user names. What cannot be read is a UsageError that says why. */

import { closeSync, fstatSync, openSync, readdirSync, readSync } from 'node:fs';
import type { SourceDisk } from '../api/compile.ts';
import { UsageError } from '../base/errors.ts';
import { MAX_SOURCE_BYTES } from '../base/limits.ts';
import type { SourceFile } from '../base/source.ts';
import { decodeSource } from '../base/text/encoding.ts';
import { errorCode } from './streams.ts';

const MAX_INPUT_BYTES = 256 * 2 ** 20;
const CHUNK_BYTES = 2 ** 16;

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

/** Stops soon after `limit` bytes, since a pipe or a device may never end. */
function readUpTo(path: string, limit: number): Buffer {
  const descriptor = openSync(path, 'r');
  try {
    const chunks: Buffer[] = [];
    const chunkSize = Math.min(Math.max(fstatSync(descriptor).size, CHUNK_BYTES), limit + 1);
    for (let total = 0, count = 1; count > 0 && total <= limit; total += count) {
      const chunk = Buffer.allocUnsafe(total === 0 ? chunkSize : CHUNK_BYTES);
      count = readSync(descriptor, chunk);
      chunks.push(chunk.subarray(0, count));
    }
    return Buffer.concat(chunks);
  } finally {
    closeSync(descriptor);
  }
}

function readOrRefuse(path: string, limit: number): Buffer {
  try {
    return readUpTo(path, limit);
  } catch (error) {
    const code = errorCode(error);
    if (code === undefined) throw error;
    throw new UsageError(`cannot read ${path}: ${CAUSES[code] ?? code}`);
  }
}

/** A file of input, or of expected output, as it is saved. */
export function readData(path: string): Uint8Array {
  const content = readOrRefuse(path, MAX_INPUT_BYTES);
  if (content.length <= MAX_INPUT_BYTES) return content;
  throw new UsageError(`cannot read ${path}: it is larger than the limit of ${MAX_INPUT_BYTES / 2 ** 20} MB`);
}

/** A file of Pascal or of predicates. */
export function readSource(path: string, encoding?: string): SourceFile {
  return decodeSource(path, readOrRefuse(path, MAX_SOURCE_BYTES), encoding);
}

function orNothing<Result>(attempt: () => Result): Result | undefined {
  try {
    return attempt();
  } catch (error) {
    if (errorCode(error) === undefined) throw error;
    return undefined;
  }
}

export const SOURCE_DISK: SourceDisk = {
  list: (folder) => orNothing(() => readdirSync(folder)),
  read: (path) => orNothing(() => readUpTo(path, MAX_SOURCE_BYTES)),
};
