import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, existsSync, openSync, readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { ENTRY, folderWith, pdbg } from '../support/cli.ts';

const DIVIDE = `var n: integer;
function share(parts: integer): integer;
begin
  share := 100 div parts
end;
begin
  write('parts? '); readln(n);
  writeln(share(n));
  halt(n)
end.
`;
const ENDLESS = 'var n: longint;\nbegin\n  writeln(1);\n  while true do n := n xor 1\nend.\n';
const FILES = { 'a.pas': DIVIDE, 'endless.pas': ENDLESS, 'bad.pas': 'begin\n  x := 1\nend.\n', 'in.txt': '0\n' };

test('after a run-time error, run goes on to the exit procedures and finalizations', () => {
  const files = {
    'log.pas': "unit log; interface implementation finalization writeln('closed'); flush(output) end.",
    'a.pas': `uses log; var zero: byte;
      procedure last; begin writeln(exitcode, erroraddr <> nil); exitcode := 3 end;
      begin addexitproc(@last); writeln(1 div zero) end.`,
  };
  expect(pdbg(['run', 'a.pas'], files)).toMatchObject({
    code: 3,
    out: '200TRUE\nclosed\n',
    err: expect.stringContaining('run-time error 200'),
  });
});

const batch = (...commands) => ['--batch', ...commands.flatMap((command) => ['-x', command])];

test.each([
  ['', /name a Pascal file/],
  ['rnu a.pas', /did you mean run/],
  ['run absent.pas', /cannot read absent\.pas: there is no such file/],
  ['run a.pas --colour', /colour/],
  ['run a.pas --mode c', /--mode is one of/],
  ['run a.pas --max-steps many', /whole number/],
  ['run a.pas --input in.txt --input in.txt', /more than once/],
  ['run a.pas --encoding klingon', /klingon/],
  ['a.pas -x step', /needs --batch/],
  ['a.pas', /needs a terminal.*pdbg run a\.pas.*--batch/],
])('pdbg %s is wrong usage', (words, cause) => {
  expect(pdbg(words.split(' ').filter(Boolean), FILES)).toMatchObject({
    code: 2,
    out: '',
    err: expect.stringMatching(cause),
  });
});

test('help, the version and completion', () => {
  expect(pdbg(['--help']).out).toMatch(/pdbg run <file>.*--batch/s);
  expect(pdbg(['run', '--help']).out).toMatch(/^pdbg run <file>.*--max-steps/s);
  expect(pdbg(['--version']).out).toMatch(/^\d+\.\d+\.\d+\n$/);
  expect(pdbg(['completion']).out).toContain('--get-yargs-completions');
  expect(pdbg(['--get-yargs-completions', 'pdbg', 'run', '--max']).out).toMatch(/^--max-steps/);
  expect(pdbg(['--get-yargs-completions', 'pdbg', 'run', '']).out).toBe('');
});

