/** The commands that change the run, the program or the disk. */

import { parseFix } from '../../../api/fixes.ts';
import { UsageError } from '../../../base/errors.ts';
import { type Command, inGroup, moving } from '../command.ts';

/** The first `:=` that is not in a string. */
const ASSIGNMENT = /^((?:[^':]|'[^']*')+):=(.*?);?$/s;

/** Blanks separate fixes, but not within a string or brackets. */
const FIX = /(?:'[^']*'|\[[^\]]*\]|\s*=\s*(?![\w.[\]]+=)|\S)+/g;

const specialize = moving(({ session: { program } }, argument) => {
  if (argument.toLowerCase() === 'off') return program.unspecialize();
  const words: string[] = argument.match(FIX) ?? [];
  const fixes = words.filter((word) => word !== '--same-input').map((text) => parseFix(text.replace(/\s*=\s*/, '=')));
  return program.specialize(fixes, { sameInput: words.includes('--same-input') });
});

export const CHANGE_COMMANDS: readonly Command[] = inGroup('Change', [
  {
    name: 'set',
    usage: 'VAR := EXPR',
    summary: 'change a variable, and drop the recorded future',
    *run({ session, frame }, argument) {
      const [, place, value] = ASSIGNMENT.exec(argument)?.map((part) => part.trim()) ?? [];
      if (!place || !value) throw new UsageError('set takes an assignment, such as: set n := 5');
      return { text: `${place} = ${yield* session.values.assign(place, value, frame)}` };
    },
  },
  {
    name: 'specialize',
    aliases: ['specialise'],
    usage: '[--same-input] [NAME=VALUE…] | off',
    summary: 'restart, with only the program that these inputs leave; --same-input skips what their reads took',
    words: ['--same-input', 'off'],
    run: specialize,
  },
  {
    name: 'write-files',
    summary: 'save the files that the program has written, as they are at this position',
    run({ session: { console } }) {
      const paths = console.saveFiles();
      return { text: paths.length > 0 ? `saved ${paths.join(', ')}` : 'the program has written no file so far', paths };
    },
  },
  {
    name: 'reload',
    summary: 'compile the source again, and run it on the same input to the same place',
    run: moving(({ session }) => session.program.reload()),
  },
]);
