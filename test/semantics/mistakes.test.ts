// A line that is wrong ends in `{ error: TEXT }`, and gets one message, which holds that text. No other line gets any.
import { describe, expect, test } from 'vitest';
import { type CompileOptions, mistakesOf } from '../support/compile.ts';

function expectMistakes(source: string, options?: CompileOptions) {
  const expected = source.split('\n').flatMap((text, index) => {
    const fragment = /\{ error: (.*) \}/.exec(text)?.[1];
    return fragment ? [{ line: index + 1, message: expect.stringContaining(fragment) }] : [];
  });
  expect(mistakesOf(source, options)).toEqual(expected);
}

describe('names', () => {
  test('an unknown one comes with the nearest, or with its unit', () =>
    expectMistakes(`uses crt;
      var total: integer; r: record count: integer end;
          n: interger;                { error: did you mean 'Integer'? }
          b: bool;                    { error: Pascal calls it 'boolean' }
          v: tthread;                 { error: threads are not supported }
      begin
        totl := 1;                    { error: did you mean 'total'? }
        r.cuont := 1;                 { error: did you mean 'count'? }
        writeln(max(1, 2));           { error: add math to the 'uses' on line 1 }
        crt.clrsrc;                   { error: did you mean 'ClrScr'? }
      end.`));

  test('an unknown one is not blamed on a unit that declares nothing', () =>
    expectMistakes(`uses zipper, cthreads;
      var z: TZipper;                 { error: it may be in the unit zipper }
          j: jmp_buf;                 { error: setjmp and longjmp are not supported }
      begin end.`));

  test('nothing follows from a mistake that is already told', () =>
    expectMistakes(`
      const size = limit + 1;         { error: 'limit' is not declared }
      type Row = array[1..size] of integer; Link = ^Nod;   { error: 'Nod' is not declared }
      var r: Row; p: Link; i: integer;
      function f(x: Row): Row; begin f := x end;
      begin
        r := f(r); i := limit; p^.next := nil; new(p);
        with p^ do anything := 1;
        for i := 1 to size do
          i := 'x';                   { error: must be an integer }
      end.`));

  test('declarations', () =>
    expectMistakes(`label 1, 2;
      const n = 5;
      var a: integer;
          a: real;                    { error: already declared, on line 3 }
          b: array[n] of byte;        { error: such as 1..n }
          c: 5..1;                    { error: is empty }
          d: set of integer;          { error: from 0 to 255 }
          e: string[300];             { error: from 1 to 255 }
          f: array[1..a] of byte;     { error: not known until the program runs }
          g: array[1..3] of byte = (1, 2);   { error: has 3 elements, but the list has 2 values }
          h: array[longint, longint] of byte;   { error: too large }
      procedure later; forward;       { error: its body never comes }
      procedure copies(t: text); begin end;   { error: write 'var t' }
      function half(x: real): real; forward;
      function half(x: real): integer; begin end;   { error: differs from the one on line 14 }
      begin
        goto 2;                       { error: no statement is marked '2:' }
        goto 3;                       { error: add 'label 3;' }
        1: ;
        1:                            { error: already marks another statement }
      end.`));
});

describe('types', () => {
  const declarations = `const n = 3;
    var i: integer; k: longint; x: real; s: string; c: char; ok: boolean; f: text;
        a: array[1..3] of integer; r: record v: integer end; twin: record v: integer end;
    procedure swap(var p, q: integer); begin end;`;

  test('values', () =>
    expectMistakes(`${declarations} begin
      ok := 5;                        { error: must be a boolean, but '5' is an integer }
      i := i / 2;                     { error: 'div' gives an integer }
      i := x;                         { error: use round or trunc }
      s := i;                         { error: str turns a number into text }
      c := 'ab';                      { error: must be a character }
      f := 'in.txt';                  { error: 'assign' gives a file its name }
      r := twin;                      { error: declare the type once }
      ok := i > 0 and i < 5;          { error: put each comparison in parentheses }
      i := i mod x;                   { error: it needs two integers }
      if i then;                      { error: a condition must be a boolean }
      a[1, 2] := 0;                   { error: one index too many }
      i := a(1);                      { error: an index goes in '[' and ']' }
      i^ := 1;                        { error: only a pointer }
      n := 4;                         { error: a constant, not a variable }
    end.`));

  test('calls', () =>
    expectMistakes(`${declarations} begin
      swap(i);                        { error: takes 2 arguments (p, q), but is given 1 }
      swap(i, 3);                     { error: the parameter 'q' is 'var' }
      swap(i, k);                     { error: exactly the type integer, but 'k' has the type longint }
      i := swap(i, i);                { error: is a procedure, so it has no value }
      writeln(a,                      { error: write its parts one at a time }
        i:3:2);                       { error: only a real number has decimals }
      readln(r);                      { error: cannot read from text }
      i := ord(s);                    { error: one character }
      i := pos(1, 2);                 { error: 'pos' }
    end.`));

  test('statements', () =>
    expectMistakes(`${declarations} begin
      for x := 1 to 3 do;             { error: 'x' is a real number }
      break;                          { error: inside a for, while or repeat loop }
      exit(1);                        { error: only a function can exit with a value }
      with i do v := 1;               { error: 'with' needs a record }
      case i of
        1..4: ;
        3: ;                          { error: repeats the label '1..4' }
        'a':                          { error: must be an integer }
      end;
    end.`));
});

test('what one mode allows and no other forbids works in the default mode', () =>
  expectMistakes(`
    type Mapping = function(x: integer): integer;
    var f: Mapping;
    function next(x: integer = 1): integer; forward;
    function next; begin result := x + 1 end;
    begin f := next; f := @next; writeln(f(next)) end.`));
