/** Finds the files that a program names, as DOS would: in any letter case, and with `\` between folders. */
import { dirname, join, parse } from 'node:path';
import type { SourceFile } from '../../base/source.ts';
import { decodeSource } from '../../base/text/encoding.ts';
import type { SourceResolver } from './source-set.ts';

/** The part of the file system that finding sources needs. Each gives undefined for a path that cannot be read. */
export interface SourceDisk {
  readonly list: (folder: string) => readonly string[] | undefined;
  readonly read: (path: string) => Uint8Array | undefined;
}

/** The path of what `name` means, seen from a folder. The exact spelling is preferred. */
function findPath(name: string, folder: string, list: SourceDisk['list']): string | undefined {
  const relative = name.replaceAll('\\', '/');
  const { root } = parse(relative);
  let path = root || folder;
  for (const part of relative.slice(root.length).split('/')) {
    const entries = /^\.{0,2}$/.test(part) ? [part] : (list(path) ?? []);
    const entry = entries.includes(part) ? part : entries.find((other) => other.toLowerCase() === part.toLowerCase());
    if (entry === undefined) return undefined;
    path = join(path, entry);
  }
  return path;
}

export function unitFileNames(unit: string): string[] {
  return [`${unit}.pp`, `${unit}.pas`, `${unit}.p`];
}

/** The folder that `name` means, if there is one. `dir/*` means each folder in `dir`. */
export function findFolders(name: string, from: string, { list }: SourceDisk): string[] {
  const path = findPath(name.replace(/\*$/, ''), from, list);
  if (path === undefined) return [];
  const folders = name.endsWith('*') ? (list(path) ?? []).toSorted().map((entry) => join(path, entry)) : [path];
  return folders.filter((folder) => list(folder) !== undefined);
}

export interface SearchOptions {
  readonly encoding?: string;
  readonly unitFolders?: readonly string[];
  readonly includeFolders?: readonly string[];
}

/** Looks beside the file that names an include or a unit, beside the program, and then in the given folders. */
export class SourceFinder implements SourceResolver {
  private readonly files = new Map<string, SourceFile>();

  constructor(
    private readonly disk: SourceDisk,
    private readonly programPath: string,
    private readonly options: SearchOptions = {},
  ) {}

  readonly findInclude = (name: string, from: SourceFile): SourceFile | undefined =>
    this.find([name, `${name}.inc`, `${name}.pp`, `${name}.pas`], from.path, this.options.includeFolders);

  readonly findUnit = (name: string, from: SourceFile, paths: readonly string[] = []): SourceFile | undefined =>
    this.find([...paths, ...unitFileNames(name)], from.path, this.options.unitFolders);

  /** `name` is relative to the program's folder. */
  findFile(name: string): SourceFile | undefined {
    return this.find([name], this.programPath);
  }

  private find(names: readonly string[], from: string, others: readonly string[] = []): SourceFile | undefined {
    for (const folder of new Set([dirname(from), dirname(this.programPath), ...others])) {
      for (const name of names) {
        const path = findPath(name, folder, this.disk.list);
        const file = path === undefined ? undefined : this.read(path);
        if (file !== undefined) return file;
      }
    }
    return undefined;
  }

  private read(path: string): SourceFile | undefined {
    const content = this.files.has(path) ? undefined : this.disk.read(path);
    if (content !== undefined) this.files.set(path, decodeSource(path, content, this.options.encoding));
    return this.files.get(path);
  }
}
