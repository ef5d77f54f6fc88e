/**
 * The disk as one run sees it: its own changes, over the real files as the journal first found them. Under the `real`
 * policy each change goes on to the real disk too, and the run sees what others do there.
 *
 * A file is read under a name in another letter case, as on DOS, but only a file of exactly the given name is ever
 * changed or erased.
 */

import { childOf, lastNameOf, parentOf, relativePath } from '../../base/paths.ts';
import type { Bytes } from '../../base/source.ts';
import type { DirectoryEntry, Disk } from '../../language/library/io.ts';
import { Fault } from '../../language/values/fault.ts';
import type { Journal } from './journal.ts';
import { type Listing, Names } from './names.ts';
import { type Entry, isPath, isUnchanged, type OverlayFile } from './overlay-entries.ts';
import { type FrozenBytes, freezeBytes, PagedBytes } from './paged-bytes.ts';
import { changesIn, saveOverlay } from './save-overlay.ts';
import type { FileSystem, Policy } from './world.ts';

export interface OverlaySnapshot {
  readonly directory: Bytes;
  readonly entries: readonly (readonly [Bytes, Entry<FrozenBytes>])[];
}

export interface WrittenFile {
  /** From the working directory. */
  readonly path: Bytes;
  /** Undefined if the program erased it. */
  readonly content: PagedBytes | undefined;
}

export class Overlay implements Disk, Listing {
  directory: Bytes;
  private entries = new Map<Bytes, Entry>();
  private readonly real: FileSystem | undefined;
  readonly names: Names;

  constructor(
    private readonly journal: Journal,
    policy: Policy,
    encoding: () => string,
  ) {
    const { files } = journal.world;
    this.directory = files.directory;
    this.real = policy === 'real' ? files : undefined;
    this.names = new Names(this, files, encoding);
  }

  /** The path of what exists under this name, in another letter case if need be. */
  find(name: Bytes): Bytes | undefined {
    return this.names.find(name);
  }

  /** The path of a file that must exist. */
  findFile(name: Bytes): Bytes {
    const path = this.find(name);
    if (path === undefined) throw this.notFound(name);
    if (this.entryAt(path)?.directory) throw notAFile(name);
    this.forgetIfStale(path);
    return path;
  }

  /** The path of a file that must exist, and may be changed. For one in another letter case, changes go to a copy. */
  findToChange(name: Bytes): Bytes {
    const [found, path] = [this.findFile(name), this.names.follow(this.names.exact(name))];
    if (found === path) return path;
    const content = new PagedBytes(this.fileAt(found).content.freeze());
    this.entries.set(path, { kind: 'file', content, changed: false, unsavedFrom: 0 });
    return path;
  }

  /** Makes or empties a file, and gives its path. */
  create(name: Bytes): Bytes {
    const path = this.names.follow(this.newPath(name));
    if (this.entryAt(path)?.directory) throw notAFile(name);
    this.real?.write(path, 0, new Uint8Array(0));
    this.empty(path);
    this.fileAt(path).synced = this.real?.inspect(path);
    return path;
  }

  /** The path of a file that is to be added to. A real disk that would refuse does so now, and not at the next flush. */
  extend(name: Bytes): Bytes {
    const path = this.findToChange(name);
    const file = this.fileAt(path);
    if (this.real?.inspect(path)) this.writeOut(this.real, path, file);
    return path;
  }

  empty(key: Bytes): void {
    const old = this.entries.get(key);
    if (old?.kind === 'file') {
      old.content.resize(0);
      old.changed = true;
    } else {
      const origin = !old && isPath(key) && this.entryAt(key) ? key : undefined;
      this.entries.set(key, { kind: 'file', content: new PagedBytes(), changed: true, unsavedFrom: Infinity, origin });
    }
  }

  /** A file that was erased while it is open is empty, and belongs to no path. */
  fileAt(key: Bytes): OverlayFile {
    const known = this.entries.get(key);
    if (known?.kind === 'file') return known;
    const synced = this.real?.inspect(key);
    const content = new PagedBytes(known ? undefined : this.read(key));
    const file: OverlayFile = { kind: 'file', content, changed: false, unsavedFrom: Infinity, origin: key, synced };
    if (!known) this.entries.set(key, file);
    return file;
  }

  isChanged(path: Bytes): boolean {
    const entry = this.entries.get(path);
    return entry?.kind === 'file' && entry.changed;
  }

  isErased(path: Bytes): boolean {
    return this.entries.get(path)?.kind === 'erased';
  }

  inspect(name: Bytes): DirectoryEntry | undefined {
    const path = name === '' ? undefined : this.find(name);
    return path === undefined ? undefined : this.entryAt(path);
  }

  list(directory: Bytes): readonly Bytes[] {
    const path = this.find(directory);
    return path === undefined ? [] : this.namesIn(path);
  }

  erase(name: Bytes): void {
    const path = this.existing(name);
    const { directory, linkTo } = this.entryAt(path) as DirectoryEntry;
    if (directory && linkTo === undefined) throw notAFile(name);
    this.remove(path);
  }

