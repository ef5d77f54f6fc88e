/** The files that a user of the library lets a program see, and the world in which it then runs. */

import { posix } from 'node:path';
import type { Bytes } from '../../base/source.ts';
import { decodeText, encodeText } from '../../base/text/encoding.ts';
import { ioError, type World } from '../world.ts';

/** A folder that can only be read. Paths are relative to it, with `/` between their parts, and `.` is the folder itself. */
export interface Host {
  /** The file's content, or undefined if there is no such file. */
  read(path: string): Uint8Array | undefined;
  /** The names in a folder, or undefined if there is no such folder. */
  list(path: string): readonly string[] | undefined;
}

/** Text is UTF-8. */
export type Content = string | Uint8Array;

export function bytesOf(content: Content): Uint8Array {
  return typeof content === 'string' ? Buffer.from(content) : content;
}

/** A host with these files, by path. */
export function memoryHost(files: Readonly<Record<string, Content>>): Host {
  const contents = new Map(Object.entries(files).map(([path, content]) => [posix.normalize(path), bytesOf(content)]));
  return {
    read: (path) => contents.get(posix.normalize(path)),
    list(path) {
      const prefix = posix.join(path, '/').replace(/^\.\/$/, '');
      const inside = [...contents.keys()].filter((each) => each.startsWith(prefix));
      const names = new Set(inside.map((each) => each.slice(prefix.length).split('/')[0]));
      return names.size > 0 || prefix === '' ? [...names] : undefined;
    },
  };
}

/** No path leads out of the host's folder, whatever `..` or `/` a program writes. */
export function confined(host: Host = memoryHost({})): Host {
  const within = (path: string): string => posix.join('/', path.replaceAll('\\', '/')).slice(1) || '.';
  return { read: (path) => host.read(within(path)), list: (path) => host.list(within(path)) };
}

function refuse(): never {
  throw ioError(5, 'the files of a host can only be read');
}

/** What the program writes stays in memory. Its clock stands still and its seed is fixed, so every run is the same. */
export function worldOf(host: Host | undefined, name: string): World {
  const { read, list } = confined(host);
  const text = (path: Bytes): string => decodeText(path, 'utf-8');
  return {
    files: {
      directory: '/',
      inspect(path) {
        if (path === '/' || list(text(path))) return { directory: true, size: 0, modified: 0 };
        const content = read(text(path));
        return content && { directory: false, size: content.length, modified: 0 };
      },
      list: (path) => list(text(path))?.map((each) => encodeText(each, 'utf-8')) ?? [],
      read: (path) => read(text(path)) ?? new Uint8Array(),
      write: refuse,
      rename: refuse,
      remove: refuse,
      makeDirectory: refuse,
    },
    console: { read: () => new Uint8Array(), print() {}, printError() {}, sleep() {} },
    parameters: [encodeText(name, 'utf-8')],
    environment: () => '',
    now: () => Date.UTC(2000, 0, 1),
    seed: () => 1,
  };
}
