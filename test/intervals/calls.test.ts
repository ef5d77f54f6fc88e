import { expect, test } from 'vitest';
import { expectAnalysis } from './fixture.ts';
import { analyzed, observed } from './support.ts';

test('each call is analysed in its own context', () =>
  expectAnalysis(`var a: array[1..9] of byte; x, y: integer;
    function twice(n: integer): integer;
    begin
      twice := 2 * n                                 { n = 1..40 }
    end;
    procedure unused; begin
      a[1] := 0 end;                                 { unreachable } { index unreachable }
    begin
      x := twice(1); y := twice(40);
      a[x] := 0                                      { x = 2 } { y = 80 } { index safe }
    end.`));

test('var parameters are aliases exactly when their arguments are', () =>
  expectAnalysis(`var g, h, seen: integer;
    procedure both(var a, b: integer); begin a := 1; b := 9; seen := a end;
    begin
      both(g, h);
      both(g, g);                                    { seen = 1 }
      writeln                                        { seen = 9 } { g = 9 }
    end.`));

test('a recursive call leaves its caller its own locals', () =>
  expectAnalysis(`var board: array[1..8] of byte; calls: longint;
    procedure place(row: integer);
    var column: integer;
    begin
      inc(calls);
      if row > 8 then exit;                          { row = 1..9 }
      for column := 1 to 2 do begin
        place(row + 1);
        board[row] := column                         { row = 1..8 } { column = 1..2 } { index safe }
      end
    end;
    begin place(1) end.`));

test('recursion that swaps its arguments, and hands its own local down', () =>
  expectAnalysis(`var g: integer;
    procedure turn(a, b, depth: integer; var outer: integer);
    var own: integer;
    begin
      own := 1;                                      { a = 1..2 } { b = 1..2 }
      outer := 7;
      if depth > 0 then turn(b, a, depth - 1, own);
      writeln(own)                                   { own = -32768..32767 }
    end;
    begin turn(1, 2, 3, g) end.`));

test('a nested routine that is passed down writes an older frame', () =>
  expectAnalysis(
    `program p(output);
    var a: array[0..1] of integer;
    procedure walk(depth: integer; procedure visit);
    var own: integer;
      procedure mark; begin own := 5 end;
    begin
      own := 0;
      if depth = 0 then visit else walk(depth - 1, mark);
      a[own] := 0                                    { index maybe }
    end;
    procedure nothing; begin end;
    begin walk(2, nothing) end.`,
    { mode: 'iso' },
  ));

test('a procedural value can be any routine of its form', () =>
  expectAnalysis(`type TStep = function(n: integer): integer;
    var step: TStep; x: integer;
    function up(n: integer): integer; begin up := n + 1 end;
    function down(n: integer): integer; begin down := n - 1 end;
    begin
      if eof then step := @up else step := @down;
      x := step(5);                                  { nil safe }
      writeln(x)                                     { x = 4..6 }
    end.`));

test('a handler sees the context of each place that can raise', () =>
  expectAnalysis(`{$mode objfpc} uses sysutils;
    var a: array[1..3] of byte; stage, i: integer;
    procedure risky; begin stage := 2; a[i] := 0; stage := 3 end;       { index error }
    begin
      try
        try stage := 1; risky finally inc(stage, 10) end;
      except
        writeln(stage)                               { stage = 11..12 }
      end
    end.`));

test('a goto out of a routine brings its writes along', () =>
  expectAnalysis(
    `program p(output); label 9; var g: integer;
    procedure deep(n: integer); begin g := n; if n = 3 then goto 9; deep(n + 1) end;
    begin
      deep(1);
      g := 100;                                      { unreachable }
      9: writeln(g)                                  { g = 3 }
    end.`,
    { mode: 'iso' },
  ));

test("a unit's code runs before the program and, even after halt, after it", () => {
  const unit = `unit store; interface var size: integer; a: array[1..3] of byte;
    implementation initialization size := 2; finalization a[size] := 0 end.`;
  const source = `uses store;
    begin
      a[size] := 1;                                  { size = 2 } { index safe }
      size := 4;
      halt
    end.`;
  const options = { files: { 'store.pas': unit } };
  expectAnalysis(source, options);
  expect(analyzed(source, options).analysis.checks.at(-1)).toMatchObject({ kind: 'index', verdict: 'error' });
});

test('calls that double at each level cost precision, and it says so', () => {
  const level = (n: number) => `procedure p${n}(var v: longint); begin p${n - 1}(v); p${n - 1}(g) end;`;
  const levels = Array.from({ length: 40 }, (_, n) => level(n + 1));
  const source = `var g, h: longint; procedure p0(var v: longint); begin inc(v) end; ${levels.join('\n')} begin p40(h) end.`;
  const { analysis, violations } = observed(source, { time: 2000 });
  expect(violations).toEqual([]);
  expect(analysis.limitations).toEqual([expect.stringMatching(/judged together/)]);
});

test('a long chain of calls needs no deep stack', () => {
  const chain = Array.from({ length: 3000 }, (_, n) => `procedure p${n + 1}(var v: byte); begin p${n}(v) end;`);
  const source = `var g: byte; procedure p0(var v: byte); begin v := 0; write(1 div v) end; ${chain.join('\n')} begin p3000(g) end.`;
  expect(analyzed(source).analysis.checks[0]).toMatchObject({ kind: 'division', verdict: 'error', stopsRun: true });
});

test("a nested routine that a shared one calls still writes through its parent's parameter", () =>
  expectAnalysis(
    `program p(output); var g: integer;
    procedure apply(procedure act); begin act end;
    procedure outer(var v: integer);
      procedure bump; begin v := v + 1 end;
    begin apply(bump); apply(bump) end;
    begin
      outer(g);
      writeln(g)                                     { g = 2 }
    end.`,
    { mode: 'iso' },
  ));
