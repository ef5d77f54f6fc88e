/** Runs the command line that the user gave for a reference, a generator, a checker or a validator. */

import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { CommandRequest, ToolOutcome } from '../api/run-case.ts';
import { UsageError } from '../base/errors.ts';
import { errorCode } from './streams.ts';

const TIME_LIMIT_SECONDS = 60;
const MAX_OUTPUT_BYTES = 256 * 2 ** 20;
const LONGEST_COMPLAINT = 200;
const IS_WINDOWS = process.platform === 'win32';
/** The exit codes by which a shell says that it could not start the command. */
const NOT_STARTED = IS_WINDOWS ? [9009] : [126, 127];

function quoted(path: string): string {
  return IS_WINDOWS ? `"${path}"` : `'${path.replaceAll("'", "'\\''")}'`;
}

export function runCommand(command: string, { input, arguments: given = [] }: CommandRequest): ToolOutcome {
  // These are slow to load, and most starts of the debugger need neither.
  const require = createRequire(import.meta.url);
  const { spawnSync } = require('node:child_process') as typeof import('node:child_process');
  const { tmpdir } = require('node:os') as typeof import('node:os');
  let folder: string | undefined;
  try {
    const words = given.map((argument, index) => {
      if (typeof argument === 'number') return String(argument);
      folder ??= mkdtempSync(join(tmpdir(), 'pdbg-'));
      writeFileSync(join(folder, `${index + 1}.txt`), argument);
      return quoted(join(folder, `${index + 1}.txt`));
    });
    const { status, signal, stdout, stderr, error } = spawnSync([command, ...words].join(' '), {
      shell: true,
      input: input ?? '',
      timeout: TIME_LIMIT_SECONDS * 1000,
      maxBuffer: MAX_OUTPUT_BYTES,
      windowsHide: true,
    });
    const code = errorCode(error);
    if (code === 'ETIMEDOUT') return { output: '', problem: `it has not ended after ${TIME_LIMIT_SECONDS} seconds` };
    if (code === 'ENOBUFS') return { output: '', problem: `it printed more than ${MAX_OUTPUT_BYTES / 2 ** 20} MB` };
    // A command may end without reading its input.
    if (code !== undefined && code !== 'EPIPE' && code !== 'EOF')
      throw new UsageError(`cannot run "${command}" (${code})`);
    const complaint = stderr.toString().trim().split(/\r?\n/).at(-1)?.slice(0, LONGEST_COMPLAINT);
    if (status !== null && NOT_STARTED.includes(status)) throw new UsageError(`cannot run "${command}": ${complaint}`);
    const ending = signal ?? `exit code ${status}`;
    const problem = status === 0 ? undefined : complaint ? `${ending}: ${complaint}` : ending;
    return { output: stdout.toString('latin1'), problem };
  } finally {
    if (folder !== undefined) rmSync(folder, { recursive: true, force: true });
  }
}
