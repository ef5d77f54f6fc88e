/** A folder of tests on the disk. */

import { readdirSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { TestCase } from '../api/run-case.ts';
import { type FoundTests, findTests, type TestFiles } from '../api/test-folder.ts';
import { UsageError } from '../base/errors.ts';
import { savedBytes } from '../base/text/encoding.ts';
import { readData } from './files.ts';
import { errorCode } from './streams.ts';

const MOST_FILES = 20_000;
/** What file managers and archivers leave behind. */
const LITTER = /^(\..*|__MACOSX|thumbs\.db|desktop\.ini)$/i;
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
      throw new UsageError(`${root} has more than ${MOST_FILES} files, which is the limit for a folder of tests`);
    }
  }
  return files;
}

export function openTestFolder(path: string, needsAnswers: boolean): TestFolder {
  try {
    return { path, ...findTests(path, filesBelow(path), needsAnswers) };
  } catch (error) {
    const code = errorCode(error);
    throw code === undefined ? error : new UsageError(`cannot read the tests in ${path}: ${CAUSES[code] ?? code}`);
  }
}

export function readTest({ path }: Pick<TestFolder, 'path'>, { name, input, answer }: TestFiles): TestCase {
  const expected = answer === undefined ? undefined : savedBytes(readData(join(path, answer)));
  return { name, input: readData(join(path, input)), expected };
}
