// `{ at }` marks the criterion, `{ in }` each other line of the slice, and `{ may }` each that only the static one has.
import { describe, expect, test } from 'vitest';
import { linesOf, type SliceOptions } from '../../src/analysis/slice/slice.ts';
import { staticSlice } from '../../src/analysis/slice/static.ts';
import { sliceOf } from './dynamic/promise.ts';
import { linesMarked, readFixture } from './fixture.ts';
import type { Setting } from './subject.ts';

function expectBoth(source: string, given: SliceOptions & Setting) {
  const { subject, program, line, variable, criterion } = readFixture(source, given);
  const sitesMarked = (mark: RegExp) => program.sites.filter((it) => linesMarked(source, mark).includes(it.line));
  const from = sitesMarked(/\{ from \}/);
  const widened = { ran: new Set(sitesMarked(/\{ ran \}/)), chose: new Set(sitesMarked(/\{ chose \}/)) };
  const options = { ...given, widened, from: from.length > 0 ? from : undefined };
  expect(linesOf(staticSlice(program, criterion, options)).get(line.file)).toEqual(
    linesMarked(source, /\{ (in|may|from|at\b[^}]*) ?\}/),
  );
  const request = { site: criterion.site, variable, direction: given.direction };
  expect(linesOf(sliceOf(subject, request, options)).get(line.file)).toEqual(
    linesMarked(source, /\{ (in|from|at\b[^}]*) ?\}/),
  );
}

describe('a thin slice', () => {
  test('leaves out tests, indices and pointers', () =>
    expectBoth(
      `var a: array[1..9] of longint; k, base, total: longint; p, q: ^longint;
      begin
        readln(k);
        base := 40; { in }
        a[k] := base; { in }
        new(p);
        q := p;
        q^ := a[k] + 1; { in }
        total := p^; { in }
        if k > 5 then
          total := total - 1; { may }
        writeln(total) { at }
      end.`,
      { thin: true, input: '3' },
    ));

  test('keeps an index that is also a value, and ends at a read', () =>
    expectBoth(
      `var a: array[1..9] of longint; j, k: longint; d: array of longint;
      begin
        readln(j);
        readln(k); { in }
        setlength(d, 5);
        d[j] := random(5); { in }
        a[1] := random(7);
        writeln(d[j] + k + 0 * d[k]) { at }
      end.`,
      { thin: true, input: '3\n3\n' },
    ));

  test('has the calls that pass the value, and not those that only lead to it', () =>
    expectBoth(
      `var g, x, unused: longint;
      procedure add(var sum: longint; n: longint);
      begin
        sum := sum + n { in }
      end;
      procedure outer;
      begin
        add(g, x) { in }
      end;
      procedure double(var n: longint);
      begin
        n := 2 * n { in }
      end;
      begin
        x := 4; { in }
        outer;
        double(g);
        add(unused, 9);
        writeln(g) { at }
      end.`,
      { thin: true },
    ));

  test('follows both operands of an `and` that calls', () =>
    expectBoth(
      `var a, b: longint; ok: boolean;
      function big(n: longint): boolean;
      begin big := n > 3 end; { in }
      begin
        a := 5; { in }
        b := 1; { in }
        ok := big(a) and big(b); { in }
        writeln(ok) { at }
      end.`,
      { thin: true },
    ));

  test('is widened by one test, or by one index, with their values', () =>
    expectBoth(
      `var a: array[1..9] of longint; i, j, k, n: longint;
      begin
        n := 2; { in }
        i := n + 1; { in }
        j := 3;
        k := 7; { in }
        if j > 0 then
          if k > 5 then { in }
            a[j] := 8; { in } { ran }
        writeln(a[i]) { at } { chose }
      end.`,
      { thin: true },
    ));

  test('goes forward too', () =>
    expectBoth(
      `var a: array[1..9] of longint; k, n: longint;
      begin
        k := 2; { at }
        a[k] := 1;
        n := k + 1; { in }
        if n > 0 then { in }
          writeln(a[2])
      end.`,
      { thin: true, direction: 'forward' },
    ));
});

describe('a chop', () => {
  test('has only the way from one line to the other', () =>
    expectBoth(
      `var k, base, tax, total, other: longint;
      begin
        readln(k);
        base := 40; { from }
        tax := 2;
        other := base;
        total := base; { in }
        if k > 5 then
          total := total - 1; { may }
        writeln(total + tax) { at }
      end.`,
      { input: '3' },
    ));

  test('does not enter a routine by one call and leave it by another', () =>
    expectBoth(
      `var a, b, c: longint;
      function twice(n: longint): longint;
      begin twice := 2 * n end;
      begin
        a := 1; { from }
        b := twice(a);
        c := twice(5);
        writeln(a + c) { at }
      end.`,
      {},
    ));
});
