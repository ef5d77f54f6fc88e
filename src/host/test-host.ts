/** Node's host for tests: worlds in which a program can read no answer, and the user's commands. */

import { realpathSync } from 'node:fs';
import { dirname, resolve, sep } from 'node:path';
import type { SourceDisk } from '../api/compile.ts';
import type { TestHost } from '../api/run-case.ts';
import { type Console, type FileSystem, ioError, type World } from '../api/world.ts';
import type { Bytes } from '../base/source.ts';
import { runCommand } from './commands.ts';
import { SOURCE_DISK } from './files.ts';
import { nodeWorld } from './world.ts';

/** The paths of files and folders that no program under test may read. */
export type Secrets = readonly string[];

const NO_CONSOLE: Console = { read: () => new Uint8Array(), print() {}, printError() {}, sleep() {} };
/** `randomize` takes the same seed in every test, so that a verdict can be had again. */
const SEED = 1;
const ACCESS_DENIED = 5;

/** With links followed, since a link may lead out of a folder. */
export function realPathOf(path: string | Buffer): string | undefined {
  try {
    return realpathSync.native(path);
  } catch {
    return undefined;
  }
}

function isWithin(path: string, folder: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

/** The folders above `home` can be seen, but not their other contents, so that a path through them can be followed. */
function confined(files: FileSystem, home: string, secrets: readonly string[]): FileSystem {
  const sightOf = (path: Bytes): 'open' | 'passage' | undefined => {
    const real = realPathOf(Buffer.from(path, 'latin1'));
    if (real === undefined) return undefined;
    if (isWithin(home, real)) return 'passage';
    return isWithin(real, home) && !secrets.some((secret) => isWithin(real, secret)) ? 'open' : undefined;
  };
  return {
    ...files,
    inspect: (path) => (sightOf(path) ? files.inspect(path) : undefined),
    list: (folder) => (sightOf(folder) ? files.list(folder).filter((name) => sightOf(`${folder}/${name}`)) : []),
    read(path) {
      if (sightOf(path) === 'open') return files.read(path);
      throw ioError(ACCESS_DENIED, `cannot read ${path}: a program under test sees only its own folder`);
    },
  };
}

/** `parameters` are those of a run that is not confined. A confined one has its own name and the same arguments. */
export function nodeTestHost(parameters: readonly string[], secrets: Secrets): TestHost {
  const hidden = secrets.flatMap((path) => realPathOf(path) ?? []);
  const worlds = new Map<string, World>();
  const confine = (programPath: string): World => {
    const home = realPathOf(dirname(programPath)) ?? resolve(dirname(programPath));
    const world = nodeWorld([programPath, ...parameters.slice(1)], home);
    return {
      files: confined(world.files, home, hidden),
      console: NO_CONSOLE,
      parameters: world.parameters,
      environment: () => '',
      now: world.now,
      seed: () => SEED,
    };
  };
  return {
    world: nodeWorld(parameters),
    runCommand,
    confinedWorld(programPath) {
      const world = worlds.get(programPath) ?? confine(programPath);
      worlds.set(programPath, world);
      return world;
    },
  };
}

/** Where a program under test finds its includes and units: anywhere but in these files. */
export function diskWithout(files: Secrets): SourceDisk {
  const hidden = new Set(files.flatMap((path) => realPathOf(path) ?? []));
  return { ...SOURCE_DISK, read: (path) => (hidden.has(realPathOf(path) ?? '') ? undefined : SOURCE_DISK.read(path)) };
}
