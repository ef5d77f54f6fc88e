import { test } from 'vitest';
import { expectAnalysis } from './fixture.ts';

test('values wrap around, and a subrange holds whatever fits its storage', () =>
  expectAnalysis(
    `var b: byte; s: 1..10; t: 1..100; q: qword;
    begin
      b := 250;                                      { s = 0 }
      b := b + 10;                                   { overflow safe error }
      read(s);                                       { b = 4 } { range maybe }
      t := s;
      q := q - 1;                                    { t = 0..255 }
      writeln(q)                                     { q = 18446744073709551615 }
    end.`,
    { input: '200' },
  ));

test('under $R+ and $Q+ only the values that fit go on', () =>
  expectAnalysis(
    `{$R+,Q+} var s: 1..10; w: int64;
    begin
      read(s, w);                                    { range maybe }
      w := w + 1;                                    { s = 1..10 } { overflow maybe }
      s := s + 10;                                   { range error }
      writeln(s)                                     { unreachable }
    end.`,
    { input: '3 4' },
  ));

test('fields are kept apart, and elements are not', () =>
  expectAnalysis(`type TPoint = record x, y: integer end;
    const steps: array[1..3] of TPoint = ((x: 1; y: 5), (x: 2; y: 6), (x: 3; y: 7));
    var p, q: TPoint; all: array[1..3] of TPoint;
    begin
      p.x := 1; p.y := 2; q := p;                    { steps[].x = 1..3 } { steps[].y = 5..7 }
      with all[2] do x := 9;                         { q.x = 1 } { q.y = 2 }
      all := steps;                                  { all[].x = 0..9 } { all[].y = 0 }
      writeln                                        { all[].x = 1..3 }
    end.`));

test('variants, casts and absolute overlay their bytes', () =>
  expectAnalysis(`type TBytes = array[0..1] of byte;
    var r: record tag: byte; case byte of 0: (w: word); 1: (b: TBytes) end;
      w, v: word; low: byte absolute w; s: string[9]; size: byte absolute s;
    begin
      r.tag := 3; r.w := 1; r.b[1] := 1; v := r.w;
      w := 1; low := 7;                              { r.tag = 3 } { v = 0..65535 }
      v := 1; TBytes(v)[1] := 2;                     { w = 0..65535 }
      s := 'abc'; s[2] := 'x';                       { v = 0..65535 }
      s[0] := #1;                                    { length(s) = 3 }
      s := 'ab'; size := 5;                          { length(s) = 0..255 }
      writeln                                        { length(s) = 0..255 }
    end.`));

test('fillchar and move write their variable, or anything if they may overrun it', () =>
  expectAnalysis(`var a: array[1..4] of longint; after, i: longint;
    begin
      a[1] := 5; after := 7;
      fillchar(a, sizeof(a), 0);
      fillchar(a, 2, 1);                             { a[] = 0 }
      move(a[1], a[2], 12);                          { a[] = -2147483648..2147483647 }
      fillchar(a, sizeof(a) + 4, 1);                 { after = 7 }
      writeln(after)                                 { after = -2147483648..2147483647 }
    end.`));

test('an overrun in a callee reaches its caller', () =>
  expectAnalysis(`type TBig = array[1..8] of longint;
    var a: array[1..4] of longint; after: longint;
    procedure wipe(var x); begin TBig(x)[5] := 1 end;
    begin
      wipe(a);
      writeln(after)                                 { after = -2147483648..2147483647 }
    end.`));

test('a variable whose address is taken can change through any pointer', () =>
  expectAnalysis(`var a: array[1..3] of byte; x: byte; p: ^byte;
    begin
      p := @x; x := 1;
      a[x] := 0;                                     { index safe }
      p^ := 9;
      a[x] := 0                                      { index maybe }
    end.`));

test('dynamic arrays share their elements but not their lengths', () =>
  expectAnalysis(`var a: array[1..3] of byte; d, e: array of byte;
    begin
      setlength(d, 2); e := d; d[0] := 1; e[0] := 9;
      setlength(e, 5);
      a[d[0]] := 0                                   { length(d) = 2 } { length(e) = 5 } { index maybe safe }
    end.`));

test('pointers are nil or not', () =>
  expectAnalysis(`type PNode = ^TNode; TNode = record next: PNode; key: integer end;
    var p, q: PNode;
    begin
      new(p); p^.next := nil;                        { p = nil } { nil safe }
      if not eof then p^.next := p; q := p;
      while q^.next <> nil do q := q^.next;          { nil safe }
      q^.key := 0; q := p^.next;
      if (q <> nil) and (q^.next <> nil) then write(q^.next^.key);      { nil safe }
      if eof then q := nil;
      if not eof then begin dispose(p); p^.key := 1 end;                { nil maybe }
      if q = nil then q^.key := 1                    { nil error }
    end.`));

test('a divisor that was tested is not zero, whatever its sign', () =>
  expectAnalysis(
    `var m, n, w: integer; x: real;
    begin
      readln(m, n, x);
      if n <> 0 then write(m / n);                   { division safe }
      if x > 0 then write(1 / (2 * x));              { division safe }
      if x >= 0 then write(1 / x);                   { division maybe }
      while n <> 0 do begin
        w := m mod n; m := n; n := w                 { division safe }
      end;
      write(m div n)                                 { division error }
    end.`,
    { input: '12 -18 2.5' },
  ));

test('a local is assigned or not, and contributes 0 until it is', () =>
  expectAnalysis(`var g: integer;
    procedure fill(var v: integer); begin v := 4 end;
    procedure p;
    var a, b, c: integer; r: record x, y: byte end;
    begin
      write(g, a);                                   { unassigned error }
      if eof then b := 5;
      write(b);                                      { unassigned maybe } { b = 0..5 }
      fill(c); r.x := 1;
      write(c, r.x, r.y)                             { unassigned safe safe error }
    end;
    begin p end.`));

test('what built-ins write behind a name is forgotten', () =>
  expectAnalysis(`type TRow = array of byte;
    var m: array of TRow;
    procedure shrink(var row: TRow);
    var from, into: longint;
    begin
      move(from, into, 4);
      write(into);                                   { unassigned maybe }
      if length(row) < 3 then exit;
      row[2] := 0;                                   { index safe }
      setlength(m, 1, 1);
      row[2] := 0                                    { index maybe }
    end;
    begin setlength(m, 1, 3); shrink(m[0]) end.`));

test('a field on the heap has one interval for all the blocks that a pointer can confuse', () =>
  expectAnalysis(`type TStack = record top: longint; items: array[0..9] of longint end; PStack = ^TStack;
    var s, other: PStack; i, n: longint;
    procedure push(stack: PStack; n: longint);
    begin
      if stack^.top < 9 then stack^.top := stack^.top + 1
    end;
    begin
      new(s); new(other);
      other^.top := 50;
      for i := 1 to 20 do push(s, i);
      i := 0;
      n := s^.top;
      writeln(n)                                     { n = 0..9 }
    end.`));

test('a block that is written as bytes, or as another type, is not tracked', () =>
  expectAnalysis(`var p: ^longint; b: ^byte; n: longint;
    begin
      new(p); p^ := 1;
      b := pointer(p); b^ := 200;
      n := p^;
      writeln(n)                                     { n = -2147483648..2147483647 }
    end.`));
