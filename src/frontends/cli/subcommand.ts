/** What the module of each subcommand exports. */

import type { ArgumentsCamelCase, Argv } from 'yargs';

export interface Subcommand<Options = object> {
  options(yargs: Argv): Argv<Options>;
  /** Gives the exit code. */
  run(args: ArgumentsCamelCase<Options>): number | Promise<number>;
}

/** Lets the type of `args` be inferred from the options. */
export function defineSubcommand<Options>(subcommand: Subcommand<Options>): Subcommand<Options> {
  return subcommand;
}
