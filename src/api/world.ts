/** What a host hands in for a program to run in: files, a console, the clock. `src/host` has Node's. */

import { Fault } from '../language/values/fault.ts';

export type { DirectoryEntry } from '../language/library/io.ts';
export { MAX_FILE_BYTES } from '../runtime/io/overlay-entries.ts';
export type { Console, FileSystem, World } from '../runtime/io/world.ts';

/** What a world throws when it cannot do what the program asks. `code` is Free Pascal's run-time error number. */
export function ioError(code: number, message: string): unknown {
  return new Fault(code, message);
}
