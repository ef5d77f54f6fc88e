import { describe, test } from 'vitest';
import { expectSlice } from './fixture.ts';

const LISTS = `type link = ^node; node = record key: longint; next: link end;
procedure push(var list: link; key: longint);
var fresh: link;
begin new(fresh); fresh^.key := key; fresh^.next := list; list := fresh end; { in }`;

describe('heap blocks', () => {
  test('are told apart by whom they were made for, through a chain of calls', () =>
    expectSlice(`${LISTS}
      procedure add(var list: link; key: longint);
      begin push(list, 2 * key) end; { in }
      var odds, evens: link;
      begin
        add(odds, 1); { in }
        add(evens, 2);
        writeln(odds^.key) { at }
      end.`));

  test('stay apart though one pointer can be either', () =>
    expectSlice(`var p, q, either: ^longint;
      begin
        new(p); { in }
        new(q);
        p^ := 1; { in }
        q^ := 2;
        either := p;
        either := q;
        writeln(p^) { at }
      end.`));

  test('are written through every pointer that can lead to them', () =>
    expectSlice(`${LISTS}
      var a, b: link;
      begin
        push(a, 1); { in }
        b := a; { in }
        push(b, 2); { in }
        b^.next^.key := 7; { in }
        writeln(a^.key) { at }
      end.`));

  test('that are made once lose their old value at a write, and those made in a loop do not', () =>
    expectSlice(`var once, last, first: ^longint; i: longint;
      begin
        new(once); { in }
        once^ := 1;
        once^ := 2; { in }
        for i := 1 to 2 do begin { in }
          new(last); { in }
          last^ := i; { in }
          if i = 1 then first := last { in }
        end;
        last^ := 9; { in }
        writeln(once^ + first^) { at }
      end.`));

  test('are followed through a number, and through `move`', () =>
    expectSlice(`var p, q, r: ^longint; n: ptruint;
      begin
        new(p); { in }
        n := ptruint(p); { in }
        q := pointer(n); { in }
        move(q, r, sizeof(q)); { in }
        r^ := 5; { in }
        writeln(p^) { at }
      end.`));

  test('of a copied dynamic array are apart from the original, and share its rows', () =>
    expectSlice(
      `var a, b: array of array of longint; k: longint;
      begin
        setlength(a, 2, 2); { in }
        b := copy(a); { in }
        b[k][k] := 5; { in }
        writeln(a[k][k]) { at }
      end.`,
      { mode: 'objfpc' },
    ));
});

describe('objects', () => {
  test('keep their own dynamic arrays apart', () =>
    expectSlice(
      `type TStack = class items: array of longint; procedure Grow; procedure Push(n: longint); end;
      procedure TStack.Grow; begin setlength(items, length(items) + 1) end; { in }
      procedure TStack.Push(n: longint); begin Grow; items[high(items)] := n end; { in }
      var a, b: TStack;
      begin
        a := TStack.Create; { in }
        b := TStack.Create;
        a.Push(1); { in }
        b.Push(2);
        writeln(a.items[0]) { at }
      end.`,
      { mode: 'objfpc' },
    ));

  test('get only the virtual methods of their own class', () =>
    expectSlice(
      `type TShape = class function Area: longint; virtual; abstract; end;
        TDot = class(TShape) function Area: longint; override; end;
        TBox = class(TShape) side: longint; function Area: longint; override; end;
      function TDot.Area: longint; begin Result := 0 end;
      function TBox.Area: longint; begin Result := side * side end; { in }
      var dot, box: TShape;
      begin
        dot := TDot.Create;
        box := TBox.Create; { in }
        (box as TBox).side := 3; { in }
        writeln(dot.Area);
        writeln(box.Area) { at }
      end.`,
      { mode: 'objfpc' },
    ));
});

describe('elements', () => {
  test('with constant indices stay apart, in each dimension and inside records', () =>
    expectSlice(`var m: array[1..2, 1..2] of longint; r: record a: array[0..1] of longint end;
      begin
        m[1, 2] := 4;
        m[1, 2] := 5; { in }
        m[2, 1] := 6;
        m[1, 1] := 7;
        r.a[0] := 1;
        r.a[1] := 2; { in }
        writeln(m[1, 2] + r.a[1]) { at }
      end.`));

  test('stay apart where the ranges of their loops cannot meet', () =>
    expectSlice(
      `var a: array[0..20] of longint; i, n: longint;
      begin
        readln(n);
        a[0] := 1; { in }
        for i := 1 to n do
          a[i] := i;
        for i := 1 to 5 do
          a[i + 10] := 2;
        writeln(a[0]) { at }
      end.`,
      { input: '3' },
    ));

  test('do not, if a call in the loop can change its counter', () =>
    expectSlice(`var a: array[0..9] of longint; i: longint;
      procedure back; begin if i = 1 then i := 0 else i := 9 end; { in }
      begin
        a[0] := 1; { in }
        for i := 2 to 5 do begin { in }
          back; { in }
          a[i] := 7 { in }
        end;
        writeln(a[0]) { at }
      end.`));

  test('are all written by a routine that takes the whole array', () =>
    expectSlice(`type pair = array[1..2] of longint;
      procedure bump(var p: pair); begin p[2] := p[1] end; { in }
      var a: pair;
      begin
        a[1] := 5; { in }
        a[2] := 6; { in }
        bump(a); { in }
        writeln(a[2]) { at }
      end.`));
});

describe("a short string's older characters", () => {
  test.each(['s[0] := #5', 'setlength(s, 5)', 'grow(s)'])('are seen after %s', (statement) =>
    expectSlice(`var s: string;
      procedure grow(var t: string); begin inc(t[0], 3) end; ${statement === 'grow(s)' ? '{ in }' : ''}
      begin
        s := 'abcdefgh'; { in }
        s := 'xy'; { in }
        ${statement}; { in }
        writeln(s) { at }
      end.`),
  );

  test('are seen by an index past the length', () =>
    expectSlice(`var r: record s: string end;
      begin
        r.s := 'abcdefgh'; { in }
        r.s := 'xy'; { in }
        writeln(r.s[4]) { at }
      end.`));

  test('are not seen by a loop up to the length', () =>
    expectSlice(`var s: string; i: longint;
      begin
        s := 'abcdefgh';
        s := 'xy'; { in }
        for i := 1 to length(s) do { in }
          writeln(s[i]) { at }
      end.`));
});
