import { expect, test } from 'vitest';
import { complete } from '../../src/base/work.ts';
import { openDebugger } from '../support/debugger.ts';

const RISKY = `var a: array[1..10] of integer; i, n: integer;
begin
  readln(n);
  for i := 1 to 10 do
    a[i] := 0; {#safe}
  if i > 10 then
    writeln('never'); {#never}
  a[n] := 1 {#risk}
end.`;

test('an analysis that is dropped goes on where it was, and then marks lines and values', () => {
  const { run, session, line } = openDebugger(RISKY, { input: '11\n' });
  const marksOf = (name) => session.sources.marks('main.pas', line(name), line(name))[0];
  expect(marksOf('risk').findings).toEqual([]);
  while (!session.sources.analyze().next().done) run('until #safe', 'restart');
  expect([marksOf('safe').findings, marksOf('never').dead]).toEqual([[], 'unreachable']);
  run('until #safe');
  expect(session.values.variables()[0].variables.map(({ interval }) => interval)).toEqual([
    undefined,
    '1..10',
    undefined,
  ]);
  const [{ kind, predicate }] = marksOf('risk').findings;
  expect([kind, run(`detect ${predicate}`, 'continue').reason]).toEqual(['maybe', 'predicate']);
});

test('what was found is forgotten when the program changes', () => {
  const { run, edit, session, line } = openDebugger(RISKY);
  const findings = () => session.sources.marks('main.pas', line('risk'), line('risk'))[0].findings;
  complete(session.sources.analyze());
  edit((text) => text.replace('readln(n)', 'n := 0'));
  run('reload');
  expect(findings()).toEqual([]);
  complete(session.sources.analyze());
  expect(findings()).toMatchObject([{ kind: 'error' }]);
});
