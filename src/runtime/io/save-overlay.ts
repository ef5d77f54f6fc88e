/** `write-files`: makes the real disk what a run sees, unless that would undo what someone else has done to it. */

import { relativePath } from '../../base/paths.ts';
import type { Bytes } from '../../base/source.ts';
import { Fault } from '../../language/values/fault.ts';
import type { Journal } from './journal.ts';
import { type Entry, isPath, isUnchanged, type OverlayFile } from './overlay-entries.ts';

/** A file to write, or with none, a path to erase. */
export type Change = readonly [path: Bytes, file: OverlayFile | undefined];

export function changesIn(entries: ReadonlyMap<Bytes, Entry>, journal: Journal): Change[] {
  return [...entries].flatMap(([path, entry]): Change[] => {
    if (!isPath(path)) return [];
    if (entry.kind === 'file') return entry.changed ? [[path, entry]] : [];
    return entry.kind === 'erased' && journal.lastKnown(path) ? [[path, undefined]] : [];
  });
}

function refuseIfStale(paths: readonly Bytes[], journal: Journal): void {
  const { files } = journal.world;
  const stale = paths.filter((path) => !isUnchanged(journal.lastKnown(path), files.inspect(path)));
  if (stale.length === 0) return;
  const names = stale.map((path) => relativePath(files.directory, path)).join(', ');
  const advice = '"reload" runs the program on the files as they are now';
  throw new Fault(5, `nothing was written, because ${names} changed on disk after the program met it; ${advice}`);
}

/** Files are written before any is erased, so a failure loses nothing. Gives the paths that changed. */
export function saveOverlay(entries: ReadonlyMap<Bytes, Entry>, journal: Journal): Bytes[] {
  const { files } = journal.world;
  const changes = changesIn(entries, journal);
  const paths = changes.map(([path]) => path);
  refuseIfStale(paths, journal);
  const saving = (path: Bytes, act: () => void): void => {
    try {
      act();
    } finally {
      journal.noteSaved(path);
    }
  };
  for (const [path, { kind }] of entries) {
    if (kind === 'directory' && !files.inspect(path)) saving(path, () => files.makeDirectory(path));
  }
  // A file that has moved is saved before its old place is written over.
  const isMoved = ([path, file]: Change): number => Number(file?.origin !== undefined && file.origin !== path);
  for (const [path, file] of changes.toSorted((a, b) => isMoved(b) - isMoved(a))) {
    if (!file) continue;
    const bytes = file.content.slice();
    const mode = file.origin === undefined ? undefined : journal.inspect(file.origin)?.mode;
    const isInPlace = file.origin === undefined ? !journal.inspect(path) : file.origin === path;
    saving(path, () => {
      if (isInPlace || !files.replace) files.write(path, 0, bytes);
      else files.replace(path, bytes, mode);
    });
  }
  const erased = changes.filter(([, file]) => !file).map(([path]) => path);
  for (const path of erased.sort().reverse()) saving(path, () => files.remove(path));
  return paths.map((path) => relativePath(files.directory, path));
}
