/** `pdbg instrument`: prints the program with its predicates written in Pascal. */

import { instrument } from '../../api/instrument.ts';
import { printBytes } from '../../host/streams.ts';
import { loadProgram, readPredicates } from './loading.ts';
import { withPredicates, withSource } from './options.ts';
import { defineSubcommand } from './subcommand.ts';

export const subcommand = defineSubcommand({
  options: (yargs) => withPredicates(withSource(yargs)),
  run(args) {
    printBytes(instrument(loadProgram(args), readPredicates(args)));
    return 0;
  },
});
