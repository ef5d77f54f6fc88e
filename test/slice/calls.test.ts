import { test } from 'vitest';
import { expectSlice } from './fixture.ts';

test('a call returns only to where it came from', () =>
  expectSlice(`var sum, i: integer;
    procedure add(var a: integer; b: integer);
    begin
      a := a + b { in }
    end;
    begin
      sum := 0;
      i := 1; { in }
      add(sum, i);
      add(i, 1); { in }
      writeln(i) { at }
    end.`));

test('a criterion in a routine depends on all its calls, but those that cannot happen', () =>
  expectSlice(`var a, b: integer;
    procedure show(n, unused: integer);
    begin
      writeln(n) { at }
    end;
    procedure dead;
    begin
      show(3, 0)
    end;
    begin
      a := 1; { in }
      b := 2;
      show(a, b); { in }
      show(5, b) { in }
    end.`));

test('a routine kept for one call gets its arguments at the other', () =>
  expectSlice(`var a, b, p, q, r, s: integer;
    procedure both(m, n: integer; var x, y: integer);
    begin
      x := 100 div m; { in }
      y := 100 div n { in }
    end;
    begin
      a := 4; { run }
      b := 5; { run }
      both(1, a, p, q); { in }
      both(b, 2, r, s); { in }
      writeln(p + s) { at }
    end.`));

test('an argument that is not needed is still computed if it could fault', () =>
  expectSlice(`var d, x: integer;
    procedure first(a, b: integer);
    begin
      x := a { in }
    end;
    begin
      d := 5; { run }
      first(1, 10 div d); { in }
      writeln(x) { at }
    end.`));

const BOTH = `var g, h, x, y: integer;
  procedure both(var a, b: integer);
  begin
    a := a + 5; ALIASED
    h := b * 2 { in }
  end;`;

test('two parameters are one variable where a call makes them so', () =>
  expectSlice(`${BOTH.replace('ALIASED', '{ in }')}
    begin
      both(x, y);
      both(g, g); { in }
      writeln(h) { at }
    end.`));

test('and only there', () =>
  expectSlice(`${BOTH.replace('ALIASED', '')}
    begin
      both(g, g);
      both(x, y); { in }
      writeln(h) { at }
    end.`));

test('a parameter is the global that is passed for it, two calls down', () =>
  expectSlice(`var g, h: integer;
    procedure inner(var a: integer);
    begin
      g := 7; { in }
      h := a { in }
    end;
    procedure outer(var b: integer);
    begin
      inner(b) { in }
    end;
    begin
      outer(g); { in }
      writeln(h) { at }
    end.`));

test('an update through var in a recursive call is kept', () =>
  expectSlice(`var total, calls: integer;
    procedure sum(n: integer; var into: integer);
    var part: integer;
    begin
      calls := calls + 1;
      part := 0; { in }
      if n > 0 then { in }
        sum(n - 1, part); { in }
      into := part + n { in }
    end;
    begin
      sum(3, total); { in }
      writeln(total) { at }
    end.`));

test('a recursive call can write an older frame through a pointer', () =>
  expectSlice(`type link = ^integer;
    procedure down(n: integer; outer: link);
    var mine: integer;
    begin
      mine := 0; { in }
      if n = 0 then { in }
        outer^ := 9 { in }
      else
        down(n - 1, @mine); { in }
      writeln(mine) { at }
    end;
    begin
      down(1, nil) { in }
    end.`));

test('a nested routine that is passed on keeps its frame', () =>
  expectSlice(
    `program closures(output);
    procedure level(n: integer; procedure action);
    var mine: integer;
      procedure bump;
      begin
        mine := mine + 1 { in }
      end;
    begin
      mine := 0; { in }
      if n = 0 then { in }
        action { in }
      else
        level(n - 1, bump); { in }
      writeln(mine) { at }
    end;
    procedure nothing; begin end;
    begin
      level(1, nothing) { in }
    end.`,
    { mode: 'iso' },
  ));

test('a procedural value can be any routine that is taken for it', () =>
  expectSlice(`var x, y: integer; action: procedure;
    procedure setX; begin
      x := 1 { in }
    end;
    procedure setY; begin
      y := 1
    end;
    begin
      x := 5; { in }
      action := @setX; { in }
      if x > 0 then { in }
        action := @setY; { in }
      action; { in }
      writeln(x) { at }
    end.`));

test('fields are told apart through parameters', () =>
  expectSlice(`type point = record x, y: integer end;
    var p: point;
    function across(q: point): integer;
    begin
      across := q.x { in }
    end;
    begin
      p.x := 1; { in }
      p.y := 2;
      writeln(across(p)) { at }
    end.`));

test('the length of an open array does not depend on its elements', () =>
  expectSlice(`var a: array of integer;
    function count(const items: array of integer): integer;
    begin
      count := length(items) { in }
    end;
    begin
      setlength(a, 3); { in }
      a[0] := 1;
      writeln(count(a)) { at }
    end.`));

test("a unit's initialisation reaches the program", () =>
  expectSlice(
    `uses counter;
    begin
      bump; { in }
      other := 2;
      writeln(count) { at }
    end.`,
    {
      files: {
        'counter.pas': `unit counter; interface var count, other: integer; procedure bump;
          implementation procedure bump; begin count := count + 1 end; begin count := 10 end.`,
      },
    },
  ));
