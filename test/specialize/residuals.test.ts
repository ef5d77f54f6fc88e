// What the residual program looks like.

import { describe, expect, test } from 'vitest';
import { specialize } from '../../src/analysis/specialize/specialize.ts';
import { lineOf } from '../../src/base/source.ts';
import { complete } from '../../src/base/work.ts';
import { lower } from '../../src/language/flow/lower.ts';
import { compile } from '../support/compile.ts';
import { behaviour, specialized } from './support.ts';

const residualOf = (source: string, ...fixes: string[]) => specialized(source, fixes).text;

/** The statements of a main block on one line, before and after. */
function expectBlock(declarations: string, block: string, fixes: string[], expected: string) {
  const text = residualOf(`${declarations}\nbegin\n${block}\nend.\n`, ...fixes);
  const main = text.slice(text.lastIndexOf('begin\n') + 'begin\n'.length, text.lastIndexOf('end.'));
  expect(main.replaceAll(/\s+/g, ' ').trim().replace(/;$/, '')).toBe(expected);
}

const NUMBERS = 'label 1; var n, x, y, i: longint; a: array[1..3] of longint; p: record u, v: longint end;';

describe('with n = 2', () => {
  test.each([
    ['readln(x); writeln(x * n + (n + 1))', 'readln(x); writeln(x * 2 + 3)'],
    ['readln(x); writeln(x * (1 - n), x * (n - 1) + (n - 2))', 'readln(x); writeln(x * (-1), x)'],
    ['if n > 1 then writeln(1) else writeln(0)', 'writeln(1)'],
    ['case n of 1: writeln(1); 2, 3: writeln(23) else writeln(0) end', 'writeln(23)'],
    ['case n of 1: writeln(1) else writeln(8); writeln(9) end; writeln', 'writeln(8); writeln(9); writeln'],
    ['while n > 5 do writeln(1); repeat writeln(2) until n = 2', 'writeln(2)'],
    ['readln(x); if (n = 2) and (x > 0) then writeln(x)', 'readln(x); if x > 0 then writeln(x)'],
    ['readln(x); if(x>0)and(n=2)then writeln(x)', 'readln(x); if(x>0)then writeln(x)'],
    ['readln(x); if (x > 0) and (n = 3) then writeln(x)', ''],
    ['readln(x); if x = 0 then y := 1 else writeln(x)', 'readln(x); if x <> 0 then writeln(x)'],
    ['readln(x); if x > 0 then y := n else y := 2; writeln(y)', 'writeln(2)'],
    ['for i := 1 to 3 do a[i] := i * n; p.u := a[3]; writeln(p.u + p.v)', 'writeln(6)'],
    ['x := 1; while x < 100 do x := x * n; writeln(x)', 'writeln(128)'],
    ['readln(x); for i := 1 to n do if i = 1 then write(x) else write(-x)', 'readln(x); write(x); write(-x)'],
    ['for i := 1 to 10 * n do writeln(i)', 'for i := 1 to 20 do writeln(i)'],
    ['if n = 2 then goto 1; writeln(0); 1: writeln(1)', 'writeln(1)'],
    ['readln(x); readln(y); readln(i); writeln(y)', 'readln(x); readln(y); writeln(y)'],
    ['x := 10 div (n - 2); writeln(1)', 'n := 2; x := 10 div (n - 2); writeln(1)'],
    ['readln(x); y := a[x]; i := x + 1', 'readln(x); y := a[x]'],
    ['readln(x); while x <> 0 do x := x - n', 'readln(x); while x <> 0 do x := x - 2'],
    [
      'readln(x); if x > 0 then if n = 2 then begin if x > 5 then write(1) end else write(2) else write(3)',
      'readln(x); if x > 0 then begin if x > 5 then write(1) end else write(3)',
    ],
    [
      'readln(x); if x > 0 then if x > 5 then write(1) else y := 1 else write(3)',
      'readln(x); if x > 0 then begin if x > 5 then write(1) end else write(3)',
    ],
  ])('%s', (block, expected) => expectBlock(NUMBERS, `readln(n); ${block}`, ['n=2'], expected));
});

describe('a read of fixed variables', () => {
  test.each([
    ['readln(n, x); write(n, x)', 'readln(x); write(2, x)'],
    ['readln(x, n, y); write(n, x, y)', 'read(x); readln(y); write(2, x, y)'],
    ['read(x); readln(n); write(n, x)', 'read(x); readln; write(2, x)'],
    ['readln(x); readln(n); write(n, x)', 'readln(x); write(2, x)'],
    ['read(n); readln; write(n)', 'readln; write(2)'],
    ['readln(x); if x > 0 then readln(n, y); write(y)', 'readln(x); if x > 0 then readln(y); write(y)'],
    ['readln(n, a[n]); write(a[2])', 'readln(a[2]); write(a[2])'],
  ])('%s', (block, expected) => expectBlock(NUMBERS, block, ['n=2'], expected));
});

test('a string stays assigned if only the address of a character is taken', () => {
  const { residual } = specialized("var s: ansistring; p: pchar; begin s := 'abc'; p := @s[2]; write(p <> nil) end.");
  expect(behaviour(residual.program, {})).toEqual({ output: 'TRUE', exitCode: 0 });
});

test('what stays keeps its layout and comments, and the comments of what goes go with it', () => {
  const source = `program Units; { converts }
var metric: char;   { y or n }
    size: integer;  { as measured }

{ Only for feet. }
procedure explain;
begin
  writeln('a foot is 12 inches')
end;

begin
  readln(metric); // the option
  readln(size);
  if metric = 'y' then
  begin
    { to centimetres }
    if size > 0 then
      writeln(size * 100) // exact
  end
  else
  begin
    { to inches }
    explain
  end;
  {@ zenka size > 0 }
  writeln('done')
end.
`;
  expect(residualOf(source, 'metric=y')).toBe(`program Units; { converts }
var
    size: integer;  { as measured }

begin
  readln(size);
  { to centimetres }
  if size > 0 then
    writeln(size * 100); // exact
  writeln('done')
end.
`);
});

