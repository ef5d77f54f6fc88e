/** `pdbg infer`: prints a predicate file that held on some good runs. */

import { infer } from '../../api/infer.ts';
import { complete } from '../../base/work.ts';
import { readData } from '../../host/files.ts';
import { print, tell } from '../../host/streams.ts';
import { nodeWorld } from '../../host/world.ts';
import { withInputFile } from './judge-options.ts';
import { loadProgram } from './loading.ts';
import { REPEATED, single, withRunLimits, withSource } from './options.ts';
import { defineSubcommand } from './subcommand.ts';

export const subcommand = defineSubcommand({
  options: (yargs) =>
    withRunLimits(withInputFile(withSource(yargs)))
      .option('input', { ...REPEATED, describe: 'a file of input on which the program works; give several if you can' })
      .option('at', { ...single('at', String), describe: 'look only at the statement on this LINE' }),
  run(args) {
    const program = loadProgram(args);
    const inputs = args.input?.map((name) => ({ name, input: readData(name) }));
    const request = { inputs, inputFile: args.inputFile, at: args.at, maxSteps: args.maxSteps };
    const { predicates, warnings } = complete(infer(program, request, nodeWorld([args.file])));
    for (const warning of warnings) tell(warning);
    print(predicates);
    return 0;
  },
});
