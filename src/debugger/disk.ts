/** The user's own files, which commands name, as opposed to those of the running program. */

import { UsageError } from '../base/errors.ts';
import { resolvePath } from '../base/paths.ts';
import type { Bytes } from '../base/source.ts';
import { decodeText, encodeText } from '../base/text/encoding.ts';
import { Fault } from '../language/values/fault.ts';
import type { FileSystem } from '../runtime/io/world.ts';

/** What the file system refuses is the user's problem here, and not the program's. Its messages are bytes. */
export function onDisk<Result>(act: () => Result): Result {
  try {
    return act();
  } catch (error) {
    throw error instanceof Fault ? new UsageError(decodeText(error.message, 'utf-8')) : error;
  }
}

export class UserDisk {
  constructor(private readonly files: FileSystem) {}

  has(path: string): boolean {
    return this.files.inspect(this.absolute(path)) !== undefined;
  }

  read(path: string): Uint8Array {
    return onDisk(() => this.files.read(this.absolute(path)));
  }

  write(path: string, text: string | Uint8Array): void {
    onDisk(() => this.files.write(this.absolute(path), 0, Buffer.from(text)));
  }

  requireWritable(path: string): void {
    const mode = this.files.inspect(this.absolute(path))?.mode;
    if (mode !== undefined && (mode & 0o200) === 0) throw new UsageError(`${path} is read-only`);
  }

  /** A crash leaves the old file or the new one. A link stays a link, and its target is replaced. */
  replace(path: string, content: Uint8Array): void {
    const { files } = this;
    const { linkTo = this.absolute(path), mode } = files.inspect(this.absolute(path)) ?? {};
    onDisk(() => (files.replace ? files.replace(linkTo, content, mode) : files.write(linkTo, 0, content)));
  }

  remove(path: string): void {
    onDisk(() => this.files.remove(this.absolute(path)));
  }

  private absolute(path: string): Bytes {
    return resolvePath(this.files.directory, encodeText(path, 'utf-8'));
  }
}