describe('run', () => {
  test("gives the program's output and its exit code", () => {
    expect(pdbg(['run', 'a.pas'], FILES, '4\n')).toMatchObject({ code: 4, out: 'parts? 25\n', err: '' });
    expect(pdbg(['--mode', 'TP', 'run', 'a.pas'], FILES, '256\n').code).toBe(255);
  });

  test('tells a fault with its place and the calls', () => {
    const { code, out, err } = pdbg(['run', 'a.pas', '--input', 'in.txt'], FILES);
    expect([code, out]).toEqual([200, 'parts? ']);
    expect(err).toMatch(
      /^a\.pas:4:3: run-time error 200: .*zero.*\n.*\n +\^\n#0 share\(0\) at a\.pas:4\n#1 a at a\.pas:8\n$/,
    );
  });

  test('a predicate that fails after a statement leaves the innermost call on that statement', () => {
    const { code, err } = pdbg(['run', 'a.pas', '--detect', 'zenka parts > 9 after 4'], FILES, '4\n');
    expect([code, err]).toEqual([227, expect.stringMatching(/\n#0 share\(4\) at a\.pas:4\n#1 a at a\.pas:8\n$/)]);
  });

  test('refuses a source that does not compile, and stops at --max-steps', () => {
    expect(pdbg(['run', 'bad.pas'], FILES)).toMatchObject({ code: 1, err: expect.stringMatching(/^bad\.pas:2:3: /) });
    expect(pdbg(['run', 'endless.pas', '--max-steps', '1e3'], FILES)).toMatchObject({ code: 124, out: '1\n' });
  });

  test('hands the program the words after --', () => {
    const files = { 'p.pas': 'begin write(paramcount, paramstr(1), paramstr(2)) end.' };
    expect(pdbg(['run', 'p.pas', '--', '007', '--help'], files).out).toBe('2007--help');
  });

  test('refuses variables that do not fit as a fault of the source', () => {
    const files = { 'p.pas': 'var a, b: array[1..400000000] of longint;\nbegin end.' };
    expect(pdbg(['run', 'p.pas'], files)).toMatchObject({ code: 1, err: expect.stringMatching(/^p\.pas:1:.*limit/) });
  });

  test('shows a prompt before it waits for input', async () => {
    const child = spawn(process.execPath, [ENTRY, 'run', 'a.pas'], { cwd: folderWith(FILES) });
    expect(String(await once(child.stdout, 'data'))).toBe('parts? ');
    child.stdin.end('5\n');
    expect(await once(child, 'exit')).toEqual([5, null]);
  });

  test('ends quietly when nobody reads its output', async () => {
    const cwd = folderWith({ 'yes.pas': 'begin while true do writeln(1) end.' });
    const child = spawn(process.execPath, [ENTRY, 'run', 'yes.pas'], { cwd });
    const complaints = child.stderr.toArray();
    await once(child.stdout, 'data');
    child.stdout.destroy();
    expect([await once(child, 'exit'), await complaints]).toEqual([[141, null], []]);
  });

  test.skipIf(!existsSync('/dev/full'))('says that the disk is full when its output cannot be written', async () => {
    const cwd = folderWith({ 'one.pas': 'begin writeln(1) end.' });
    const full = openSync('/dev/full', 'w');
    const child = spawn(process.execPath, [ENTRY, 'run', 'one.pas'], { cwd, stdio: ['ignore', full, 'pipe'] });
    closeSync(full);
    const complaints = child.stderr?.toArray();
    expect(await once(child, 'exit')).toEqual([101, null]);
    expect((await complaints)?.join('')).toContain('run-time error 101: cannot write the output: the disk is full');
  });
});

describe('--batch', () => {
  test('prints a long output as one JSON string, with its control characters escaped', () => {
    const source = `var i: longint; begin for i := 1 to 40000 do write('"', #$F0#$9F#$98#$80, #$C2#$9B, #10) end.`;
    const { out } = pdbg(['a.pas', '--json', ...batch('c')], { 'a.pas': source });
    expect(out).not.toContain('\xc2\x9b');
    expect(JSON.parse(Buffer.from(out, 'latin1').toString()).output).toBe('"\u{1f600}\x9b\n'.repeat(40_000));
  });

  test('prints a line of JSON for each command, goes on after a failed one, and saves no state', () => {
    const { code, out, folder } = pdbg(
      ['a.pas', '--json', ...batch('break 4', 'c', 'p nope', 'input 0', 'c', 'c')],
      FILES,
    );
    expect(code).toBe(2);
    expect(out.trimEnd().split('\n').map(JSON.parse)).toMatchObject([
      { command: 'break 4', file: 'a.pas', line: 7, step: 0, output: '', id: 1 },
      { reason: 'input', output: 'parts? ' },
      { error: expect.stringContaining('nope') },
      { command: 'input 0' },
      { reason: 'breakpoint', line: 4 },
      { reason: 'error', message: expect.stringContaining('zero') },
    ]);
    expect(readdirSync(folder)).not.toContain('state');
  });

  test("tells people where it stopped, and keeps the program's escape sequences from the terminal", () => {
    const files = { 'e.pas': "var n: byte;\nbegin\n  n := 7; writeln(#27'[2J');\n  n := 8\nend.\n" };
    const { code, out } = pdbg(['e.pas', ...batch('watch n', 'until 4')], files);
    expect([code, Buffer.from(out, 'latin1').toString().split('\n').slice(2)]).toEqual([
      0,
      ['(pdbg) until 4', '␛[2J', 'e.pas:4:3: stopped (step 2, in e)', '    n := 8', '    ^', 'watch 1: n = 7', ''],
    ]);
  });

  test('Ctrl-C pauses a run, and the next command goes on from there', async () => {
    const words = [ENTRY, 'endless.pas', '--json', ...batch('step', 'continue', 'print n < 2')];
    const child = spawn(process.execPath, words, { cwd: folderWith(FILES) });
    await once(child.stdout, 'data');
    child.kill('SIGINT');
    const replies = (await child.stdout.toArray()).join('').trimEnd().split('\n').map(JSON.parse);
    expect(replies).toMatchObject([{ reason: 'paused' }, { value: 'TRUE' }]);
  });
});
