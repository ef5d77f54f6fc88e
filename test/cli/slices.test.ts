import { expect, test } from 'vitest';
import { pdbg } from '../support/cli.ts';

const FILES = {
  'p.pas': `var n, i: integer;
procedure show; begin writeln(i) end;
begin
  read(n);
  for i := 1 to n do
    show
end.`,
  'two.in': '2',
};

const DYNAMIC = ['slice', 'p.pas', '--line', '2', '--dynamic'];

test('an emitted dynamic slice stops at its occurrence', () => {
  const { out } = pdbg([...DYNAMIC, '--input', 'two.in', '--occurrence', '1', '--emit'], FILES);
  expect(pdbg(['run', 'slice.pas'], { 'slice.pas': out }, '2')).toMatchObject({ code: 0, out: '1\n' });
});

test('a graph of one routine is shaded by a dynamic slice', () => {
  const options = ['--kind', 'cfg', '--routine', 'SHOW', '--format', 'json', '--input', 'two.in'];
  expect(JSON.parse(pdbg(['graph', ...DYNAMIC.slice(1), ...options], FILES).out).nodes).toMatchObject([
    { kind: 'entry', text: 'show' },
    { kind: 'statement', line: 2, text: 'writeln(i)', slice: 'criterion' },
    { kind: 'exit' },
  ]);
});

test.each([
  [DYNAMIC, /p\.pas:4:3: the run reads input: give a file of it with --input/],
  [[...DYNAMIC, '--input', 'two.in', '--occurrence', '3'], /line 2 runs only twice/],
  [['slice', 'p.pas', '--line', '2', '--relevant'], /--relevant needs --dynamic/],
  [['graph', 'p.pas', '--kind', 'cfg', '--routine', 'shaw'], /there is no routine shaw: there are .*show/],
])('%j is refused', (args, message) => {
  expect(pdbg(args, FILES)).toMatchObject({ code: 2, err: expect.stringMatching(message) });
});
