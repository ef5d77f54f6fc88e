/** `pdbg specialize`: prints the program that is left when some inputs are fixed. */

import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import { parseFix } from '../../analysis/specialize/inputs.ts';
import { specialize } from '../../analysis/specialize/specialize.ts';
import { encodeText } from '../../base/text/encoding.ts';
import { complete } from '../../base/work.ts';
import { printBytes, tell } from '../../host/streams.ts';
import { SourceEditor } from '../../language/syntax/edit.ts';
import { loadProgram } from './loading.ts';
import { REPEATED, withSource } from './options.ts';
import { defineSubcommand } from './subcommand.ts';

export const subcommand = defineSubcommand({
  options: (yargs) =>
    withSource(yargs)
      .option('fix', { ...REPEATED, describe: 'NAME=VALUE: every read of that variable gives that value' })
      .option('diff', { type: 'boolean', describe: 'show what changed, in place of the program' }),
  run(args) {
    const fixes = (args.fix ?? []).map(parseFix);
    const original = loadProgram(args);
    const { program, statements, setbacks } = complete(specialize(original, fixes));
    const [{ path, text }] = program.checked.files;
    if (args.diff) {
      const [{ files, inclusions }] = original.checked.parsed;
      const whole = new SourceEditor(inclusions).render(files[0]).text;
      const name = encodeText(path, 'utf-8');
      printBytes(
        createTwoFilesPatch(name, name, whole, text, 'original', 'residual', { headerOptions: FILE_HEADERS_ONLY }),
      );
    } else printBytes(text);
    for (const setback of setbacks) tell(`${path}: ${setback}`);
    tell(
      `${path}: ${statements.before} ${statements.before === 1 ? 'statement' : 'statements'} before, ${statements.after} after`,
    );
    return 0;
  },
});
