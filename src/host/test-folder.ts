/** A folder of tests, or of programs to test, on the disk. */

import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { TestCase } from '../api/run-case.ts';
import { type FoundTests, findTests, type TestFiles } from '../api/test-folder.ts';
import { UsageError } from '../base/errors.ts';
import { savedBytes } from '../base/text/encoding.ts';
import { readData, SOURCE_DISK } from './files.ts';
import { errorCode } from './streams.ts';

const MOST_FILES = 20_000;
/** What file managers and archivers leave behind. */
const LITTER = /^(\..*|__MACOSX|thumbs\.db|desktop\.ini)$/i;
const PROGRAM_FILE = /\.(pas|pp|lpr|dpr)$/i;
const UNIT = /^\s*unit\s+[\w.]+\s*;/im;
const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such folder',
  ENOTDIR: 'it is not a folder',
  EACCES: 'permission is denied',
};

export interface TestFolder extends FoundTests {
  readonly path: string;
}

function filesBelow(root: string): string[] {
  const files: string[] = [];
  const visited = new Set<string>();
  const folders = [''];
  for (const folder of folders) {
    const real = realpathSync(join(root, folder));
    if (visited.has(real)) continue;
    visited.add(real);
    for (const name of readdirSync(real).filter((it) => !LITTER.test(it))) {
      if (statSync(join(real, name), { throwIfNoEntry: false })?.isDirectory()) folders.push(`${folder}${name}/`);
      else files.push(folder + name);
    }
    if (files.length + folders.length > MOST_FILES) {
      throw new UsageError(`${root} has more than ${MOST_FILES} files, which is the limit`);
    }
  }
  return files;
}

function listing(path: string): string[] {
  try {
    return filesBelow(path);
  } catch (error) {
    const code = errorCode(error);
    throw code === undefined ? error : new UsageError(`cannot read the folder ${path}: ${CAUSES[code] ?? code}`);
  }
}

export function openTestFolder(path: string, needsAnswers: boolean): TestFolder {
  return { path, ...findTests(path, listing(path), needsAnswers) };
}

/** A file is itself. A folder is the programs below it, without their units. */
export function programsAt(path: string): string[] {
  if (!existsSync(path)) throw new UsageError(`cannot read ${path}: there is no such file`);
  if (!statSync(path).isDirectory()) return [path];
  const isUnit = (file: string): boolean => UNIT.test(savedBytes(SOURCE_DISK.read(file) ?? new Uint8Array()));
  const files = listing(path)
    .filter((file) => PROGRAM_FILE.test(file))
    .map((file) => join(path, file));
  const programs = files.filter((file) => !isUnit(file)).sort(new Intl.Collator('en', { numeric: true }).compare);
  if (programs.length === 0) throw new UsageError(`the folder ${path} has no Pascal program`);
  return programs;
}

export function readTest({ path }: Pick<TestFolder, 'path'>, { name, input, answer }: TestFiles): TestCase {
  const expected = answer === undefined ? undefined : savedBytes(readData(join(path, answer)));
  return { name, input: readData(join(path, input)), expected };
}
