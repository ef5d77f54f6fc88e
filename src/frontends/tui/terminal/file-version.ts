/** Noticing what an editor, or any other program, does to the source files. */

import { statSync } from 'node:fs';

/** Text that changes whenever the file does. */
export function fileVersion(path: string): string {
  try {
    const { mtimeMs, size } = statSync(path);
    return `${mtimeMs} ${size}`;
  } catch {
    return 'unreadable';
  }
}
