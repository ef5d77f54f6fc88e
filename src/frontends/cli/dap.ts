/** `pdbg dap`: the Debug Adapter Protocol, on standard input and output. */

import { relative } from 'node:path';
import type { Session } from '../../api/session.ts';
import { UsageError } from '../../base/errors.ts';
import { Adapter } from '../dap/adapter.ts';
import type { Launch } from '../dap/launch.ts';
import { EXIT } from './failure.ts';
import { openFiles } from './session.ts';
import { defineSubcommand } from './subcommand.ts';

/**
 * An adapter serves one editor's session, so the process itself can move to the program's folder. Messages
 * then name files briefly, as they do on the command line.
 */
function open({ program, args, cwd, ...options }: Launch): Session {
  try {
    process.chdir(cwd);
  } catch {
    throw new UsageError(`cannot run ${program}: there is no folder ${cwd}`);
  }
  return openFiles({ ...options, file: relative(cwd, program), '--': args });
}

export const subcommand = defineSubcommand({
  options: (yargs) => yargs,
  run() {
    new Adapter(open).start(process.stdin, process.stdout);
    return EXIT.success;
  },
});
