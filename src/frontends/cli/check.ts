/** `pdbg check`: says which run-time checks can never fail, which may, and which must, and lists Pascal's traps. */

import { check } from '../../api/check.ts';
import { complete } from '../../base/work.ts';
import { print } from '../../host/streams.ts';
import { loadProgram } from './loading.ts';
import { single, withSource } from './options.ts';
import { defineSubcommand } from './subcommand.ts';

export const subcommand = defineSubcommand({
  options: (yargs) =>
    withSource(yargs)
      .option('at', { ...single('at', String), describe: "show the variables' intervals on entry to this line" })
      .option('all', { type: 'boolean', describe: 'also list possible overflows and reads of unassigned variables' })
      .option('iterations', { type: 'boolean', describe: 'show how the intervals are found, round by round' })
      .option('json', { type: 'boolean', describe: 'print every check as JSON' }),

  run(args) {
    const report = complete(check(loadProgram(args), args));
    print(`${args.json ? JSON.stringify(report.findings) : report.text}\n`);
    return report.hasCertainError ? 1 : 0;
  },
});
