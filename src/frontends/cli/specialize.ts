/** `pdbg specialize`: prints the program that is left when some inputs are fixed. */

import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import { specialize } from '../../api/specialize.ts';
import { encodeText } from '../../base/text/encoding.ts';
import { complete } from '../../base/work.ts';
import { printBytes, tell } from '../../host/streams.ts';
import { loadProgram } from './loading.ts';
import { REPEATED, withSource } from './options.ts';
import { defineSubcommand } from './subcommand.ts';

export const subcommand = defineSubcommand({
  options: (yargs) =>
    withSource(yargs)
      .option('fix', { ...REPEATED, describe: 'NAME=VALUE: every read of that variable gives that value' })
      .option('same-input', { type: 'boolean', describe: "keep the fixed variables' reads, so the same input fits" })
      .option('diff', { type: 'boolean', describe: 'show what changed, in place of the program' }),
  run(args) {
    const { file: path, fix = [], diff, sameInput } = args;
    const { residual, original, statements, setbacks } = complete(specialize(loadProgram(args), fix, { sameInput }));
    const name = encodeText(path, 'utf-8');
    const options = { headerOptions: FILE_HEADERS_ONLY };
    printBytes(diff ? createTwoFilesPatch(name, name, original, residual, 'original', 'residual', options) : residual);
    for (const setback of setbacks) tell(`${path}: ${setback}`);
    tell(
      `${path}: ${statements.before} ${statements.before === 1 ? 'statement' : 'statements'} before, ${statements.after} after`,
    );
    return 0;
  },
});
