import { expect, test } from 'vitest';
import { pdbg } from '../support/cli.ts';

const lines = (...texts: string[]) => texts.map((text) => `${text}\n`).join('');
const check = (source: string, ...options: string[]) => pdbg(['check', 'p.pas', ...options], { 'p.pas': source });

const MARKS = lines(
  'var marks: array[1..30, 1..2] of byte; i, n: integer;',
  'begin',
  '  readln(n);',
  '  for i := 1 to n do read(marks[i, 1]);',
  '  if n = 0 then writeln(100 div n);',
  '  if n > 30 then writeln(n)',
  'end.',
);

test('lists the worst first, each with its interval, and then sums up', () => {
  const { code, out } = check(MARKS);
  expect(code).toBe(1);
  expect(out).toContain(
    lines(
      'p.pas:5:25: error: the divisor n is always 0 here',
      '    if n = 0 then writeln(100 div n);',
      '                          ^',
      'p.pas:4:27: maybe: marks[i] may be out of bounds: i is in 1..31, but marks has the indices 1..30; ' +
        'i goes as far as n, which may be too large',
      '    for i := 1 to n do read(marks[i, 1]);',
      '                            ^',
      'p.pas:6:18: unreachable: no run gets here',
    ),
  );
  expect(out).toMatch(/^Checks +safe +maybe +error +unreachable\nindex +1 +1 +0 +0\ndivision +0 +0 +1 +0$/m);
});

test('possible overflows appear only under --all', () => {
  const source = 'var n: integer; begin readln(n); n := n + 1 end.';
  expect(check(source).out).not.toContain('maybe:');
  expect(check(source, '--all').out).toContain(
    'maybe: n + 1 may not fit integer (-32768..32767): it is in -32767..32768; the run goes on with a wrong value',
  );
});

test.each([
  ['only a notice', 'var s: 1..9; i: byte; begin i := 10; s := i end.', 0],
  ['a fault', '{$R+} var s: 1..9; i: byte; begin i := 10; s := i end.', 1],
  ['caught', '{$mode objfpc} uses sysutils; var i: byte; begin try write(1 div i) except end end.', 0],
])('an error that is %s gives its exit code', (_, source, code) => {
  expect(check(source)).toMatchObject({ code, out: expect.stringContaining(': error: ') });
});

test('--json --at gives each variable, with a bound past 2^53 as a string', () => {
  const source = lines(
    'var w: int64; s: string[5]; c: char;',
    'begin',
    "  c := 'a'; readln(w, s);",
    '  write(s[1])',
    'end.',
  );
  const { checks, intervals, parts } = JSON.parse(check(source, '--json', '--at', '4').out);
  expect(intervals).toEqual({ w: ['-9223372036854775808', '9223372036854775807'], c: [97, 97] });
  expect(parts).toEqual({ 'length(s)': [0, 5] });
  expect(checks).toMatchObject([{ line: 4, column: 9, kind: 'index', verdict: 'safe', message: expect.any(String) }]);
});

test('--at refuses a line with no statement', () => {
  expect(check(MARKS, '--at', '2')).toMatchObject({ code: 2, err: expect.stringContaining('no statement starts') });
});

test('--iterations shows the contexts round by round', () => {
  const source = lines(
    'var i: integer;',
    'begin',
    '  i := 1;',
    '  while i <= 100 do',
    '    i := i + 1;',
    '  write(i)',
    'end.',
  );
  expect(check(source, '--iterations').out).toContain(
    lines(
      'Round         Line  Arc into           Context',
      '              3     i := 1             {i 0}',
      '1             4     while i <= 100 do  {i 1}',
      '1             5     i := i + 1         {i 1}',
      '2      widen  4     while i <= 100 do  {i 1..100}',
      '2             5     i := i + 1         {i 1..100}',
      '3      widen  4     while i <= 100 do  {i 1..101}',
      '3             5     i := i + 1         {i 1..100}',
      '              6     write(i)           {i 101}',
    ),
  );
});
