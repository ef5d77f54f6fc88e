import { describe, expect, test } from 'vitest';
import { openDebugger } from '../support/debugger.ts';

const POWERS = `var greeting: string; n, x, y: longint;
function power(base, count: longint): longint;
begin
  if count = 0 then
    power := 1
  else
    power := base * power(base, count - 1) {#times}
end;
begin
  readln(greeting);
  readln(n);
  readln(x); {#read}
  if n < 0 then
    writeln('negative') {#negative}
  else begin
    y := power(x, n); {#call}
    writeln(greeting, y) {#write}
  end
end. {#end}`;

function specialized(...commands) {
  const bench = openDebugger(POWERS, { input: '3\n' });
  bench.run(...commands, "specialize greeting='it''s a = ' n=2");
  return bench;
}

test("the residual program is stepped by the original's lines and routines", () => {
  const { run } = specialized();
  expect(Array.from({ length: 5 }, () => run('step').at)).toEqual(['call', 'times', 'times', 'write', 'end']);
  expect(run('rs', 'rs', 'bt').frames.map(({ routine }) => routine)).toEqual(['power', 'power', 'main']);
  expect(run('continue').output).toBe("it's a = 9\n");
});

test('breakpoints carry over to every version, and one on a removed statement is inactive and stays', () => {
  const { run, session, line } = specialized('break #negative', 'break power');
  expect([1, 2, 3].map(() => run('continue').at)).toEqual(['times', 'times', 'end']);
  expect(session.sources.marks('main.pas', line('negative'), line('negative'))).toMatchObject([
    { dead: 'removed', breakpoint: 'inactive' },
  ]);
  expect(run('specialize off', 'breakpoints').text).not.toMatch(/inactive/);
});

test('predicates, history and slices work on it', () => {
  const { run, line } = specialized('detect zenka y = 8 after #call');
  expect(run('continue')).toMatchObject({
    at: 'call',
    message: expect.stringContaining(`after ${line('call')} fails`),
  });
  expect(run('goto-violation', 'history y').writes).toMatchObject([{ line: line('call'), value: '9' }]);
  expect(run('slice y --line #write').lines).toEqual(['times', 'read', 'call', 'write'].map(line));
  expect(run('delete', 'slice-only on', 'continue', 'print y').value).toBe('9');
});

test('the dialog is told the inputs, and a wrong value leaves the run as it was', () => {
  const { session, run, attempt } = specialized();
  expect(session.program.specialization().inputs.map(({ name, fixed }) => [name, fixed !== undefined])).toEqual([
    ['greeting', true],
    ['n', true],
    ['x', false],
  ]);
  run('step');
  expect(attempt('specialize n = many')).toMatchObject({ step: 1, error: expect.stringContaining('many') });
});

describe('the input that was given', () => {
  const SUM = `var mode, a, b: longint; p: ^longint;
begin
  readln(mode, a); readln(b);
  if mode = 2 then
    a := 0;
  writeln(a + b);
  new(p);
  dispose(p); {#dispose}
  writeln(p^)
end.`;

  test('still fits with --same-input', () => {
    const { run } = openDebugger(SUM, { input: '2 10\n5\n' });
    expect(run('specialize --same-input mode=1').text).not.toContain('warning');
    expect(run('continue').output).toBe('15\n');
  });

  test('is shifted without it, with a warning', () => {
    const { run } = openDebugger(SUM, { input: '2 10\n5\n' });
    expect(run('specialize mode=1').text).toContain('warning: this program does not read mode');
    expect(run('continue').output).toBe('7\n');
  });

  test("and a message names the original's lines", () => {
    const { run, line } = openDebugger(SUM, { input: '2 10\n5\n' });
    expect(run('specialize --same-input mode=1', 'continue').message).toContain(`line ${line('dispose')}`);
  });
});
