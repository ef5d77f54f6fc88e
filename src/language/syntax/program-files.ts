/** From the file that the user names, and the user's options, to the main file and the way to compile it. */

import { basename, dirname, extname } from 'node:path';
import { refuse, UsageError } from '../../base/errors.ts';
import type { Mode, SourceFile } from '../../base/source.ts';
import { findFolders, type SourceDisk, SourceFinder } from './files.ts';
import { placeOf, readProject } from './project.ts';
import type { CompileSettings, Engine } from './source-set.ts';

/** What the user may say about how to read and compile a program. */
export interface LoadOptions {
  /** The mode of each file that has no `{$mode}`. It overrides the project's, and that of the file's extension. */
  readonly mode?: Mode;
  /** Overrides the guess of each file's encoding. */
  readonly encoding?: string;
  /** The stack of Free Pascal's build, in megabytes. A run that would overflow it fails. */
  readonly stack?: number;
  readonly engine?: Engine;
  readonly forPrompt?: boolean;
  readonly postponesLacks?: boolean;
  /** Folders in which to look for units, and for includes. `dir/*` means each folder in `dir`. */
  readonly unitPath?: readonly string[];
  readonly includePath?: readonly string[];
  /** Symbols for `{$ifdef}`, each as `NAME` or `NAME:=VALUE`. */
  readonly define?: readonly string[];
}

export interface ProgramFiles {
  readonly main: SourceFile;
  readonly settings: CompileSettings;
  readonly finder: SourceFinder;
}

const MODE_BY_EXTENSION: Readonly<Record<string, Mode>> = { '.lpr': 'objfpc', '.dpr': 'delphi' };

/** `named` is a program, or a Lazarus project. */
export function programFiles(named: SourceFile, disk: SourceDisk, options: LoadOptions): ProgramFiles {
  const { encoding, stack, engine, forPrompt, postponesLacks, unitPath = [], includePath = [], define = [] } = options;
  const beside = new SourceFinder(disk, named.path, { encoding });
  const extension = extname(named.path);
  const isProject = extension.toLowerCase() === '.lpi';
  const hasProject = Object.hasOwn(MODE_BY_EXTENSION, extension.toLowerCase());
  const projectFile = isProject
    ? named
    : hasProject
      ? beside.findFile(`${basename(named.path, extension)}.lpi`)
      : undefined;
  const project = projectFile && readProject(projectFile);
  const main = isProject ? mainFileOf(named, project?.mainFile, beside) : named;
  const folders = (given: readonly string[], listed: readonly string[] = []): string[] => [
    ...given.flatMap((name) => requireFolders(name, disk)),
    ...listed.flatMap((name) => findFolders(name, dirname(named.path), disk)),
  ];
  const settings = {
    mode: options.mode ?? project?.mode ?? MODE_BY_EXTENSION[extension.toLowerCase()] ?? 'fpc',
    switches: project?.switches,
    defines: [...(project?.defines ?? []), ...define],
    ...(stack && { stackBytes: Math.floor(stack * 2 ** 20) }),
    ...(engine && { engine }),
    ...(forPrompt && { forPrompt }),
    ...(postponesLacks && { postponesLacks }),
  };
  const unitFolders = folders(unitPath, project?.unitPaths);
  const includeFolders = folders(includePath, project?.includePaths);
  return { main, settings, finder: new SourceFinder(disk, main.path, { encoding, unitFolders, includeFolders }) };
}

function mainFileOf(project: SourceFile, name: string | undefined, beside: SourceFinder): SourceFile {
  if (name === undefined) refuse(placeOf(project, '<Units'), 'the project names no main file');
  return beside.findFile(name) ?? refuse(placeOf(project, name), `the project's main file, ${name}, was not found`);
}

function requireFolders(name: string, disk: SourceDisk): string[] {
  const folders = findFolders(name, '.', disk);
  if (folders.length === 0 && !name.endsWith('*')) throw new UsageError(`there is no folder ${name} to look in`);
  return folders;
}
