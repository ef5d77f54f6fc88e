/** The real world: Node's files, standard streams and clock. The program runs synchronously, so all of it blocks. */

import * as fs from 'node:fs';
import { createRequire } from 'node:module';
import { Fault } from '../operations/fault.ts';
import type { DirectoryEntry } from '../operations/io.ts';
import { MAX_FILE_BYTES } from '../runtime/io/overlay.ts';
import type { Console, FileSystem, World } from '../runtime/io/world.ts';
import type { Bytes } from '../syntax/source.ts';

const [STDIN, STDOUT, STDERR] = [0, 1, 2];
const CTRL_C = 3;
const INTERRUPTED = 130;
const BROKEN_PIPE = 141;
const POLL_MILLISECONDS = 5;

const FILE_ERRORS: Readonly<Record<string, readonly [number, string]>> = {
  ENOENT: [2, 'there is no such file or directory'],
  ENAMETOOLONG: [3, 'the name is too long'],
  EACCES: [5, 'permission is denied'],
  EROFS: [5, 'the disk is read-only'],
  ENOSPC: [101, 'the disk is full'],
};

const toBytes = (text: string): Bytes => Buffer.from(text).toString('latin1');
const toPath = (path: Bytes): Buffer => Buffer.from(path, 'latin1');
const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException).code;
const localTime = (time: number): number => time - new Date(time).getTimezoneOffset() * 60_000;

function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

function attempt<Result>(action: string, path: Bytes, run: (path: Buffer) => Result): Result {
  try {
    return run(toPath(path));
  } catch (error) {
    const code = codeOf(error);
    if (error instanceof Fault || typeof code !== 'string') throw error;
    const [number, cause] = FILE_ERRORS[code] ?? [5, `the system refuses (${code})`];
    throw new Fault(number, `cannot ${action} ${path}: ${cause}`);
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
  if (!stats.isFile()) throw new Fault(5, `cannot read ${name}: it is a device or a pipe, not a file`);
  if (stats.size > MAX_FILE_BYTES) {
    throw new Fault(5, `cannot read ${name}: it passes the limit of ${MAX_FILE_BYTES / 2 ** 20} MB`);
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

/** A terminal whose raw mode has been used no longer blocks, so waiting for it is polling. */
function readInput(wait: boolean): Uint8Array {
  const buffer = Buffer.allocUnsafe(65_536);
  for (;;) {
    try {
      return buffer.subarray(0, fs.readSync(STDIN, buffer));
    } catch (error) {
      if (codeOf(error) !== 'EAGAIN' || !wait) return buffer.subarray(0, 0);
      sleep(POLL_MILLISECONDS);
    }
  }
}

function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length; ) {
    try {
      done += fs.writeSync(descriptor, bytes, done);
    } catch (error) {
      // Whoever read the output has gone: end quietly, as the compiled program would.
      if (codeOf(error) === 'EPIPE') process.exit(BROKEN_PIPE);
      if (codeOf(error) !== 'EAGAIN') throw new Fault(101, `cannot write the output (${codeOf(error)})`);
      sleep(1);
    }
  }
}

/** Node's terminal streams are slow to load, so they are left alone until a character device is found. */
function isTerminal(descriptor: number): boolean {
  if (!fs.fstatSync(descriptor).isCharacterDevice()) return false;
  return (createRequire(import.meta.url)('node:tty') as typeof import('node:tty')).isatty(descriptor);
}

function nodeConsole(): Console {
  const keyboard = isTerminal(STDIN);
  const terminal = isTerminal(STDOUT);
  let raw = false;
  let styled = false;
  const setRaw = (wanted: boolean): void => {
    if (raw !== wanted) process.stdin.setRawMode(wanted);
    raw = wanted;
  };
  // Raw mode lasts only while keys are asked for, so that Ctrl-C stays a signal at all other times.
  const readKeys = (wait: boolean): Uint8Array => {
    setRaw(true);
    const keys = readInput(wait);
    if (keys.includes(CTRL_C)) process.exit(INTERRUPTED);
    setRaw(false);
    return keys;
  };
  const print = (bytes: Uint8Array): void => {
    if (terminal && !styled && bytes.includes(0x1b)) {
      styled = true;
      process.once('exit', () => writeAll(STDOUT, Buffer.from('\x1b[0m\x1b[?25h')));
    }
    writeAll(STDOUT, bytes);
  };
  return {
    terminal: terminal ? { columns: process.stdout.columns || 80, rows: process.stdout.rows || 25 } : undefined,
    read: () => readInput(true),
    readKeys: keyboard ? readKeys : undefined,
    print,
    printError: (bytes) => writeAll(STDERR, bytes),
    sleep,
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