  rename(from: Bytes, to: Bytes): void {
    const source = this.existing(from);
    let target = this.newPath(to);
    if (this.entryAt(source)?.directory) throw notAFile(from);
    if (this.entryAt(target)?.directory) throw notAFile(to);
    if (target === source) {
      // On a disk that ignores case, the spelling alone can change. Saving that would erase what it had just written.
      if (!this.real) return;
      target = childOf(parentOf(target), lastNameOf(this.names.absolute(to)));
    }
    this.forgetIfStale(source);
    const followed = this.names.follow(source);
    const file = this.fileAt(followed);
    this.flush();
    this.real?.rename(source, target);
    const moved = followed === source ? file : { ...file, content: new PagedBytes(file.content.freeze()) };
    moved.changed = true;
    this.entries.set(source, { kind: 'erased' }).set(target, moved);
  }

  changeDirectory(name: Bytes): void {
    const path = this.find(name);
    if (path === undefined || !this.entryAt(path)?.directory) throw this.noDirectory(name, 3);
    this.directory = path;
  }

  makeDirectory(name: Bytes): void {
    const path = this.newPath(name);
    if (this.entryAt(path)) throw new Fault(5, `'${name}' already exists`);
    this.real?.makeDirectory(path);
    this.entries.set(path, { kind: 'directory' });
  }

  removeDirectory(name: Bytes): void {
    const path = this.names.exact(name);
    const entry = this.entryAt(path);
    if (!entry?.directory || entry.linkTo !== undefined) throw this.noDirectory(name, 2);
    if (this.namesIn(path).length > 0) throw new Fault(5, `the directory '${name}' is not empty`);
    this.remove(path);
  }

  flush(): void {
    if (!this.real) return;
    for (const [path, entry] of this.entries) {
      if (entry.kind !== 'file' || !entry.changed || entry.unsavedFrom === Infinity || !isPath(path)) continue;
      this.writeOut(this.real, path, entry);
    }
  }

  writtenFiles(): WrittenFile[] {
    const { directory } = this.journal.world.files;
    const changes = changesIn(this.entries, this.journal);
    return changes.map(([path, file]) => ({ path: relativePath(directory, path), content: file?.content }));
  }

  save(): Bytes[] {
    return saveOverlay(this.entries, this.journal);
  }

  snapshot(): OverlaySnapshot {
    const entries = [...this.entries].map(
      ([path, entry]) => [path, entry.kind === 'file' ? { ...entry, content: entry.content.freeze() } : entry] as const,
    );
    return { directory: this.directory, entries };
  }

  restore({ directory, entries }: OverlaySnapshot): void {
    this.directory = directory;
    this.entries = new Map();
    for (const [path, entry] of entries) {
      this.entries.set(path, entry.kind === 'file' ? { ...entry, content: new PagedBytes(entry.content) } : entry);
    }
  }

  entryAt(path: Bytes): DirectoryEntry | undefined {
    if (this.real) {
      this.flush();
      return this.real.inspect(path);
    }
    const entry = this.entries.get(path);
    if (!entry || (entry.kind === 'file' && !entry.changed)) return this.journal.inspect(path);
    if (entry.kind === 'erased') return undefined;
    const size = entry.kind === 'file' ? entry.content.length : 0;
    return { directory: entry.kind === 'directory', size, modified: this.journal.started };
  }

  namesIn(directory: Bytes): Bytes[] {
    if (this.real) return this.real.list(directory).toSorted();
    const made = [...this.entries.keys()].filter((path) => parentOf(path) === directory && this.entryAt(path));
    const names = new Set([...this.journal.list(directory), ...made.map(lastNameOf)]);
    return [...names].filter((name) => !this.isErased(childOf(directory, name))).sort();
  }

  private read(path: Bytes): FrozenBytes {
    return this.real ? freezeBytes(this.real.read(path)) : this.journal.read(path);
  }

  private writeOut(real: FileSystem, path: Bytes, file: OverlayFile): void {
    const from = Math.min(file.unsavedFrom, file.content.length);
    file.unsavedFrom = Infinity;
    real.write(path, from, file.content.slice(from));
    file.synced = real.inspect(path);
  }

  /** Under `real`, a file that someone else has changed or made is read afresh. */
  private forgetIfStale(path: Bytes): void {
    const entry = this.entries.get(path);
    if (!this.real || !entry) return;
    if (entry.kind !== 'file' || !isUnchanged(entry.synced, this.real.inspect(path))) this.entries.delete(path);
  }

  /** The path of the entry that has exactly this name. */
  private existing(name: Bytes): Bytes {
    const path = this.names.exact(name);
    if (this.entryAt(path)) return path;
    const other = this.find(name);
    if (other === undefined) throw this.notFound(name);
    throw new Fault(2, `the file '${name}' was not found, and ${other} is left alone, since its letter case differs`);
  }

  private newPath(name: Bytes): Bytes {
    const path = this.names.exact(name);
    if (this.entryAt(parentOf(path))?.directory) return path;
    throw new Fault(2, `'${name}' cannot be made: there is no directory ${parentOf(path)}`);
  }

  private remove(path: Bytes): void {
    this.real?.remove(path);
    this.entries.set(path, { kind: 'erased' });
  }

  private notFound(name: Bytes): Fault {
    return new Fault(2, `the file '${name}' was not found (tried ${this.names.absolute(name)})`);
  }

  private noDirectory(name: Bytes, code: number): Fault {
    return new Fault(code, `the directory '${name}' was not found (tried ${this.names.absolute(name)})`);
  }
}

function notAFile(name: Bytes): Fault {
  return new Fault(5, `'${name}' is a directory, not a file`);
}
