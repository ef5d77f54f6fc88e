/** Everything outside the running program. A front end hands it in, and a test hands in one of its own. */

import type { Bytes } from '../../base/source.ts';
import type { DirectoryEntry } from '../../language/library/io.ts';

/** Under `real` a run reads and writes the console and the files. Under `overlay` it only ever reads files. */
export type Policy = 'real' | 'overlay';

/** Paths are absolute, in the form of base/paths.ts. What fails throws a `Fault` with Free Pascal's error number. */
export interface FileSystem {
  /** The working directory. */
  readonly directory: Bytes;
  /** Names that differ only in letter case are one file. */
  readonly ignoresCase?: boolean;
  /** A name must be UTF-8, so one that the program spells in a code page is converted. */
  readonly needsUtf8?: boolean;
  inspect(path: Bytes): DirectoryEntry | undefined;
  list(directory: Bytes): readonly Bytes[];
  read(path: Bytes): Uint8Array;
  /** Makes the file if need be, and replaces all of it from `offset` on. */
  write(path: Bytes, offset: number, bytes: Uint8Array): void;
  /** Puts a new file in the place of whatever has this path, a link too. */
  replace?(path: Bytes, bytes: Uint8Array, mode: number | undefined): void;
  rename(from: Bytes, to: Bytes): void;
  /** Removes a file or an empty directory. */
  remove(path: Bytes): void;
  makeDirectory(path: Bytes): void;
}

/** Only a run under the `real` policy uses the console. */
export interface Console {
  /** The size of the terminal, if the output goes to one. */
  readonly terminal?: { readonly columns: number; readonly rows: number };
  /** Which directions carry Unicode, as UTF-8, where others carry the program's bytes as they are. */
  readonly unicode?: { readonly input: boolean; readonly output: boolean };
  /** Waits for input. No bytes mean that it has ended. */
  read(): Uint8Array;
  /** Present if the input is a terminal: keys as they are pressed, with no echo. */
  readonly readKeys?: (wait: boolean) => Uint8Array;
  print(bytes: Uint8Array): void;
  printError(bytes: Uint8Array): void;
  sleep(milliseconds: number): void;
  /** Called every few milliseconds, so that a terminal in raw mode can heed Ctrl-C. */
  attend?(): void;
}

export interface World {
  readonly files: FileSystem;
  readonly console: Console;
  /** The program's name, and then its arguments. */
  readonly parameters: readonly Bytes[];
  environment(name: Bytes): Bytes;
  /** Milliseconds since 1970, in local time. */
  now(): number;
  seed(): number;
  /** Has the last word on a number that `random` has drawn from 0 up to `limit`. A run that it steers cannot be replayed. */
  readonly steer?: (drawn: number, limit: number) => number;
}
