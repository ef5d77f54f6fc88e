import { expect, test } from 'vitest';
import { openDebugger } from '../support/debugger.ts';

const LOGGER = `var f: text;
begin
  assign(f, 'log.txt'); append(f);
  writeln(f, 'one');
  writeln(f, 'two'); {#two}
  close(f)
end.`;

test('the disk changes only with write-files, which saves the files as they are at the position', () => {
  const { run, world, session } = openDebugger(LOGGER, { files: { 'log.txt': 'old\n' } });
  run('continue', 'restart', 'until #two');
  expect(session.console.writtenFiles()).toEqual([{ path: 'log.txt', size: 8, erased: false }]);
  expect(session.console.fileContent('log.txt')).toBe('old\none\n');
  expect(world.contents()['log.txt']).toBe('old\n');
  expect(run('write-files').paths).toEqual(['log.txt']);
  expect(world.contents()['log.txt']).toBe('old\none\n');
  run('restart', 'continue', 'write-files');
  expect(world.contents()['log.txt']).toBe('old\none\ntwo\n');
});

test('the input shows how far it has been read', () => {
  const { run, session } = openDebugger('var a, b: integer;\nbegin read(a); read(b) end.', { input: '12 34\n' });
  run('step');
  expect(session.console.input()).toMatchObject({ read: '12', unread: ' 34\n', closed: true });
});

test('a program that waits for a key says so', () => {
  const { run, session } = openDebugger('uses crt;\nbegin write(readkey) end.');
  expect([run('continue').reason, session.console.input().waitingFor]).toEqual(['input', 'key']);
  session.console.type('x');
  expect(run('resume')).toMatchObject({ reason: 'end', output: 'x' });
});

test('text is shown in the encoding of the source, and typed in it', () => {
  const { run, value } = openDebugger(
    "var s: string;\nbegin s := '\xcf\xf0\xe8\xe2\xe5\xf2, \xec\xe8\xf0'; write(s) end.",
  );
  expect(run('continue').output).toBe('Привет, мир');
  expect([value('s[1]'), value("pos('мир', s)")]).toEqual(["'П'", '9']);
});

test('the run can start again on a file of input, or on input that is typed afresh', () => {
  const source = 'var n: integer;\nbegin read(n); write(2 * n) end.';
  const { run } = openDebugger(source, { input: '1', files: { 'other.txt': '21' } });
  expect(run('continue', 'new-input other.txt', 'continue').output).toBe('42');
  expect(run('new-input', 'continue').reason).toBe('input');
  expect(run('input 4', 'resume').output).toBe('8');
});

test("the input stays read when a program's own file variable goes on to another file", () => {
  const { run, session } = openDebugger(
    `var f: text; n: integer;
     begin assign(f, 'A.INP'); reset(f); read(f, n); close(f); assign(f, 'A.OUT'); rewrite(f); writeln(f, n); close(f) end.`,
    { input: '12 34\n' },
  );
  run('continue');
  expect(session.console.input()).toMatchObject({ read: '12', unread: ' 34\n' });
  run('goto 1');
  expect(session.console.input()).toMatchObject({ read: '', unread: '12 34\n' });
});
