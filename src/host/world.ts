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
import { resolvePath } from '../base/paths.ts';
import type { Bytes } from '../base/source.ts';
import { nodeConsole } from './console.ts';
import { errorCode } from './streams.ts';

const FILE_ERRORS: Readonly<Record<string, readonly [number, string]>> = {
  ENOENT: [2, 'there is no such file or directory'],
  ENAMETOOLONG: [3, 'the name is too long'],
  EACCES: [5, 'permission is denied'],
  EPERM: [5, 'permission is denied'],
  EBUSY: [5, 'another program is using it'],
  EROFS: [5, 'the disk is read-only'],
  ENOSPC: [101, 'the disk is full'],
};

const toBytes = (text: string): Bytes => Buffer.from(text).toString('latin1');
const toPath = (path: Bytes): Buffer => Buffer.from(path, 'latin1');
const fromNative = (path: Bytes): Bytes => (process.platform === 'win32' ? resolvePath(path, '.') : path);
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
    const own = fs.lstatSync(toPath(path), { throwIfNoEntry: false });
    if (!own) return undefined;
    const linkTo = own.isSymbolicLink() ? fromNative(fs.realpathSync.native(toPath(path), 'latin1')) : undefined;
    const stats = linkTo === undefined ? own : fs.statSync(toPath(path));
    const { size, mtimeMs, mode } = stats;
    return { directory: stats.isDirectory(), size, modified: localTime(mtimeMs), mode: mode & 0o7777, linkTo };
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
    if (fs.fstatSync(descriptor).size !== offset + bytes.length) fs.ftruncateSync(descriptor, offset + bytes.length);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** The old file stays whole until the new one is. */
function replaceWhole(path: Buffer, bytes: Uint8Array, mode: number | undefined): void {
  const draft = Buffer.concat([path, Buffer.from(`.${process.pid}.tmp`)]);
  const descriptor = fs.openSync(draft, 'wx', mode);
  try {
    try {
      fs.writeFileSync(descriptor, bytes);
      if (mode !== undefined) fs.fchmodSync(descriptor, mode);
    } finally {
      fs.closeSync(descriptor);
    }
    fs.renameSync(draft, path);
  } catch (error) {
    fs.rmSync(draft, { force: true });
    throw error;
  }
}

function remove(path: Buffer): void {
  if (fs.lstatSync(path).isDirectory()) fs.rmdirSync(path);
  else fs.unlinkSync(path);
}

/** It depends on the disk, and not on the system, so the directory is asked for with its last letter changed. */
function ignoresCase(directory: string): boolean {
  const other = directory.replace(/[a-z](?=[^a-z]*$)/i, (it) => (it < 'a' ? it.toLowerCase() : it.toUpperCase()));
  try {
    const [one, two] = [directory, other].map((path) => fs.lstatSync(path, { bigint: true }));
    return other !== directory && one.dev === two.dev && one.ino === two.ino;
  } catch {
    return false;
  }
}

function nodeFiles(directory: string): FileSystem {
  const isWindows = process.platform === 'win32';
  return {
    directory: fromNative(toBytes(directory)),
    ignoresCase: isWindows || ignoresCase(directory),
    needsUtf8: isWindows || process.platform === 'darwin',
    replace: (path, bytes, mode) => attempt('write', path, (real) => replaceWhole(real, bytes, mode)),
    inspect,
    list,
    read: (path) => attempt('read', path, readWhole),
    write: (path, offset, bytes) => attempt('write', path, (real) => replaceFrom(real, offset, bytes)),
    rename: (from, to) => attempt('rename', from, (real) => fs.renameSync(real, toPath(to))),
    remove: (path) => attempt('erase', path, remove),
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
