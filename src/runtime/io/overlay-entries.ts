/** What a run's overlay holds for a path. */

import type { Bytes } from '../../base/source.ts';
import type { DirectoryEntry } from '../../language/library/io.ts';
import type { PagedBytes } from './paged-bytes.ts';

export const MAX_FILE_BYTES = 512 * 2 ** 20;

export interface OverlayFile<Content = PagedBytes> {
  readonly kind: 'file';
  readonly content: Content;
  changed: boolean;
  /** From where the real file is out of date. */
  unsavedFrom: number;
  /**
   * The path of the real file that it is, which a rename leaves behind. Absent for a file that the run made. Saving
   * writes into the real file only if that is still at this path, and otherwise takes its permissions.
   */
  readonly origin?: Bytes;
  /** Under the `real` policy, the real file when the two last agreed. */
  synced?: DirectoryEntry;
}

export type Entry<Content = PagedBytes> = OverlayFile<Content> | { readonly kind: 'directory' | 'erased' };

/** Scratch files are kept under keys that are not paths. */
export function isPath(key: Bytes): boolean {
  return key.includes('/');
}

export function isUnchanged(before: DirectoryEntry | undefined, now: DirectoryEntry | undefined): boolean {
  if (before?.directory && now?.directory) return true;
  return before?.size === now?.size && before?.modified === now?.modified;
}
