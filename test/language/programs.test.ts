// Each program in programs/ exercises one part of the language. Beside it is what Free Pascal's build of it prints.
import { expect, test } from 'vitest';
import { describePrograms } from '../support/programs.ts';
import { run } from '../support/run.ts';

describePrograms(new URL('programs/', import.meta.url));

test('readln gives a notice when a line does not fit its last variable, and read does not', () => {
  const source = 'var s, t: string[3]; begin read(s); readln(t);\nreadln(s);\nreadln(s) end.';
  const { notices } = run(source, { input: 'abcdef\nabc  \nabcde\n' });
  expect(notices).toEqual([
    { kind: 'truncation', line: 3, message: expect.stringContaining('5 characters is cut to 3') },
  ]);
});
