/** Reading the files that the command line names, and compiling the program. */

import { closeSync, fstatSync, openSync, readdirSync, readSync } from 'node:fs';
import { CompileError, UsageError } from '../../base/errors.ts';
import { MAX_SOURCE_BYTES } from '../../base/limits.ts';
import type { SourceFile } from '../../base/source.ts';
import { decodeSource, savedBytes } from '../../base/text/encoding.ts';
import { errorCode } from '../../host/streams.ts';
import { load } from '../../language/flow/compile.ts';
import type { FlowProgram } from '../../language/flow/graph.ts';
import type { SourceDisk } from '../../language/syntax/files.ts';
import { Layout } from '../../runtime/layout.ts';
import { SourceError } from './failure.ts';
import type { SourceOptions } from './options.ts';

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
function readBytes(path: string): Uint8Array {
  const content = readOrRefuse(path, MAX_INPUT_BYTES);
  if (content.length <= MAX_INPUT_BYTES) return content;
  throw new UsageError(`cannot read ${path}: it is larger than the limit of ${MAX_INPUT_BYTES / 2 ** 20} MB`);
}

/** What `--input` names, if it is given. */
export function readInput(path: string | undefined): Uint8Array | undefined {
  return path === undefined ? undefined : readBytes(path);
}

export function readExpected(path: string | undefined): string | undefined {
  return path === undefined ? undefined : savedBytes(readBytes(path));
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

const DISK: SourceDisk = {
  list: (folder) => orNothing(() => readdirSync(folder)),
  read: (path) => orNothing(() => readUpTo(path, MAX_SOURCE_BYTES)),
};

function blamingSource<Result>(attempt: () => Result): Result {
  try {
    return attempt();
  } catch (error) {
    throw error instanceof CompileError ? new SourceError(error.diagnostics) : error;
  }
}

/** Throws a SourceError if it does not compile, and a UsageError if it cannot be read. */
export function loadProgram(options: SourceOptions): FlowProgram {
  return blamingSource(() => load(readSource(options.file, options.encoding), DISK, options));
}

/** The same, for a program that is to run, and so must also fit in memory. */
export function loadRunnable(options: SourceOptions): FlowProgram {
  const program = loadProgram(options);
  blamingSource(() => new Layout(program));
  return program;
}
