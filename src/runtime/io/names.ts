/**
 * From the name that a program gives a file to the one path that stands for it. Two names of one file, through a link
 * or on a disk that ignores letter case, must give the same path, or a write through one would be lost to the other.
 */

import { isUtf8 } from 'node:buffer';
import { childOf, isWindowsPath, lastNameOf, parentOf, resolvePath, withSlashes } from '../../base/paths.ts';
import type { Bytes } from '../../base/source.ts';
import { decodeText, encodeText } from '../../base/text/encoding.ts';
import type { DirectoryEntry } from '../../language/library/io.ts';
import type { FileSystem } from './world.ts';

/** A disk as some run sees it. */
export interface Listing {
  readonly directory: Bytes;
  entryAt(path: Bytes): DirectoryEntry | undefined;
  namesIn(directory: Bytes): readonly Bytes[];
  /** Whether the run itself has erased what was at the path. */
  isErased(path: Bytes): boolean;
}

/** Folds the letters of UTF-8 too, as Windows and macOS do. */
function folded(name: Bytes): string {
  const text = Buffer.from(name, 'latin1').toString();
  return (text.includes('\ufffd') ? name : text).normalize().toLowerCase();
}

export class Names {
  constructor(
    private readonly listing: Listing,
    private readonly files: FileSystem,
    /** That of the program's source. */
    private readonly encoding: () => string,
  ) {}

  absolute(name: Bytes): Bytes {
    const needsConverting = this.files.needsUtf8 && !isUtf8(Buffer.from(name, 'latin1'));
    const stored = needsConverting ? encodeText(decodeText(name, this.encoding()), 'utf-8') : name;
    const path = this.isOnForeignDrive(stored) ? stored : withSlashes(stored);
    return resolvePath(this.listing.directory, path.replace(/\0.*/s, ''));
  }

  /** Where there are no drives, `C:\data\in.txt` is the whole name of one file, as it is for Free Pascal. */
  isOnForeignDrive(name: Bytes): boolean {
    return /^[a-z]:\\/i.test(name) && !isWindowsPath(this.listing.directory);
  }

  /** Where an entry of just this name is, or would be. If that is a link, this is the link's own path. */
  exact(name: Bytes): Bytes {
    return this.place(this.absolute(name));
  }

  /** The file or directory that a path leads to. */
  follow(path: Bytes): Bytes {
    return this.listing.entryAt(path)?.linkTo ?? path;
  }

  /** What exists under this name, or else under this name in another letter case, as DOS would find it. */
  find(name: Bytes): Bytes | undefined {
    return this.search(this.absolute(name));
  }

  private search(absolute: Bytes): Bytes | undefined {
    const { listing } = this;
    const exact = this.place(absolute);
    const found = listing.entryAt(exact) || listing.isErased(exact) ? exact : this.inAnyCase(exact);
    const path = this.follow(found);
    return listing.entryAt(path) ? path : undefined;
  }

  private place(absolute: Bytes): Bytes {
    const parent = parentOf(absolute);
    if (parent === absolute || absolute === this.files.directory) return absolute;
    const path = childOf(this.search(parent) ?? parent, lastNameOf(absolute));
    return this.files.ignoresCase ? this.inAnyCase(path) : path;
  }

  private inAnyCase(path: Bytes): Bytes {
    const [directory, name] = [parentOf(path), lastNameOf(path)];
    const names = this.listing.namesIn(directory);
    if (names.includes(name)) return path;
    const wanted = folded(name);
    return childOf(directory, names.find((each) => folded(each) === wanted) ?? name);
  }
}
