/** The commands that work with a folder of tests. */

import { type Command, inGroup, moving } from '../command.ts';
import { tabulate } from '../formatting.ts';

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
]);
