/**
 * The disk as one run sees it: its own changes, over the real files as the journal first found them. Under the `real`
 * policy each change goes on to the real disk too.
 */

import { posix } from 'node:path';
import type { Bytes } from '../../base/source.ts';
import type { DirectoryEntry, Disk } from '../../language/library/io.ts';
import { Fault } from '../../language/values/fault.ts';
import type { Journal } from './journal.ts';
import { type FrozenBytes, PagedBytes } from './paged-bytes.ts';
import type { FileSystem, Policy } from './world.ts';

export const MAX_FILE_BYTES = 512 * 2 ** 20;

export interface OverlayFile<Content = PagedBytes> {
  readonly kind: 'file';
  readonly content: Content;
  changed: boolean;
  /** From where the real file is out of date. */
  unsavedFrom: number;
}

type Entry<Content = PagedBytes> = OverlayFile<Content> | { readonly kind: 'directory' | 'erased' };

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

/** Scratch files are kept under keys that are not paths. */
const isPath = (key: Bytes): boolean => key.startsWith('/');

export class Overlay implements Disk {
  directory: Bytes;
  private entries = new Map<Bytes, Entry>();
  private readonly real: FileSystem | undefined;

  constructor(
    private readonly journal: Journal,
    policy: Policy,
  ) {
    this.directory = journal.world.files.directory;
    this.real = policy === 'real' ? journal.world.files : undefined;
  }

  /** The path of what exists under this name, in another letter case if need be. */
  find(name: Bytes): Bytes | undefined {
    const exact = this.absolute(name);
    if (this.entryAt(exact)) return exact;
    let path = '/';
    for (const part of exact.split('/').filter((each) => each !== '')) {
      const spelled = this.entryAt(posix.join(path, part))
        ? part
        : this.namesIn(path).find((each) => each.toLowerCase() === part.toLowerCase());
      if (spelled === undefined) return undefined;
      path = posix.join(path, spelled);
    }
    return path;
  }

  /** The path of a file that must exist. */
  findFile(name: Bytes): Bytes {
    const path = this.find(name);
    if (path === undefined) throw new Fault(2, `the file '${name}' was not found (tried ${this.absolute(name)})`);
    if (this.entryAt(path)?.directory) throw new Fault(5, `'${name}' is a directory, not a file`);
    return path;
  }

  /** Makes or empties a file, and gives its path. One whose name differs in letter case is left alone. */
  create(name: Bytes): Bytes {
    const path = this.newPath(name);
    if (this.entryAt(path)?.directory) throw new Fault(5, `'${name}' is a directory, not a file`);
    this.real?.write(path, 0, new Uint8Array(0));
    this.empty(path);
    return path;
  }

  /** The path of a file that is to be added to. A real disk that would refuse does so now, and not at the next flush. */
  extend(name: Bytes): Bytes {
    const path = this.findFile(name);
    this.flush();
    this.real?.write(path, this.fileAt(path).content.length, new Uint8Array(0));
    return path;
  }

  empty(key: Bytes): void {
    const old = this.entries.get(key);
    if (old?.kind === 'file') {
      old.content.resize(0);
      old.changed = true;
    } else {
      this.entries.set(key, { kind: 'file', content: new PagedBytes(), changed: true, unsavedFrom: Infinity });
    }
  }

  /** A file that was erased while it is open is empty, and belongs to no path. */
  fileAt(key: Bytes): OverlayFile {
    const known = this.entries.get(key);
    if (known?.kind === 'file') return known;
    const content = new PagedBytes(known ? undefined : this.journal.read(key));
    const file: OverlayFile = { kind: 'file', content, changed: false, unsavedFrom: Infinity };
    if (!known) this.entries.set(key, file);
    return file;
  }

  isChanged(path: Bytes): boolean {
    const entry = this.entries.get(path);
    return entry?.kind === 'file' && entry.changed;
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
    this.remove(this.findFile(name));
  }

