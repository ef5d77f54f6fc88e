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

/** Finds includes and units beside the file that names them, or beside the program, and reads each once. */
export class SourceFinder implements SourceResolver {
  private readonly files = new Map<string, SourceFile>();

  constructor(
    private readonly disk: SourceDisk,
    private readonly programPath: string,
    private readonly encoding?: string,
  ) {}

  readonly findInclude = (name: string, from: SourceFile): SourceFile | undefined =>
    this.find([name, `${name}.inc`, `${name}.pp`, `${name}.pas`], from);

  readonly findUnit = (name: string, from: SourceFile, path?: string): SourceFile | undefined =>
    this.find([...(path === undefined ? [] : [path]), `${name}.pp`, `${name}.pas`, `${name}.p`], from);

  private find(names: readonly string[], from: SourceFile): SourceFile | undefined {
    for (const folder of new Set([dirname(from.path), dirname(this.programPath)])) {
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
    if (content !== undefined) this.files.set(path, decodeSource(path, content, this.encoding));
    return this.files.get(path);
  }
}
