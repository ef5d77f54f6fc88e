/** Saves the reports that a user asks for. */

import { accessSync, constants, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { UsageError } from '../base/errors.ts';
import { errorCode } from './streams.ts';
import { realPathOf } from './test-host.ts';

const PASCAL = /\.(pas|pp|p|lpr|dpr|inc)$/i;
const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such folder',
  EACCES: 'permission is denied',
  ENOSPC: 'the disk is full',
};

function writing(path: string, write: () => void): void {
  try {
    write();
  } catch (error) {
    const code = errorCode(error);
    throw code === undefined ? error : new UsageError(`cannot write ${path}: ${CAUSES[code] ?? code}`);
  }
}

/** Before a long run. A forgotten file name after an option must not cost the program or the test that follows it. */
export function checkWritable(path: string, inputs: readonly (string | undefined)[]): void {
  const real = realPathOf(path);
  if (PASCAL.test(path) || (real !== undefined && inputs.some((it) => it !== undefined && realPathOf(it) === real))) {
    throw new UsageError(`a report would replace ${path}: give it another name`);
  }
  if (real !== undefined && statSync(real).isDirectory()) throw new UsageError(`cannot write ${path}: it is a folder`);
  writing(path, () => accessSync(real ?? dirname(path), constants.W_OK));
}

export function writeReport(path: string, text: string): void {
  writing(path, () => writeFileSync(path, text));
}