  rename(from: Bytes, to: Bytes): void {
    const [source, target] = [this.findFile(from), this.newPath(to)];
    if (this.entryAt(target)?.directory) throw new Fault(5, `'${to}' is a directory, not a file`);
    const file = this.fileAt(source);
    this.flush();
    this.real?.rename(source, target);
    file.changed = true;
    this.entries.set(source, { kind: 'erased' }).set(target, file);
  }

  changeDirectory(name: Bytes): void {
    this.directory = this.findDirectory(name, 3);
  }

  makeDirectory(name: Bytes): void {
    const path = this.newPath(name);
    if (this.entryAt(path)) throw new Fault(5, `'${name}' already exists`);
    this.real?.makeDirectory(path);
    this.entries.set(path, { kind: 'directory' });
  }

  removeDirectory(name: Bytes): void {
    const path = this.findDirectory(name, 2);
    if (this.namesIn(path).length > 0) throw new Fault(5, `the directory '${name}' is not empty`);
    this.remove(path);
  }

  flush(): void {
    if (!this.real) return;
    for (const [path, entry] of this.entries) {
      if (entry.kind !== 'file' || entry.unsavedFrom === Infinity || !isPath(path)) continue;
      const from = Math.min(entry.unsavedFrom, entry.content.length);
      entry.unsavedFrom = Infinity;
      this.real.write(path, from, entry.content.slice(from));
    }
  }

  writtenFiles(): WrittenFile[] {
    return [...this.entries].flatMap(([path, entry]) => {
      const written = entry.kind === 'file' ? entry.changed : entry.kind === 'erased' && this.journal.inspect(path);
      if (!written || !isPath(path)) return [];
      const content = entry.kind === 'file' ? entry.content : undefined;
      return [{ path: posix.relative(this.journal.world.files.directory, path), content }];
    });
  }

  /** Makes the real disk what the run sees. Files are written before any is erased, so a failure loses nothing. */
  save(): Bytes[] {
    const { files } = this.journal.world;
    for (const [path, { kind }] of this.entries) {
      if (kind === 'directory' && !files.inspect(path)) files.makeDirectory(path);
    }
    const written = this.writtenFiles();
    for (const { path, content } of written) {
      if (content) files.write(posix.resolve(files.directory, path), 0, content.slice());
    }
    const erased = written.filter(({ content }) => !content).map(({ path }) => posix.resolve(files.directory, path));
    for (const path of erased.sort().reverse()) if (files.inspect(path)) files.remove(path);
    return written.map(({ path }) => path);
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

  private absolute(name: Bytes): Bytes {
    return posix.resolve(this.directory, name.replaceAll('\\', '/').replace(/\0.*/s, ''));
  }

  private newPath(name: Bytes): Bytes {
    const { dir, base } = posix.parse(this.absolute(name));
    const directory = this.find(dir);
    if (directory === undefined || !this.entryAt(directory)?.directory) {
      throw new Fault(2, `'${name}' cannot be made: there is no directory ${dir}`);
    }
    return posix.join(directory, base);
  }

  private findDirectory(name: Bytes, code: number): Bytes {
    const path = this.find(name);
    if (path !== undefined && this.entryAt(path)?.directory) return path;
    throw new Fault(code, `the directory '${name}' was not found (tried ${this.absolute(name)})`);
  }

  private remove(path: Bytes): void {
    this.real?.remove(path);
    this.entries.set(path, { kind: 'erased' });
  }

  private entryAt(path: Bytes): DirectoryEntry | undefined {
    const entry = this.entries.get(path);
    if (!entry || (entry.kind === 'file' && !entry.changed)) return this.journal.inspect(path);
    if (entry.kind === 'erased') return undefined;
    const size = entry.kind === 'file' ? entry.content.length : 0;
    return { directory: entry.kind === 'directory', size, modified: this.journal.started };
  }

  private namesIn(directory: Bytes): Bytes[] {
    const made = [...this.entries.keys()].filter((path) => posix.dirname(path) === directory);
    const names = new Set([...this.journal.list(directory), ...made.map((path) => posix.basename(path))]);
    return [...names].filter((name) => this.entries.get(posix.join(directory, name))?.kind !== 'erased').sort();
  }
}
