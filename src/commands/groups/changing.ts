/** The commands that change the run, the program or the disk. */

import { UsageError } from '../../syntax/diagnostic.ts';
import { type Command, inGroup, moved } from '../command.ts';

/** The first `:=` that is not in a string. */
const ASSIGNMENT = /^((?:[^':]|'[^']*')+):=(.*?);?$/s;

export const CHANGE_COMMANDS: readonly Command[] = inGroup('Change', [
  {
    name: 'set',
    usage: 'VAR := EXPR',
    summary: 'change a variable, and drop the recorded future',
    run(session, argument) {
      const [, place, value] = ASSIGNMENT.exec(argument)?.map((part) => part.trim()) ?? [];
      if (!place || !value) throw new UsageError('set takes an assignment, such as: set n := 5');
      return { text: `${place} = ${session.assign(place, value)}` };
    },
  },
  {
    name: 'write-files',
    summary: 'save the files that the program has written, as they are at this position',
    run({ console }) {
      const paths = console.saveFiles();
      return { text: paths.length > 0 ? `saved ${paths.join(', ')}` : 'the program has written no file so far', paths };
    },
  },
  {
    name: 'reload',
    summary: 'compile the source again, and run it on the same input to the same place',
    *run(session) {
      return moved(session, ['reloaded', ...(yield* session.reload())]);
    },
  },
]);
