/** The copy of pdbg inside the extension. It runs on the editor's own Node. */

import { execFile } from 'node:child_process';
import { dirname } from 'node:path';
import * as vscode from 'vscode';

const MAX_OUTPUT_BYTES = 2 ** 28;

/** It makes the editor's executable behave as plain Node. */
const AS_NODE = { ELECTRON_RUN_AS_NODE: '1' };

export interface Printed {
  readonly output: string;
  readonly errors: string;
}

export function isPascal({ languageId, uri }: vscode.TextDocument): boolean {
  return uri.scheme === 'file' && (languageId === 'pascal' || languageId === 'objectpascal');
}

export class Pdbg {
  constructor(private readonly entry: string) {}

  adapter(): vscode.DebugAdapterExecutable {
    return new vscode.DebugAdapterExecutable(process.execPath, [this.entry, 'dap'], { env: AS_NODE });
  }

  /** Runs a subcommand on a program, in its folder. An exit code other than 0 is an answer, not a failure. */
  run(subcommand: string, program: string, options: readonly string[], signal: AbortSignal): Promise<Printed> {
    const settings = {
      cwd: dirname(program),
      env: { ...process.env, ...AS_NODE },
      maxBuffer: MAX_OUTPUT_BYTES,
      signal,
    };
    return new Promise((resolve) => {
      execFile(process.execPath, [this.entry, subcommand, program, ...options], settings, (error, output, errors) =>
        resolve({ output, errors: errors || (output === '' ? (error?.message ?? '') : '') }),
      );
    });
  }
}
