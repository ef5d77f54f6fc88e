// Code that was left out, or exchanged, and faults in several places. Each must be found with an edit that really mends it.

import { expect, test } from 'vitest';
import { lineOf } from '../../src/base/source.ts';
import { patched } from '../../src/diagnosis/suspects/edits/patches.ts';
import { run } from '../support/run.ts';
import { LISTS, reading, suspectsFor } from './slips.ts';

test.each([
  [
    'a run that is never broken off',
    reading(`x := 0; y := 0;
for i := 2 to n do begin
  if a[i] > a[i - 1] then inc(x)«¦ else x := 0»;
  if x > y then y := x end;
writeln(y)`),
    ['6\n1 2 1 2 1 2', '7\n5 6 7 1 2 1 9', ...LISTS],
  ],
  [
    'a function with no case for a small argument',
    `var n: longint;
function prime(k: longint): boolean; var d: longint; begin
  «¦if k < 2 then exit(false); »for d := 2 to k - 1 do if k mod d = 0 then exit(false);
  exit(true) end;
begin read(n); writeln(prime(n), prime(n + 1), prime(n div 3)) end.`,
    ['0', '1', '2', '9', '10', '16'],
  ],
  [
    'no answer for an input without a solution',
    reading(`x := maxint;
for i := 1 to n do if odd(a[i]) and (a[i] < x) then x := a[i];
«¦if x = maxint then writeln('none') else »writeln(x)`),
    ['2\n4 6', '1\n8', ...LISTS],
  ],
  [
    'two numbers that may come in either order',
    `var a, b, i, s: longint; begin
read(a, b)«¦; if a > b then begin i := a; a := b; b := i end»;
s := 0; for i := a to b do s := s + i * i;
writeln(a, ' ', s) end.`,
    ['5 2', '9 3', '1 4', '6 6'],
  ],
  [
    'a prompt and a read that the loop must repeat',
    `var x, s: longint; begin write('? '); readln(x);
while x <> 0 do begin
  s := s + x«¦; write('? '); readln(x)» end;
writeln(s) end.`,
    ['3\n4\n0', '0', '7\n0', '1\n1\n5\n0'],
  ],
  [
    'a sort that nothing calls',
    `var a: array[1..20] of longint; i, n: longint;
procedure sort(first, last: longint); var i, j, t: longint; begin
for i := first to last do for j := i + 1 to last do if a[j] < a[i] then begin t := a[i]; a[i] := a[j]; a[j] := t end end;
begin read(n); for i := 1 to n do read(a[i]); «¦sort(1, n); »for i := 1 to n do write(a[i], ' ') end.`,
    LISTS,
  ],
  [
    'a separator after the last item',
    reading(`for i := 1 to n do
  «write(a[i], ',')¦begin write(a[i]); if i < n then write(',') end»;
writeln`),
    LISTS,
  ],
  [
    'a separator at the end of a text',
    `var s: string; n, i: longint; begin read(n); s := '';
for i := 1 to n do if n mod i = 0 then s := s + chr(64 + i) + '*';
«¦delete(s, length(s), 1); »writeln(s) end.`,
    ['6', '7', '12', '1'],
  ],
  [
    'a result that is computed but not returned',
    `var n: longint;
function reversed(k: longint): longint; var r: longint; begin r := 0;
while k > 0 do begin r := r * 10 + k mod 10; k := k div 10
end«¦; reversed := r» end;
begin read(n); writeln(reversed(n)) end.`,
    ['12', '905', '7', '4410'],
  ],
  [
    'a variable that nothing computes',
    `var x, y, sum, product: longint; begin read(x, y); sum := x + y;
«¦product := x * y; »writeln(sum, ' ', product) end.`,
    ['3 4', '7 5', '2 9'],
  ],
  [
    'a result that is not printed',
    `var n: longint; function twice(k: longint): longint; begin twice := 2 * k end;
begin read(n);
«twice(n)¦writeln('Twice that is ', twice(n))» end.`,
    ['3', '14', '50'],
  ],
  [
    'an amount that is missing from inc',
    reading(`x := 0; for i := 1 to n do if odd(a[i]) then
inc(x«¦, a[i]»);
writeln(x)`),
    LISTS,
  ],
  [
    'the loops of a closure in the wrong order',
    `var r: array[1..6, 1..6] of boolean; i, j, k, m, c: longint; begin read(m);
for k := 1 to m do begin read(i, j); r[i, j] := true end;
for «i¦k» := 1 to 6 do for «j¦i» := 1 to 6 do for «k¦j» := 1 to 6 do if r[i, k] and r[k, j] then r[i, j] := true;
for i := 1 to 6 do for j := 1 to 6 do if r[i, j] then inc(c); writeln(c) end.`,
    ['3 1 4 4 3 3 2', '4 1 5 5 4 4 3 3 2', '2 1 2 2 3', '5 2 6 6 5 5 1 1 4 4 3'],
  ],
  [
    'arguments that are out of turn',
    `var a, b, c: longint; begin read(a, b, c); writeln(a + 2 * b + 3 * c);
writeln(«a, ' ', b, ' ', c¦c, ' ', a, ' ', b») end.`,
    ['1 2 3', '9 4 6', '5 7 2'],
  ],
  [
    'a type that is too small in several declarations',
    `var n: «integer¦longint»; procedure grow(var k: «integer¦longint»); begin k := k * 1000 end;
begin read(n); grow(n); writeln(n) end.`,
    ['99', '3', '450', '71'],
  ],
  [
    'a walk of a tree that stops at what it finds',
    `var n, count: longint;
procedure walk(k: longint); begin
  if k <= n then if odd(k) and (k > 1) then begin
    inc(count)«¦; walk(2 * k); walk(2 * k + 1)» end
  else begin walk(2 * k); walk(2 * k + 1) end end;
begin read(n); walk(1); writeln(count) end.`,
    ['15', '4', '30', '22', '9'],
  ],
  [
    'a node that is never made',
    `type link = ^cell; cell = record value: longint; next: link end; var top, p: link; n, i: longint;
begin read(n); top := nil; for i := 1 to n do begin
  «¦new(p); »p^.value := i; p^.next := top; top := p end;
while top <> nil do begin write(top^.value, ' '); top := top^.next end end.`,
    ['3', '1', '5'],
  ],
  [
    'three different slips',
    reading(`x := 0; y := 1;
for i := 1 to n do x := x «-¦+» a[i]; writeln(x);
for i := «2¦1» to n do y := y * a[i]; writeln(y);
writeln(y «div¦mod» 7)`),
    LISTS,
  ],
  [
    'a missing var and a wrong operator',
    `var n, s: longint;
procedure add(«¦var »s: longint; k: longint); begin s := s + k end;
begin read(n); s := 1; add(s, n); writeln(s);
writeln(s «+¦*» n) end.`,
    ['3', '8', '5', '11'],
  ],
  [
    'two statements that the other branch has',
    reading(`x := 0; y := 1;
for i := 1 to n do
  if odd(a[i]) then begin write('o'); x := 3 * x + i; y := y * 2 + x end
  else begin
    write('e')«¦; x := 3 * x + i; y := y * 2 + x» end;
writeln(x, ' ', y)`),
    LISTS,
  ],
  [
    'rows for columns, all through a statement',
    reading(
      `for i := 1 to n do f[i, 1] := a[i];
for x := 2 to 3 do for i := 1 to n do
  «f[x, i] := f[x - 1, i] * 2 + f[x - 1, n] * a[i]¦f[i, x] := f[i, x - 1] * 2 + f[n, x - 1] * a[i]»;
for i := 1 to n do for x := 1 to 3 do write(f[i, x], ' ')`,
      'f: array[1..9, 1..9] of longint;',
    ),
    LISTS,
  ],
  [
    'parentheses that are missing before two factors',
    reading('x := a[1];\ny := «x - 32¦(x - 32)» * 50 div 9;\nwriteln(y)'),
    LISTS,
  ],
  ['parentheses too many', reading('x := a[1];\ny := «(x + 7)¦x + 7» * n;\nwriteln(y)'), LISTS],
  [
    'an end that comes too early',
    reading(`for i := 1 to n do begin
  x := a[i] * 2;
  y := y + x;
«end;¦»
write(y, ' ')«¦ end»;
writeln`),
    LISTS,
  ],
])('%s', (_, marked, inputs) => {
  const { suspects, wrong, line, tests } = suspectsFor(marked, inputs);
  const { confidence, edit } = suspects.slice(0, 3).find(({ span }) => lineOf(span) === line) ?? {};
  expect(confidence).toBe('fix');
  const mended = patched(wrong, edit?.patches ?? []);
  for (const { input, expected } of tests) expect(run(mended, { input }).output).toBe(expected);
});

test('a missing read is put with the input, and not among the first values that follow it', () => {
  const { suspects } = suspectsFor(
    'var n, i, s: longint; begin\n«¦readln(n); »s := 1;\ni := 0;\nwhile i < n do begin inc(i); s := s * 3 + i end;\nwriteln(s) end.',
    ['3', '5', '9'],
  );
  expect([lineOf(suspects[0].span), suspects[0].reason]).toEqual([2, expect.stringContaining('(n)` before this')]);
});

test('a read is moved with its prompt', () => {
  const { suspects } = suspectsFor(
    `var i, x, s: longint; begin s := 0;
«write('x? '); read(x);¦»
for i := 1 to 3 do begin«¦ write('x? '); read(x);» s := s * 2 + x end;
writeln(s) end.`,
    ['1 2 3', '4 0 9', '7 7 1'],
  );
  expect(suspects[0].reason).toContain('fix: moving it and its prompt inside');
});