test('a routine gets what all its calls agree on, and loses the parameters that it no longer needs', () => {
  const source = `var loud, x: integer;
procedure show(level, value: integer);
begin if level > 0 then write('!'); writeln(value) end;
begin readln(loud, x); show(loud, x); show(0, x + 1) end.`;
  expect(residualOf(source, 'loud=0')).toBe(`var x: integer;
procedure show(value: integer);
begin writeln(value) end;
begin readln(x); show(x); show(x + 1) end.
`);
});

const POWER = `var x, n: longint;
function power(b, e: longint): longint;
begin
  if e = 0 then power := 1
  else power := b * power(b, e - 1)
end;
begin
  readln(n, x);
  writeln(power(x, n))
end.
`;

test('a recursion on a known argument becomes versions', () => {
  expect(residualOf(POWER, 'n=2')).toBe(`var x: longint;

function power_1(b: longint): longint;
begin
  power_1 := b
end;

function power_2(b: longint): longint;
begin
  power_2 := b * power_1(b)
end;
begin
  readln(x);
  writeln(power_2(x))
end.
`);
  expect(residualOf(POWER, 'n=3', 'x=2')).toBe('begin\n  writeln(8)\nend.\n');
  expect(residualOf(POWER, 'n=500')).toContain('writeln(power(x, 500))');
  expect(residualOf(POWER, 'n=-1')).toContain('writeln(power(x, -1))');
});

test('the fields of a known element are known', () => {
  const declarations = 'var n: byte; q: array[1..3] of record k: byte end;';
  expectBlock(declarations, 'readln(n); with q[n] do k := 7; writeln(q[2].k, q[1].k)', ['n=2'], 'writeln(7, 0)');
});

test('a program with macros only has its reads fixed', () => {
  const source = '{$macro on}{$define next := n + 1}\nvar n: byte; begin readln(n); write(next * 3) end.\n';
  const { program, setbacks } = complete(specialize(lower(compile(source)), [{ name: 'n', value: '2' }]));
  expect(program.checked.files[0].text).toBe(source.replace('readln(n)', 'n := 2'));
  expect(setbacks).toEqual([expect.stringContaining('macros')]);
});

test('a function is computed once for each argument', () => {
  const fibonacci = 'function f(k: byte): int64; begin if k < 2 then f := k else f := f(k - 1) + f(k - 2) end;';
  expectBlock(`var n: byte; ${fibonacci}`, 'readln(n); writeln(f(n))', ['n=80'], 'writeln(23416728348467685)');
});

test('calls with the same state have the same outcome, and a call with another has its own', () => {
  const declarations = 'var n, g, x: longint; procedure p; begin x := g * 2; write(0) end;';
  const block = 'readln(n); g := n; p; write(x); p; write(x); g := 5; p; write(x); g := n; p; write(x)';
  expectBlock(declarations, block, ['n=1'], 'p; write(2); p; write(2); p; write(10); p; write(2)');
});

test('a call that can fault stays each time, though its state is that of the last', () => {
  const declarations = 'var n, d: longint; function f: longint; begin f := 0; if 7 div d > 9 then f := 0 end;';
  expectBlock(
    declarations,
    'readln(n, d); write(f + n); write(f + n)',
    ['n=1'],
    'readln(d); write(f + 1); write(f + 1)',
  );
});

test('loops that are too long to follow leave the budget to the rest, and one that may end early is followed', () => {
  const long = 'for i := 1 to 100000 do s := s + i; '.repeat(8);
  const block = `readln(n); ${long} write(s); for i := 1 to 100000 do begin k := i; if i * i > n then break end; write(k)`;
  expect(residualOf(`var n, i, k: longint; s: int64; begin ${block} end.`, 'n=99')).toContain('write(10)');
});

test('the residual leads back to the original', () => {
  const { original, residual } = specialized(POWER, ['n=2']);
  const { sites, checked } = residual.program;
  expect(sites.map((site) => residual.originalSite(site)?.line).sort()).toEqual([5, 5, 8, 9]);
  expect(sites.map(({ span }) => lineOf(residual.originOf(span))).sort()).toEqual([5, 5, 8, 9]);
  expect(residual.removed.map(({ line }) => line)).toEqual([4, 4]);
  expect(residual.statements).toEqual({ before: 5, after: 4 });
  const versions = checked.routines.filter(({ kind }) => kind === 'function');
  const power = original.checked.routines.find(({ name }) => name === 'power');
  expect(versions.map(residual.originalRoutine)).toEqual([power, power]);
});

test('includes are written out, and units are used as they are', () => {
  const files = {
    'part.inc': "if n = 1 then writeln('one') else writeln(twice(n))",
    'doubling.pas': 'unit doubling; interface function twice(k: integer): integer; implementation {$I twice.inc} end.',
    'twice.inc': "function twice(k: integer): integer; begin write('*'); twice := 2 * k end;",
  };
  const source = 'uses doubling; var n: integer;\nbegin readln(n);\n{$I part.inc}\nend.\n';
  const { text, residual } = specialized(source, ['n=4'], { files });
  expect(text).toBe('uses doubling;\nbegin\nwriteln(twice(4))\nend.\n');
  const own = residual.program.main.sites.map((site) => residual.originOf(site.span).file.path);
  expect(own).toEqual(['part.inc']);
});
