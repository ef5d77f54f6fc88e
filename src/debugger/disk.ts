/** The user's own files, which commands name, as opposed to those of the running program. */

import { posix } from 'node:path';
import type { FileSystem } from '../runtime/io/world.ts';
import { encodeText } from '../syntax/encoding.ts';
import type { Bytes } from '../syntax/source.ts';

/** What the file system refuses is thrown as a Fault. */
export class UserDisk {
  constructor(private readonly files: FileSystem) {}

  has(path: string): boolean {
    return this.files.inspect(this.absolute(path)) !== undefined;
  }

  read(path: string): Uint8Array {
    return this.files.read(this.absolute(path));
  }

  write(path: string, text: string): void {
    this.files.write(this.absolute(path), 0, Buffer.from(text));
  }

  private absolute(path: string): Bytes {
    return posix.resolve(this.files.directory, encodeText(path, 'utf-8'));
  }
}
