import { describe, test } from 'vitest';
import { expectSlice } from './fixture.ts';

describe('variables', () => {
  test('a later assignment hides an earlier one', () =>
    expectSlice(`var x, y: integer;
      begin
        x := 1;
        x := 2; { in }
        y := 3;
        writeln(x) { at }
      end.`));

  test("an array's initialisation stays after one element is written", () =>
    expectSlice(`var a, b: array[1..3] of integer; i: integer;
      begin
        for i := 1 to 3 do { in }
          a[i] := i; { in }
        a[i - 1] := 0; { in }
        b[2] := 0;
        writeln(a[1]) { at }
      end.`));

  test('nested fields are told apart, also in the elements of an array', () =>
    expectSlice(`type point = record x, y: integer end; box = record low, high: point end;
      var b: box; all: array[1..2] of box;
      begin
        b.low.x := 1;
        b.high.y := 2;
        b.high.x := 3; { in }
        all[1].low.y := b.high.x; { in }
        all[1].high.y := 4;
        writeln(all[1].low.y) { at }
      end.`));

  test('the fields of a variant part overlap', () =>
    expectSlice(`var r: record n: byte; case boolean of true: (w: word); false: (lo, hi: byte) end;
      begin
        r.n := 1;
        r.w := 513; { in }
        r.lo := 7; { in }
        writeln(r.hi) { at }
      end.`));

  test('absolute and casts name the same bytes', () =>
    expectSlice(`var w: word; b: array[0..1] of byte absolute w; c: char;
      begin
        w := 513; { in }
        b[0] := 9; { in }
        byte(c) := w div 256; { in }
        writeln(ord(c)) { at }
      end.`));

  test('a character of a string needs the string', () =>
    expectSlice(`var s: ansistring;
      begin
        s := 'abc'; { in }
        s[2] := 'x' { at }
      end.`));

  test('fillchar may run on past the field that it names', () =>
    expectSlice(`var r: record a, b: longint end;
      begin
        fillchar(r.a, 8, 1); { in }
        writeln(r.b) { at }
      end.`));

  test('with fixes its element when it is entered', () =>
    expectSlice(`var a: array[1..2] of record x: integer end; i: integer;
      begin
        i := 1; { in }
        with a[i] do { in }
        begin
          i := 2;
          x := 5 { in }
        end;
        writeln(a[1].x) { at }
      end.`));

  test('random numbers depend on those drawn before', () =>
    expectSlice(`var x, y: integer;
      begin
        randseed := 7; { in }
        x := random(100); { in }
        y := random(100); { in }
        writeln(y) { at }
      end.`));
});

describe('pointers', () => {
  test('blocks that never meet are told apart', () =>
    expectSlice(`var p, q, r: ^integer;
      begin
        new(p); { in }
        new(q);
        r := p; { in }
        r^ := 1; { in }
        q^ := 2;
        writeln(p^) { at }
      end.`));

  test('a pointer reaches a variable, and a parameter that it is passed as', () =>
    expectSlice(`var r: record x, y: integer end; p: ^integer;
      procedure point(var v: integer);
      begin
        p := @v { in }
      end;
      begin
        point(r.y); { in }
        r.x := 1;
        p^ := 2; { in }
        writeln(r.y) { at }
      end.`));

  test('dynamic arrays share their elements', () =>
    expectSlice(`var a, b, c: array of integer;
      begin
        setlength(a, 2); { in }
        setlength(c, 2);
        b := a; { in }
        b[0] := 5; { in }
        c[0] := 6;
        writeln(a[0]) { at }
      end.`));

  test('a pointer is followed through a number', () =>
    expectSlice(`var x: integer; n: ptruint; p: ^integer;
      begin
        n := ptruint(@x); { in }
        p := pointer(n); { in }
        p^ := 4; { in }
        writeln(x) { at }
      end.`));

  test('a pointer is followed through move', () =>
    expectSlice(`var x: integer; p, q: ^integer;
      begin
        p := @x; { in }
        move(p, q, sizeof(p)); { in }
        q^ := 4; { in }
        writeln(x) { at }
      end.`));

  test('pointer arithmetic can reach the next field', () =>
    expectSlice(`var r: record a, b: longint end; p: ^longint;
      begin
        p := @r.a; { in }
        inc(p); { in }
        p^ := 4; { in }
        writeln(r.b) { at }
      end.`));
});

describe('files', () => {
  test('a read that moves the input stays, and output does not', () =>
    expectSlice(
      `var skip, x, later: integer;
      begin
        writeln('two numbers?');
        read(skip); { in }
        read(x); { in }
        read(later);
        writeln(x) { at }
      end.`,
      { input: '1 2 3' },
    ));

  test('output stays if its file is read back', () =>
    expectSlice(`var f: text; x: integer;
      begin
        assign(f, 'a.txt'); { in }
        rewrite(f); { in }
        writeln(f, 42); { in }
        writeln('written');
        close(f); { in }
        reset(f); { in }
        read(f, x); { in }
        writeln(x) { at }
      end.`));

  test('and so does the close that another file variable waits for', () =>
    expectSlice(`var f, g: text; x: integer;
      begin
        assign(f, 'a.txt'); { in }
        rewrite(f); { in }
        writeln(f, 42); { in }
        close(f); { in }
        assign(g, 'a.txt'); { in }
        reset(g); { in }
        read(g, x); { in }
        close(g);
        writeln(x) { at }
      end.`));

  test('reading one file does not depend on reading another', () =>
    expectSlice(
      `var f: text; x, y: integer;
      begin
        assign(f, 'a.txt');
        reset(f);
        read(f, x);
        read(y); { in }
        writeln(y) { at }
      end.`,
      { input: '5', files: { 'a.txt': '6' } },
    ));

  test('a file with no name shares the console with input', () =>
    expectSlice(
      `var f: text; x, y: integer;
      begin
        assign(f, ''); { in }
        reset(f); { in }
        readln(f, x); { in }
        readln(y); { in }
        writeln(y) { at }
      end.`,
      { input: '5\n6\n' },
    ));

  test('a pending error is cleared before the next output', () =>
    expectSlice(`var f: text; code: integer;
      begin
        assign(f, 'absent'); { in }
        {$I-} reset(f); {$I+} { in }
        code := ioresult; { in }
        writeln('on') { at }
      end.`));
});
