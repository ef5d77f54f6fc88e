/** An open file of the overlay. */

import type { Bytes } from '../../base/source.ts';
import type { Stream } from '../../language/library/io.ts';
import { Fault } from '../../language/values/fault.ts';
import { MAX_FILE_BYTES, type OverlayFile } from './overlay-entries.ts';
import type { PagedBytes } from './paged-bytes.ts';

export class FileStream implements Stream {
  position = 0;
  readonly content: PagedBytes;

  /** `copy` is told everything that is written. */
  constructor(
    private readonly file: OverlayFile,
    private readonly copy?: (bytes: Bytes) => void,
  ) {
    this.content = file.content;
  }

  get length(): number {
    return this.content.length;
  }

  get room(): number {
    return this.position === this.length ? MAX_FILE_BYTES - this.position : 0;
  }

  get ready(): number {
    return this.length - this.position;
  }

  byteAt(offset: number): number {
    return this.content.byteAt(offset);
  }

  write(bytes: Bytes): void {
    this.beginChange(this.position + bytes.length);
    this.content.write(this.position, bytes);
    this.position += bytes.length;
    this.copy?.(bytes);
  }

  truncate(): void {
    this.beginChange(this.position);
    this.content.resize(this.position);
  }

  private beginChange(end: number): void {
    if (end > MAX_FILE_BYTES) throw new Fault(101, `the file would pass the limit of ${MAX_FILE_BYTES / 2 ** 20} MB`);
    this.file.changed = true;
    this.file.unsavedFrom = Math.min(this.file.unsavedFrom, this.position, this.content.length);
  }
}
