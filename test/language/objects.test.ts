// What pdbg says when a program with objects is wrong. What right ones print is in programs/.
import { describe, expect, test } from 'vitest';
import { mistakesOf } from '../support/compile.ts';
import { run } from '../support/run.ts';

const SHAPES = `{$mode objfpc}
type TShape = class size: longint; procedure Grow; function Area: longint; virtual; abstract; end;
  TRing = class(TShape) inner: longint; end;
procedure TShape.Grow; begin inc(size) end;
var shape: TShape;
begin
`;

describe('faults that teach', () => {
  test.each([
    ['shape.size := 1', 216, 7, 'shape is nil, so there is no object'],
    ['shape.Grow', 216, 4, 'TShape.Grow is called on nil'],
    ['writeln(shape.Area)', 216, 7, 'shape is nil'],
    ['shape.Create', 216, 7, 'write shape := TShape.Create'],
    ['shape := TRing.Create;\nshape.Free;\nshape.size := 1', 216, 9, 'shape is an object that was freed at line 8'],
    ['shape := TRing.Create;\nshape.Free;\nshape.Grow', 216, 4, 'called on an object that was freed at line 8'],
    ['shape := TRing.Create;\nshape.Free;\nshape.Free', 216, 9, 'freed a second time: it was freed at line 8'],
    ['shape := TRing.Create;\nshape.Free;\nwriteln(shape is TRing)', 216, 9, 'freed at line 8'],
    ['shape := TShape.Create;\n(shape as TRing).inner := 1', 219, 8, 'TShape, which does not descend from TRing'],
    ['shape := TRing.Create;\nwriteln(shape.Area)', 211, 8, "TShape.Area is abstract, and the object's class is TRing"],
    ['shape := TShape(TObject.Create);\nwriteln(shape.Area)', 216, 8, 'a TObject, which is no TShape'],
    ['shape := TShape.Create;\nTRing(shape).inner := 1', 216, 8, 'a TShape, which has no field inner'],
  ])('%s', (statements, exitCode, line, message) => {
    expect(run(`${SHAPES}${statements} end.`)).toMatchObject({
      exitCode,
      failure: { line, message: expect.stringContaining(message) },
    });
  });

  test('a virtual method of an object that no constructor has set up', () => {
    const source = 'type T = object procedure P; virtual; end; procedure T.P; begin end; var o: T; begin o.P end.';
    expect(run(source).failure?.message).toContain('no constructor has been called');
  });

  test('an exception is freed when its handler ends', () => {
    const source = `{$mode objfpc} uses sysutils; var kept: Exception; begin
      try raise Exception.Create('x') except on e: Exception do kept := e end;
      writeln(kept.Message) end.`;
    expect(run(source).failure).toMatchObject({ line: 3, message: expect.stringContaining('freed at line 2') });
  });
});

test('in Delphi mode any procedural variable takes @routine, and a call is checked', () => {
  const source = `{$mode delphi} procedure Two(a, b: byte); begin end;
    var one: procedure(a: byte); begin one := @Two; write(assigned(one)); one(1) end.`;
  expect(run(source)).toMatchObject({ output: 'TRUE', exitCode: 216 });
});

describe('mistakes', () => {
  test.each([
    ['type T = class procedure P; end;', "'T.P' is announced here, but its body never comes"],
    ['type T = class end; procedure T.P; begin end;', "T declares no method 'P'"],
    ['type T = class procedure P(a: char); end; procedure T.P(a: byte); begin end;', 'this heading matches none'],
    ['type T = class; U = class end;', 'is never declared'],
    ['type T = class(T) end;', 'is not a class that is declared in full'],
    ['type T = record inner: T end;', 'T cannot hold itself'],
    ['type T = class procedure Free; override; end; procedure T.Free; begin end;', 'it is not virtual in TObject'],
    ['type I = interface procedure P; end; T = class(TInterfacedObject, I) end;', 'T does not implement I.P'],
    ['type I = interface end; T = class(I) end;', 'derive it from TInterfacedObject'],
    ['constructor Create; begin end;', 'its type must come first'],
    ['procedure P; begin inherited end;', "'inherited' can stand only in a method"],
    ['type T = class x: byte; end; procedure P; begin T.x := 1 end;', 'a field of each object'],
    ['type T = class x: byte; property Y: byte read x; end; procedure P(o: T); begin o.Y := 1 end;', 'not written'],
    ['type T = class end; U = class(T) x: byte end; procedure P(o: T); begin o.x := 1 end;', 'only U has it'],
    ['type generic T<A> = array of A; var x: T;', "'T' is generic, and takes 1 type"],
    [
      'generic function F<A>(x: A): A; begin result := x * x end; procedure P; begin specialize F<char>(#0) end;',
      '(in F<char>, from line 1)',
    ],
    [
      'type generic T<A> = class type R = record x: A end; var next: specialize T<R>; end; var x: specialize T<byte>;',
      'without end',
    ],
  ])('%s', (declarations, message) => {
    expect(mistakesOf(`{$mode objfpc} ${declarations} begin end.`)[0]?.message).toContain(message);
  });

  test("a unit's private members are hidden from the program, and do not hide the program's own names", () => {
    const files = { 'u.pas': 'unit u; interface type T = class private n: char; end; implementation end.' };
    const start = 'uses u; var o: T; n: byte; begin o := T.Create; ';
    expect(mistakesOf(`${start}o.n := #0 end.`, { files })[0].message).toContain("'n' is private in T");
    expect(run(`${start}with o do n := 7; write(n) end.`, { files }).output).toBe('7');
  });
});

test('a long chain of virtual calls compiles in proportion to its length', () => {
  const source = `{$mode objfpc} type T = class n: byte; function Up: T; virtual; end;
    function T.Up: T; begin inc(n); result := self end; begin write(T.Create${'.Up'.repeat(60)}.n) end.`;
  expect(run(source).output).toBe('60');
});

test('a pointer to an array of one element indexes a whole block, unless ranges are checked', () => {
  const source =
    'type R = array[1..1] of word; var p: ^R; i: byte; begin getmem(p, 8); i := 4; p^[i] := 7; write(p^[i]) end.';
  expect(run(source).output).toBe('7');
  expect(run(`{$R+} ${source}`).exitCode).toBe(201);
});

test('a block of no bytes may start at an element that is not there, unless ranges are checked', () => {
  const source = `{$mode objfpc}{$H+} uses classes; var a, b: array of byte; s: string; stream: TStream; begin
    stream := TMemoryStream.Create; move(a[0], b[0], length(a)); write(stream.Write(s[1], length(s))) end.`;
  expect(run(source)).toMatchObject({ output: '0', exitCode: 0 });
  expect(run(`{$R+}${source}`).failure?.message).toContain('which is empty');
  expect(run(source.replace('length(a)', 'length(a) + 1')).failure?.message).toContain('which is empty');
});
