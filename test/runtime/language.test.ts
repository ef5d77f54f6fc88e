// What programs print. Where fpc is installed, it must print the same.
import { describe, expect, test } from 'vitest';
import { hasFpc, runWithFpc } from '../support/fpc.ts';
import { run } from '../support/run.ts';

const CASES: Record<string, [source: string, output: string]> = {
  'integers stay exact up to 64 bits': [
    `var a, b: int64; q: qword; c: cardinal;
     begin a := 3037000499; b := a * a; q := high(qword); c := 4000000000;
       writeln(b, ' ', -b div 7, ' ', b mod 1000, ' ', q, ' ', q shr 60, ' ', c + c, ' ', c and 255, ' ', 0 * -a) end.`,
    '9223372030926249001 -1317624575846607000 1 18446744073709551615 15 8000000000 0 0\n',
  ],
  'a modular product is exact, also with a sum and with negative operands': [
    `var a, b, m: int64;
     begin a := 2999999999; b := 2999999993; m := 1000000007;
       writeln(a * b mod m, ' ', (a * b + 5) mod m, ' ', (5 + a * b) mod 2, ' ', -a * b mod m, ' ', a * b mod (a * 9)) end.`,
    '616 621 0 -616 14999999995\n',
  ],
  'variant records, move and fillchar see the same bytes': [
    `type r = packed record tag: byte; case boolean of true: (n: longint); false: (b: array[0..3] of byte) end;
     var x, y: r;
     begin fillchar(x, sizeof(x), 1); x.b[3] := 0; move(x, y, sizeof(x)); writeln(y.n, ' ', sizeof(r)) end.`,
    '65793 5\n',
  ],
  'nested routines reach the right activation, through procedural values too': [
    `{$mode iso} program p(output);
     procedure outer(n: integer; procedure earlier);
       procedure show; begin write(n:2) end;
     begin if n < 3 then outer(n + 1, show); earlier end;
     procedure none; begin writeln end;
     begin outer(1, none) end.`,
    ' 2 1\n',
  ],
  'a goto leaves several calls at once': [
    `{$mode iso} program p(output);
     procedure outer(n: integer); label 1;
       procedure dive(k: integer); begin if k = 0 then goto 1; dive(k - 1); write('never') end;
     begin if n > 1 then outer(n - 1); dive(5); 1: write(n:2) end;
     begin outer(3); writeln end.`,
    ' 1 2 3\n',
  ],
  'a long string is copied before a shared one changes': [
    `procedure swap(var a, b: char); var t: char; begin t := a; a := b; b := t end;
     var s, t, u: ansistring;
     begin s := 'abc'; t := s; t[1] := 'x'; u := s; u := u + 'd' + u; swap(s[1], s[3]); t := t + s; u := s;
       swap(s[1], s[2]); writeln(s, ' ', t, ' ', u) end.`,
    'bca xbccba cba\n',
  ],
  'copy takes what there is, and a long string that changes is read afresh': [
    `var s: string; a: ansistring; i: longint;
     begin s := 'hello'; a := s; writeln(copy(s, 0, 2), copy(a, -3, 2), copy(s, 4, 9), copy(a, 6, 1), copy(a, 2, -1));
       for i := 1 to 200 do a := a + '.'; write(pos('x', a), ' '); a[150] := 'x'; write(pos('x', a), ' ');
       a := a + 'y'; write(pos('y', a), ' '); a := 'y'; writeln(pos('y', a)) end.`,
    'hehelo\n0 150 206 1\n',
  ],
  'records and arrays count the strings in them': [
    `type r = record name: ansistring; list: array of ansistring end;
     function make(s: ansistring): r; begin make.name := s + '!'; setlength(make.list, 1); make.list[0] := s + '?' end;
     var a: array[1..2] of r; i: integer;
     begin a[1] := make('one'); a[2] := a[1]; a[1] := make('two');
       for i := 1 to 2 do writeln(a[i].name, a[i].list[0]) end.`,
    'two!two?\none!one?\n',
  ],
  'dynamic arrays are shared until setlength': [
    `var a, b: array of longint; m: array of array of byte;
     begin setlength(a, 2); b := a; b[0] := 7; setlength(b, 3); b[1] := 8; setlength(a, 1); setlength(a, 2);
       setlength(m, 2, 3); m[1, 2] := 5; writeln(a[0], a[1], b[0], b[1], b[2], m[1][2], high(m[0])) end.`,
    '7078052\n',
  ],
  'open arrays take every kind of array, and a value one is a copy': [
    `function sum(a: array of longint): longint; var i: longint;
     begin sum := 0; for i := 0 to high(a) do begin sum := sum + a[i]; a[i] := 0 end end;
     procedure bump(var a: array of longint); begin inc(a[0]) end;
     var f: array[3..4] of longint = (1, 2); d: array of longint; n: longint = 9;
     begin setlength(d, 2); bump(d); bump(f); writeln(sum(f), sum(f), sum(d), sum([3, 4]), sum([]), sum(n)) end.`,
    '441709\n',
  ],
  'arrays of characters and pchars convert to and from strings': [
    `var z: array[0..5] of char; o: array[1..3] of char; p: pchar; s: ansistring;
     begin z := 'abc'; o := 'xyz'; s := z; p := pchar(s); writeln(length(s), o, p[1], p); p := 'hi'; s := p; writeln(s) end.`,
    '3xyzbabc\nhi\n',
  ],
  'an empty long string is nil as a pointer, but not as a pchar': [
    `var s: ansistring;
     begin write(pointer(s) = nil, pchar(s) = nil); s := 'a'; write(pointer(s) = nil, pointer(copy(s, 5, 1)) = nil) end.`,
    'TRUEFALSEFALSETRUE',
  ],
  'an exception unwinds calls, and runs finally parts': [
    `{$mode objfpc} uses sysutils;
     function half(n: integer): integer; begin try result := 10 div n finally write('f') end end;
     begin
       try half(0) except on e: EDivByZero do writeln(e.ClassName, ': ', e.Message) end;
       try try raise Exception.Create('own') except write('again '); raise end
       except on e: Exception do writeln(e.Message) end
     end.`,
    'fEDivByZero: Division by zero\nagain own\n',
  ],
  'a local with an initial value gets it at each call, and a typed constant keeps its own': [
    `procedure p; const calls: integer = 0; var n: integer = 5; begin inc(calls); inc(n); write(calls, n) end;
     begin p; p; writeln end.`,
    '1626\n',
  ],
};

