/** The real world: Node's files, console and clock. */

import * as fs from 'node:fs';
import {
  type Console,
  type DirectoryEntry,
  type FileSystem,
  ioError,
  MAX_FILE_BYTES,
  type World,
} from '../api/world.ts';
import type { Bytes } from '../base/source.ts';
import { nodeConsole } from './console.ts';
import { errorCode } from './streams.ts';

const FILE_ERRORS: Readonly<Record<string, readonly [number, string]>> = {
  ENOENT: [2, 'there is no such file or directory'],
  ENAMETOOLONG: [3, 'the name is too long'],
  EACCES: [5, 'permission is denied'],
  EROFS: [5, 'the disk is read-only'],
  ENOSPC: [101, 'the disk is full'],
};

const toBytes = (text: string): Bytes => Buffer.from(text).toString('latin1');
const toPath = (path: Bytes): Buffer => Buffer.from(path, 'latin1');
const localTime = (time: number): number => time - new Date(time).getTimezoneOffset() * 60_000;

function attempt<Result>(action: string, path: Bytes, run: (path: Buffer) => Result): Result {
  try {
    return run(toPath(path));
  } catch (error) {
    const code = errorCode(error);
    if (typeof code !== 'string') throw error;
    const [number, cause] = FILE_ERRORS[code] ?? [5, `the system refuses (${code})`];
    throw ioError(number, `cannot ${action} ${path}: ${cause}`);
  }
}

function inspect(path: Bytes): DirectoryEntry | undefined {
  try {
    const stats = fs.statSync(toPath(path));
    return { directory: stats.isDirectory(), size: stats.size, modified: localTime(stats.mtimeMs) };
  } catch {
    return undefined;
  }
}

function list(directory: Bytes): Bytes[] {
  try {
    return fs.readdirSync(toPath(directory), 'latin1');
  } catch {
    return [];
  }
}

function readWhole(path: Buffer): Uint8Array {
  const stats = fs.statSync(path);
  const name = path.toString('latin1');
  if (!stats.isFile()) throw ioError(5, `cannot read ${name}: it is a device or a pipe, not a file`);
  if (stats.size > MAX_FILE_BYTES) {
    throw ioError(5, `cannot read ${name}: it passes the limit of ${MAX_FILE_BYTES / 2 ** 20} MB`);
  }
  return fs.readFileSync(path);
}

function replaceFrom(path: Buffer, offset: number, bytes: Uint8Array): void {
  const descriptor = fs.openSync(path, fs.constants.O_WRONLY | fs.constants.O_CREAT | fs.constants.O_NONBLOCK);
  try {
    for (let done = 0; done < bytes.length; ) {
      done += fs.writeSync(descriptor, bytes, done, bytes.length - done, offset + done);
    }
    fs.ftruncateSync(descriptor, offset + bytes.length);
  } finally {
    fs.closeSync(descriptor);
  }
}

function nodeFiles(directory: string): FileSystem {
  return {
    directory: toBytes(directory),
    inspect,
    list,
    read: (path) => attempt('read', path, readWhole),
    write: (path, offset, bytes) => attempt('write', path, (real) => replaceFrom(real, offset, bytes)),
    rename: (from, to) => attempt('rename', from, (real) => fs.renameSync(real, toPath(to))),
    remove: (path) => attempt('erase', path, inspect(path)?.directory ? fs.rmdirSync : fs.unlinkSync),
    makeDirectory: (path) => attempt('make', path, fs.mkdirSync),
  };
}

/** `parameters` are the program's name and its arguments. */
export function nodeWorld(parameters: readonly string[], directory: string = process.cwd()): World {
  let console: Console | undefined;
  return {
    files: nodeFiles(directory),
    get console(): Console {
      console ??= nodeConsole();
      return console;
    },
    parameters: parameters.map(toBytes),
    environment: (name) => toBytes(process.env[name] ?? ''),
    now: () => localTime(Date.now()),
    seed: () => Math.floor(Math.random() * 2 ** 32),
  };
}
