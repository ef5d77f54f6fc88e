import { describe, expect, test } from 'vitest';
import { criterionAt, placeAt } from '../../src/analysis/slice/criterion.ts';
import { linesOf } from '../../src/analysis/slice/slice.ts';
import { findSliceAtEnd, staticSlice } from '../../src/analysis/slice/static.ts';
import { complete } from '../../src/base/work.ts';
import { parseLine } from '../../src/language/flow/location.ts';
import { expectSlice, readFixture } from './fixture.ts';
import { subjectOf } from './subject.ts';

describe('the criterion', () => {
  test('a variable leaves out what else the statement reads', () =>
    expectSlice(`var a, b: integer;
      begin
        a := 1; { in }
        b := 2; { run }
        writeln(a, b) { at a }
      end.`));

  test('a variable that the statement writes means the value written', () =>
    expectSlice(`var a, b: integer;
      begin
        a := 1;
        b := 2; { in }
        a := b { at a }
      end.`));

  test('after a call, that needs the call to return', () =>
    expectSlice(`var a: integer;
      procedure p;
      begin
        a := 1; { in }
        halt { in }
      end;
      begin
        p { at a }
      end.`));

  test('an element that the statement writes is told from the others', () =>
    expectSlice(`var a: array[1..2] of integer; i: integer;
      begin
        a[1] := 1;
        i := 2; { in }
        a[i] := 5 { at a[i] }
      end.`));

  test('the variable need not occur in the routine', () =>
    expectSlice(`var g: integer;
      procedure p(var a: integer);
      begin
        a := 3; { in }
        writeln { at g }
      end;
      begin
        g := 1; { in }
        p(g) { in }
      end.`));

  test('it is the first statement on the line that mentions the variable', () => {
    const { program } = subjectOf('var a, b: integer; begin a := 1; b := 2 end.');
    expect(criterionAt(program, parseLine(program, '1'), 'B').site).toBe(program.sites[1]);
    expect(() => criterionAt(program, parseLine(program, '1'), 'zz')).toThrow(/zz at line 1/);
  });

  test('it can be a value on entry, or at the end of the program', () => {
    const { program, criterion } = readFixture('var a: integer; begin\na := 1;\na := 2; { at a }\na := 3\nend.');
    expect([...linesOf(staticSlice(program, { ...criterion, onEntry: true })).values()]).toEqual([[2, 3]]);
    expect([...linesOf(complete(findSliceAtEnd(program, placeAt(criterion.site, 'a')))).values()]).toEqual([[4]]);
  });
});

describe('forward', () => {
  test('it follows one variable into a call, and back to that call alone', () =>
    expectSlice(
      `var a, b, c: integer;
      procedure double(var n: integer);
      begin
        n := 2 * n { in }
      end;
      begin
        c := 3; { run }
        readln(a, b); { at a }
        double(a); { in }
        double(b); { run }
        writeln(a + c); { in }
        writeln(b)
      end.`,
      { direction: 'forward', input: '1 2' },
    ));

  test('a test affects what it guards', () =>
    expectSlice(
      `var a, b: integer;
      begin
        if a = 0 then { at }
          b := 1; { in }
        writeln(a);
        writeln(b) { in }
      end.`,
      { direction: 'forward' },
    ));
});

describe('kinds and depth', () => {
  const program = (marks: string[]) => `var a, b, c: integer;
    function twice(n: integer): integer;
    begin
      twice := 2 * n ${marks[0]}
    end;
    begin
      a := 1; ${marks[1]}
      b := twice(a); ${marks[2]}
      c := 0; ${marks[3]}
      if c = 0 then ${marks[4]}
        writeln(b) { at }
    end.`;
  const keeping = (...kept: number[]) => program([0, 1, 2, 3, 4].map((at) => (kept.includes(at) ? '{ in }' : '')));

  test('data', () => expectSlice(keeping(0, 1, 2), { deps: 'data' }));
  test('control', () => expectSlice(keeping(4), { deps: 'control' }));
  test('depth 0', () => expectSlice(keeping(), { depth: 0 }));
  test('depth 1', () => expectSlice(keeping(2, 4), { depth: 1 }));
  test('depth 2 counts the statement in the callee', () => expectSlice(keeping(0, 2, 3, 4), { depth: 2 }));
  test('depth 3 comes back out of it', () => expectSlice(keeping(0, 1, 2, 3, 4), { depth: 3 }));

  test('a write of one element does not hide a direct dependence', () =>
    expectSlice(
      `var a: array[1..2] of integer; k: integer;
      begin
        a[1] := 1; { in }
        a[k + 2] := a[1]; { in }
        writeln(a[1]) { at }
      end.`,
      { depth: 1 },
    ));

  test('an executable slice refuses both', () => {
    const { program, criterion } = readFixture(keeping());
    expect(() => staticSlice(program, criterion, { executable: true, depth: 1 })).toThrow(/--depth/);
    expect(() => staticSlice(program, criterion, { executable: true, deps: 'data' })).toThrow(/--deps/);
  });
});
