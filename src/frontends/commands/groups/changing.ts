/** The commands that change the run, the program or the disk. */

import { parseFix } from '../../../analysis/specialize/inputs.ts';
import { UsageError } from '../../../base/errors.ts';
import type { Work } from '../../../base/work.ts';
import type { Debugger } from '../../../debugger/debugger.ts';
import { type Command, inGroup, moved } from '../command.ts';
import { counted } from '../formatting.ts';
import type { Reply } from '../reply.ts';

/** The first `:=` that is not in a string. */
const ASSIGNMENT = /^((?:[^':]|'[^']*')+):=(.*?);?$/s;

/** Blanks separate fixes, but not within a string or brackets. */
const FIX = /(?:'[^']*'|\[[^\]]*\]|\s*=\s*(?![\w.[\]]+=)|\S)+/g;

function* specialize(session: Debugger, argument: string): Work<Reply> {
  if (argument.toLowerCase() === 'off') {
    session.specializer.release();
    return moved(session, ['restarted: the whole program runs']);
  }
  const fixes = (argument.match(FIX) ?? []).map((text) => parseFix(text.replace(/\s*=\s*/, '=')));
  const { before, after } = yield* session.specializer.fix(fixes);
  return moved(session, [`restarted: ${counted(after, 'statement')} in the place of ${before}`]);
}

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
    name: 'specialize',
    aliases: ['specialise'],
    usage: '[NAME=VALUE…] | off',
    summary: 'restart, with only the program that these inputs leave; it reads the other inputs from the start',
    activity: 'specialising',
    words: ['off'],
    run: specialize,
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
