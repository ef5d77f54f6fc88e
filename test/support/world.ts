// A world in memory, for tests. Bytes travel as latin1 strings, and files are named from its working directory.
import { posix } from 'node:path';
import { fromBytes, toBytes } from '../../src/runtime/io/paged-bytes.ts';
import type { World } from '../../src/runtime/io/world.ts';

export interface WorldOptions {
  files?: Record<string, string>;
  /** What a real run reads from the console, in the pieces in which it arrives. */
  input?: string[];
  /** Whether the console is a terminal of 80 by 25. */
  terminal?: boolean;
}

export interface MemoryWorld extends World {
  /** The files as they are now. */
  contents(): Record<string, string>;
  readonly printed: { output: string; errors: string };
}

const HOME = '/home';
const START = Date.UTC(2021, 2, 7, 15, 4, 5, 67);

/** Its clock starts at 15:04:05.067 on Sunday 7 March 2021, and goes on by a millisecond at each reading. */
export function memoryWorld({ files = {}, input = [], terminal = false }: WorldOptions = {}): MemoryWorld {
  const disk = new Map(Object.entries(files).map(([name, text]) => [posix.join(HOME, name), text]));
  const directories = new Set(['/', HOME, ...[...disk.keys()].map(posix.dirname)]);
  const pieces = [...input];
  const printed = { output: '', errors: '' };
  const read = () => fromBytes(pieces.shift() ?? '');
  let time = START;
  return {
    files: {
      directory: HOME,
      inspect: (path) =>
        disk.has(path) || directories.has(path)
          ? { directory: !disk.has(path), size: disk.get(path)?.length ?? 0, modified: START }
          : undefined,
      list: (directory) =>
        [...disk.keys(), ...directories]
          .filter((path) => path !== '/' && posix.dirname(path) === directory)
          .map((path) => posix.basename(path)),
      read: (path) => fromBytes(disk.get(path) ?? ''),
      write: (path, offset, bytes) => disk.set(path, (disk.get(path) ?? '').slice(0, offset) + toBytes(bytes)),
      rename: (from, to) => disk.set(to, disk.get(from) ?? '').delete(from),
      remove: (path) => disk.delete(path) || directories.delete(path),
      makeDirectory: (path) => directories.add(path),
    },
    console: {
      terminal: terminal ? { columns: 80, rows: 25 } : undefined,
      read,
      readKeys: terminal ? read : undefined,
      print(bytes) {
        printed.output += toBytes(bytes);
      },
      printError(bytes) {
        printed.errors += toBytes(bytes);
      },
      sleep(milliseconds) {
        time += milliseconds;
      },
    },
    parameters: ['main'],
    environment: () => '',
    now: () => time++,
    seed: () => 12345,
    contents: () => Object.fromEntries([...disk].map(([path, text]) => [posix.relative(HOME, path), text])),
    printed,
  };
}
