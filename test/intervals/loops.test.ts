import { test } from 'vitest';
import { expectAnalysis } from './fixture.ts';

test('every kind of loop is widened and narrowed', () =>
  expectAnalysis(`label 1; var a: array[1..10] of byte; i: integer;
    begin
      i := 1;
      while i <= 10 do begin
        a[i] := 0; i := i + 1 end;                   { i = 1..10 } { index safe }
      i := 0;                                        { i = 11 }
      repeat
        inc(i); a[i] := 1                            { i = 0..9 } { index safe }
      until i = 10;
      for i := 10 downto 1 do
        a[i] := 2;                                   { i = 1..10 } { index safe }
      i := 1;
      1: a[i] := 3;                                  { i = 1..10 } { index safe }
      inc(i);
      if i < 11 then goto 1;
      a[i] := 4;                                     { index error }
      writeln(a[1])                                  { unreachable } { index unreachable }
    end.`));

test('a loop with two entries', () =>
  expectAnalysis(`label 1, 2; var i: integer;
    begin
      if eof then goto 2;
      1: inc(i);
      2: inc(i);
      if i < 50 then goto 1;
      writeln(i)                                     { i = 50..51 }
    end.`));

test('a counter that is reset stops at its threshold, and what follows it stops too', () =>
  expectAnalysis(`var a: array[0..7] of longint; i, best, turn: integer;
    begin
      while not eof do begin
        readln(a[turn]);                             { turn = 0..7 }
        if turn = 7 then turn := 0 else inc(turn)
      end;
      for i := 1 to 7 do if a[i] > a[best] then best := i;     { index safe }
      writeln(a[best])                               { best = 0..7 }
    end.`));

test('an inner loop does not widen the outer counter', () =>
  expectAnalysis(`var m: array[1..9, 1..9] of byte; i, j, k: integer;
    begin
      for i := 1 to 9 do
        for j := i to 9 do
          for k := 1 to j - i do
            m[i, j] := k;                            { i = 1..9 } { k = 1..8 } { index safe }
      for i := 1 to 9 do
        for j := 1 to i - 1 do
          m[i - j, j + 1] := 1                       { index safe }
    end.`));

test('a run that gets past a check has passed it, so only the first loop is in doubt', () =>
  expectAnalysis(
    `var a, b: array[1..100] of longint; i, n, k: integer;
    begin
      readln(n);
      for i := 1 to n do read(a[i]);                 { index maybe }
      k := 0;                                        { n = -32768..100 }
      for i := 1 to n do
        if a[i] > 0 then begin inc(k); b[k] := a[n - i + 1] end;   { index safe }
      writeln(a[n])                                  { index maybe }
    end.`,
    { input: '3 1 -2 3' },
  ));

test('lengths bound indices', () =>
  expectAnalysis(
    `{$mode objfpc}{$H+}
    var s: string; d: array of longint; i, n, lo, hi, m: longint;
    function total(const row: array of longint): longint;
    var k: longint;
    begin
      result := 0;
      for k := 0 to high(row) do result += row[k];   { index safe }
      result += row[length(row) div 2]               { index maybe }
    end;
    begin
      readln(s); readln(n);
      for i := 1 to length(s) do write(s[i], s[length(s) - i + 1]);     { index safe }
      i := pos(' ', s);
      if i > 0 then s[i] := '_';                     { index safe }
      i := 1;
      while (i <= length(s)) and (s[i] <> '_') do inc(i);               { index safe }
      if s <> '' then write(s[1], s[length(s)]);     { index safe }
      if n < 0 then halt;
      setlength(d, n);
      for i := 0 to n - 1 do d[i] := i;              { index safe }
      lo := 0; hi := high(d);
      while lo <= hi do begin
        m := (lo + hi) div 2;
        if d[m] < 2 then lo := m + 1 else hi := m - 1                   { index safe }
      end;
      writeln(total(d));
      delete(s, 1, 1);
      if i <= length(s) then write(s[i]);            { index maybe }
      d[length(d)] := 0                              { index error }
    end.`,
    { input: 'ab cd\n4\n' },
  ));

test('a test of an expression speaks for its next use, until a part of it changes', () =>
  expectAnalysis(
    `var a: array[1..9] of longint; x, y: longint;
    begin
      readln(x, y, a[1]);
      if (x + y >= 1) and (x + y <= 9) then begin
        a[x + y] := a[1];                            { index safe }
        read(y);
        a[x + y] := 0                                { index maybe }
      end;
      if a[2] in [1..9] then begin
        write(a[a[2]]);                              { index safe }
        read(a[3]);
        write(a[a[2]])                               { index maybe safe }
      end
    end.`,
    { input: '1 2 3\n4' },
  ));

test('case and in narrow their operand', () =>
  expectAnalysis(
    `var c: char; b: byte; count: array['a'..'z'] of word;
    begin
      read(c, b);
      if c in ['a'..'z'] then inc(count[c]);         { index safe }
      if lowercase(c) in ['a'..'z'] then inc(count[lowercase(c)]);      { index safe }
      case b of
        0..9:
          write(b);                                  { b = 0..9 }
        200..255: halt;
      else
        write(b)                                     { b = 10..199 }
      end
    end.`,
    { input: 'q 7' },
  ));
