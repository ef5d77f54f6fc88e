/** `pdbg instrument`: prints the program with its predicates written in Pascal. */

import { instrument } from '../../analysis/predicates/instrument/instrument.ts';
import { UsageError } from '../../base/errors.ts';
import { printBytes } from '../../host/streams.ts';
import { loadProgram } from './loading.ts';
import { withPredicates, withSource } from './options.ts';
import { loadPredicates } from './predicates.ts';
import { defineSubcommand } from './subcommand.ts';

export const subcommand = defineSubcommand({
  options: (yargs) => withPredicates(withSource(yargs)),
  run(args) {
    const program = loadProgram(args);
    const predicates = loadPredicates(program, args);
    if (predicates.length === 0) {
      throw new UsageError(
        'there is no predicate to write: give --detect or --predicates, or put {@ … } in the source',
      );
    }
    printBytes(instrument(program, predicates));
    return 0;
  },
});
