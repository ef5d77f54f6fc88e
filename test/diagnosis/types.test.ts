// A variable of the wrong type, or of too small a one, is blamed where it is declared.

import { expect, test } from 'vitest';
import { lineOf } from '../../src/base/source.ts';
import { patched } from '../../src/diagnosis/suspects/edits/patches.ts';
import { run } from '../support/run.ts';
import { suspectsFor } from './slips.ts';

const POWER = 'read(n); s := 1; for i := 1 to n do s := s * 3';

test.each([
  [
    'a fraction that is read into an integer',
    'x: «integer¦real»',
    'read(x); writeln(x * 2.0:0:2)',
    ['1.5', '2', '3.25'],
  ],
  ['a word that is read into a character', 'c: «char¦string»', "readln(c); writeln(c, '!')", ['ab', 'x', 'hello']],
  ['a real that is too coarse', 's: «real¦extended»', `${POWER}; writeln(s:0:0)`, ['38', '3', '37']],
  ['a negative number that is read into a word', 'w: «word¦longint»', 'read(w); writeln(w + 5)', ['-3', '30', '-40']],
  ['a product past 64 bits', 's: «int64¦extended»', `${POWER}; writeln(s / 1e18:0:1)`, ['41', '3', '43']],
  [
    'a table that is too small both ways',
    'a: array[«1..10, 1..10¦1..50, 1..50»] of longint',
    'read(n); for i := 1 to n do a[i, i] := i; writeln(a[n, n])',
    ['22', '3', '23'],
  ],
  [
    'an array with no room for negative indices',
    'a: array[«0¦-100»..100] of longint',
    'read(n); inc(a[n]); writeln(a[n] + n)',
    ['-2', '3', '-30'],
  ],
  [
    'two types that are too small',
    'k: «integer¦longint»; s: «longint¦int64»',
    'read(k); s := k; s := s * k; writeln(s)',
    ['100000', '30', '70000'],
  ],
])('%s', (_, declaration, body, inputs) => {
  const source = `var\n${declaration};\ni, n: longint;\nbegin ${body} end.`;
  const { suspects, wrong, line, tests } = suspectsFor(source, inputs);
  const [{ span, confidence, edit }] = suspects;
  expect({ line: lineOf(span), confidence }).toEqual({ line, confidence: 'fix' });
  const mended = patched(wrong, edit?.patches ?? []);
  for (const { input, expected } of tests) expect(run(mended, { input }).output).toBe(expected);
});

test('a bad index shows that an array is too small, though sysutils makes it an exception', () => {
  const { suspects, line } = suspectsFor(
    `uses sysutils; var i, n: longint;
a: array[1..«10¦100»] of longint;
begin read(n); for i := 1 to n do a[i] := i * i; writeln(a[n - 1]) end.`,
    ['22', '3', '23'],
  );
  expect(lineOf(suspects[0].span)).toBe(line);
});

test('several variables that must all be real', () => {
  const { suspects, line } = suspectsFor(
    `var «i, n, x, y, d: longint¦i, n: longint; x, y, d: real»;
begin read(n);
for i := 1 to n do begin read(x, y); d := x - y; if d > 0 then writeln(i) end end.`,
    ['2 1.5 1.25 3 4', '2 1 2 4 3', '3 0.5 0.75 2 1.5 7.5 7'],
  );
  expect([lineOf(suspects[0].span), suspects[0].reason]).toEqual([
    line,
    expect.stringContaining('`x, y, d: extended`'),
  ]);
});

test('a program with an absolute variable has suspects', () => {
  const { suspects, line } = suspectsFor(
    `var a: array[0..9] of longint; count: longint absolute a; n: longint;
begin read(n); a[0] := n;
writeln(count «-¦*» 7) end.`,
    ['2', '3', '10'],
  );
  expect(lineOf(suspects[0].span)).toBe(line);
});
