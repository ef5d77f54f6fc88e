import { expect, test } from 'vitest';
import { generateProgram } from '../generator/program.ts';
import { inferred, violationOf } from './support.ts';

const program = (...lines: string[]) =>
  ['var a: array[1..20] of longint; i, j, n, x, y, t: longint;', 'begin readln(n);', ...lines, 'end.'].join('\n');

test.each([
  ['a progression and its limit', program('i := 1;', 'while i <= n do', 'i := i + 1'), 'loop i from 1 by 1 to n at 4'],
  ['a geometric progression', program('x := 1;', 'for i := 1 to n do', 'x := 3 * x'), 'loop x from 1 next 3 * x at 4'],
  ['a polynomial', program('for i := 1 to n do begin', 't := 0;', 'x := x + i end'), 'zenka 2 * x = i * i - i at 4'],
  [
    "Fibonacci's recurrence over elements",
    program('a[1] := 1; a[2] := 1;', 'for i := 3 to n do a[i] := a[i - 1] + a[i - 2]'),
    'zenka a[i] = a[i - 1] + a[i - 2] after 4.2',
  ],
  [
    "Fibonacci's recurrence over earlier passes",
    program('y := 1;', 'while x < 40 * n do begin', 'y := x + y;', 'x := y - x end'),
    'zenka y = old(y) + old(x) at 4',
  ],
  [
    'a linear relation, with the input in it',
    program(
      'x := n; y := 0;',
      'while x > 0 do begin',
      't := 1 + x mod 2; if x > n then halt;',
      'x := x - t; y := y + t end',
    ),
    'zenka x = n - y at 4',
  ],
  [
    'a congruence',
    program('x := 1;', 'for i := 1 to n do', 'if odd(i) then x := x + 4 else x := x + 8'),
    'zenka congruent(x, 1, 4) at 5',
  ],
  [
    'a bound',
    program('x := 1;', 'for i := 1 to 9 * n do', 'if odd(i) then x := x * 7 mod 23 else x := (x + i) mod 23'),
    'zenka x >= 0 at 5',
  ],
  [
    'order',
    program('for i := 1 to 3 * n do begin', 't := i * 7 mod 11 + i;', 'if t > x then x := t end'),
    'zenka t <= x at 4',
  ],
  [
    'sortedness',
    program(
      'for i := 1 to n do a[i] := i * 7 mod 11;',
      'for i := 1 to n do for j := 1 to i do if a[j] > a[i] then begin t := a[i]; a[i] := a[j]; a[j] := t end',
    ),
    'zenka forall k in 2..n: a[k - 1] <= a[k] after 4',
  ],
])('infers %s', (_, source, predicate) => {
  expect(inferred(source, ['12\n'])).toContain(predicate);
});

test('proposes no number that came with the input, nothing true by type, and nothing that a progression implies', () => {
  const source =
    'var n, i, j: longint; b: byte;\nbegin readln(n); j := 5;\nfor i := 1 to n do begin\nj := j + 1;\nb := i * 37 end end.';
  const predicates = inferred(source, ['41\n']);
  expect(predicates).toContain('loop j from 5 by 1 at 3');
  expect(predicates.filter((text) => /41|40|b >= 0|zenka j/.test(text))).toEqual([]);
});

test('proposes nothing from two passes', () => {
  expect(inferred(program('x := 1;', 'while x < n do', 'x := x + 1'), ['3\n'])).toEqual(['zenka x >= n after 4']);
});

test('what it infers of generated programs holds on their input', () => {
  let count = 0;
  for (let seed = 0; seed < Number(process.env.PDBG_PROGRAMS ?? 40); seed++) {
    const { source, input } = generateProgram(seed);
    const predicates = inferred(source, [input]);
    count += predicates.length;
    expect(violationOf(source, predicates, { input }), `seed ${seed}`).toBeUndefined();
  }
  expect(count).toBeGreaterThan(40);
});

test('a first value that was read is not taken for a constant, however small', () => {
  const predicates = inferred(program('readln(x);', 'for i := 1 to n do', 'x := x + i'), ['9\n1\n']);
  expect(predicates).toContain('zenka x = old(x) + i after 5');
  expect(predicates.filter((text) => text.startsWith('loop x from 1'))).toEqual([]);
});

test('on one input, a first value is put down to another variable only if it is computed from that', () => {
  const startsOf = (first: string) =>
    inferred(program(first, 'for i := 1 to 9 do', 'x := x + n + i'), ['5\n5\n']).filter((it) =>
      it.startsWith('loop x'),
    );
  expect(startsOf('readln(x);').filter((text) => text.startsWith('loop x from n'))).toEqual([]);
  expect(startsOf('x := n;')).toEqual(['loop x from n next x + n + i at 5']);
});
