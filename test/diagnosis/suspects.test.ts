import { expect, test } from 'vitest';
import { Cancelled, cancel, complete } from '../../src/base/work.ts';
import { diagnosed, ranking, suspectsOf } from './support.ts';

const summing = (body: string, declarations = '') =>
  `var i, n, sum: integer; ${declarations}\nbegin n := 200;\n${body};\nwriteln(sum) end.`;

/** `{cause}` marks the line that should come first. */
test.each([
  ['`n` in place of `n - 1`', '20100', summing('for i := 1 to n - 1 do {cause}\nsum := sum + i')],
  ['`sum + i` in place of `sum + n`', '20100', summing('for i := 1 to n do\nsum := sum + n {cause}')],
  ['removing the ;', '20100', summing('for i := 1 to n do; {cause}\nsum := sum + i')],
  ['putting line 5 inside', '20100', summing('while i < n do {cause}\n  i := i + 1;\n  sum := sum + i')],
  ['adding `i := i + 1`', '19900', summing('while i < n do begin\nsum := sum + i; {cause}\nend')],
  ['putting var before', '200', summing('add(sum)', '\nprocedure add(s: integer); {cause} begin\ns := s + n\nend;')],
  ['removing the local sum', '200', summing('add', '\nprocedure add; var sum: integer; {cause} begin\nsum := n\nend;')],
  ['`longint` in place of `integer`', '40000', summing('sum := n * n', '{cause}')],
  ["`write('Sum ')` in place", 'Sum 0', summing("write('Sun ') {cause}")],
  ["adding `write('n? ')`", 'n? 200\n0', summing('readln(i); {cause}\nsum := 0;\nwriteln(n)')],
])('%s', (reason, expected, source) => {
  const line = source.split('\n').findIndex((text) => text.includes('{cause}')) + 1;
  expect(suspectsOf(source, expected, { maxSteps: 5000 })[0]).toEqual({
    line,
    reason: expect.stringContaining(reason),
  });
});

test('experiments that are cancelled go on where they were, and leave the run alone', () => {
  const source = summing('for i := 1 to n do\nsum := sum + n');
  const { localizer, recorded } = diagnosed(source, '20100');
  const { time } = recorded.timeline.execution;
  const work = localizer.experiment();
  while (localizer.budget.spent < 1_000_000) expect(work.next().done).toBe(false);
  expect(() => cancel(work)).toThrow(Cancelled);
  expect(recorded.timeline.execution.time).toBe(time);
  complete(localizer.experiment());
  expect(ranking(localizer)).toEqual(suspectsOf(source, '20100'));
});

test('a fault in a unit', () => {
  const files = {
    'lib.pas':
      'unit lib; interface function twice(n: longint): longint; implementation\nfunction twice(n: longint): longint;\nbegin twice := n + 2 end; end.',
  };
  expect(suspectsOf('uses lib; begin writeln(twice(21)) end.', '42', { files })[0].reason).toMatch(/n \* 2|n \+ n/);
});