describe.each(Object.entries(CASES))('%s', (_, [source, output]) => {
  test('in the interpreter', () => expect(run(source)).toMatchObject({ output, exitCode: 0, notices: [] }));
  test.skipIf(!hasFpc)('under fpc', () => expect(runWithFpc(source).stdout).toBe(output));
});

test('recursion goes a million deep', () => {
  const source = `function down(n: longint): longint; begin if n = 0 then down := 0 else down := down(n - 1) + 1 end;
    begin writeln(down(1000000)) end.`;
  expect(run(source).output).toBe('1000000\n');
});

test('halt gives its code, after the units are finalised', () => {
  const unit = "unit u; interface implementation initialization write('a') finalization write('c'); flush(output) end.";
  const source = "uses u; procedure p; begin write('b'); halt(3) end; begin p; write('never') end.";
  expect(run(source, { files: { 'u.pas': unit } })).toMatchObject({ output: 'abc', exitCode: 3 });
});

test('the longest chains that the parser takes do not overflow the stack', () => {
  const chain = (term: string, operator: string) => Array(1150).fill(term).join(operator);
  const source = `var n: longint; s: ansistring; begin n := 1; s := 'a'; s := ${chain('s', ' + ')};
    if ${chain('(n = 1)', ' and ')} then writeln(${chain('n', ' + ')}, ' ', length(s), ${chain('(n = 2)', ' or ')}) end.`;
  expect(run(source).output).toBe('1150 1150FALSE\n');
});
