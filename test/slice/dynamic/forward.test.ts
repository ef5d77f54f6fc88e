import { test } from 'vitest';
import { expectSlice, type FixtureOptions } from './fixture.ts';

const expectForward = (source: string, options: FixtureOptions = {}) =>
  expectSlice(source, { ...options, direction: 'forward' });

test('a value goes no further once it is overwritten, and stays in its own element', () =>
  expectForward(`var x, y: integer; a, b: array[1..2] of integer;
    begin
      x := 1;            { at }
      y := x;            { in }
      a[1] := y;         { in }
      a[2] := 4;         { run }
      b := a;            { in }
      y := 2;
      writeln(y, b[2]);
      writeln(b[1])      { in }
    end.`));

test('a test affects what it let run, up to where its branches join', () =>
  expectForward(`var x, y: integer;
    begin
      x := 1;            { at }
      if x > 0 then      { in }
        y := 1           { in }
      else
        y := 2;
      writeln('joined');
      writeln(y)         { in }
    end.`));

test('the first occurrence is the default, and a later one can be chosen', () => {
  const source = (first: string, second: string) => `var i: integer; a: array[1..2] of integer;
    begin
      for i := 1 to 2 do    { run }
        a[i] := i;          { at }
      writeln(a[1]);        ${first}
      writeln(a[2])         ${second}
    end.`;
  expectForward(source('{ in }', ''));
  expectForward(source('', '{ in }'), { occurrence: 2 });
});

test('a value reaches only its own parameter, and the calls that it went into', () =>
  expectForward(`var x, y: integer;
    procedure show(var m: integer; n: integer);
    begin
      writeln(m);     { in }
      writeln(n)
    end;
    begin
      x := 1;         { at }
      y := 2;
      show(x, y)      { in }
    end.`));

test('a test that keeps a call from halting affects what follows the call', () =>
  expectForward(`var n: integer;
    procedure check;
    begin
      if n < 0 then     { in }
        halt
    end;
    begin
      n := 1;           { at }
      check;            { in }
      writeln('good')   { in }
    end.`));

test('only data, and only so far', () => {
  const source = (third: string, branch: string) => `var a, b, c: integer;
    begin
      a := 1;          { at a }
      b := a;          { in }
      c := b;          ${third}
      if a > 0 then    { in }
        writeln        ${branch}
    end.`;
  expectForward(source('{ in }', ''), { deps: 'data' });
  expectForward(source('', ''), { depth: 1 });
  expectForward(source('{ in }', '{ in }'), { depth: 2 });
});

test('the statement that the run fails at is affected too, and gets its other operands', () =>
  expectForward(`var a, b, c: integer;
    begin
      a := 0;         { at }
      b := 5;         { run }
      c := 1;
      c := b div a    { in }
    end.`));
