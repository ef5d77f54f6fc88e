/** The commands that work with tests, with a smaller input, and with a run that is too slow. */

import { type Command, inGroup, moved, moving, switchedTo } from '../command.ts';
import { tabulate } from '../formatting.ts';
import { formatProfile } from '../profile-text.ts';

const LONGEST_INPUT_SHOWN = 300;

export const TEST_COMMANDS: readonly Command[] = inGroup('Find the cause', [
  {
    name: 'tests',
    summary: 'run the program on every test, and list the verdicts',
    *run({ session }) {
      const { results, summary } = yield* session.tests.runAll();
      const rows = results.map(({ test, verdict, steps, message }) => [test, verdict, `${steps} steps`, message]);
      return { text: `${tabulate(rows)}\n${summary}`, results };
    },
  },
  {
    name: 'test',
    usage: 'NAME',
    summary: 'restart on a test, and go to its symptom',
    run: moving(({ session }, name) => session.tests.open(name)),
  },
  {
    name: 'expect',
    usage: 'FILE',
    summary: 'take the right output from a file, and go to the symptom',
    run: moving(({ session }, path) => session.tests.expect(path)),
  },
  {
    name: 'shrink',
    summary: 'restart on a smaller input that fails in the same way, and go to its symptom',
    *run({ session: { tests } }) {
      const reply = moved(yield* tests.shrink());
      const input = tests.input();
      const isShort = input.length <= LONGEST_INPUT_SHOWN;
      return { ...reply, text: isShort ? `${reply.text}\n${input.trimEnd()}` : reply.text, input };
    },
  },
  {
    name: 'save-input',
    usage: 'FILE',
    summary: 'save the input, such as a shrunk one, in a new file',
    run({ session }, path) {
      session.tests.saveInput(path);
      return { text: `saved ${path}`, paths: [path] };
    },
  },
  {
    name: 'profile',
    usage: '[off]',
    summary: 'show the lines and routines that took the most steps, in all that has run',
    words: ['off'],
    *run({ session: { tests, sources } }, argument) {
      if (!switchedTo(argument, false)) {
        tests.hideProfile();
        return { text: '' };
      }
      const profile = yield* tests.profile();
      return { text: formatProfile(profile, ({ file, line }) => sources.text(file).lines[line - 1] ?? ''), ...profile };
    },
  },
]);
