/** `pdbg FILE`: the debugger, on the screen or under `--batch`. Only its options load with every subcommand. */

import { UsageError } from '../../base/errors.ts';
import { withJudging, withTests, withValidator } from './judge-options.ts';
import { REPEATED, single, wholeNumber, withInput, withPredicates, withRunLimits, withSource } from './options.ts';
import { defineSubcommand } from './subcommand.ts';

export const subcommand = defineSubcommand({
  options: (yargs) =>
    withValidator(withJudging(withTests(withRunLimits(withPredicates(withInput(withSource(yargs)))))))
      .option('expect', {
        ...single('expect', String),
        describe: 'a file with the right output: start where the run first differs',
      })
      .option('batch', { type: 'boolean', describe: 'run the -x commands with no screen' })
      .option('execute', { ...REPEATED, alias: 'x', describe: 'a debugger command for --batch' })
      .option('json', { type: 'boolean', describe: 'with --batch, print one line of JSON for each command' })
      .option('history-memory', {
        ...wholeNumber('history-memory', 1),
        describe: 'the megabytes that the recording of the run may take',
      }),
  async run(args) {
    if (!args.batch && (args.execute || args.json))
      throw new UsageError(`${args.json ? '--json' : '-x'} needs --batch`);
    if (args.batch) return (await import('./batch.ts')).runBatch(args);
    return (await import('./interactive.ts')).runInteractively(args);
  },
});
