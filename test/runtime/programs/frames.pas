{ Frames of many pages, which calls leave blank, written here and there, or full. }
program Frames;
{$mode objfpc}{$H+}
uses SysUtils;
type
  Big = array[0..2999] of longint;
  Odd = packed record flag: byte; bytes: array[1..5001] of byte end;
var i, total: longint; a, b: Big; o: Odd; zero: longint;

function Sparse(n: longint; name: string): longint;
var row: array[0..29999] of longint; k: longint;
  function Inner(at: longint): longint;
  var more: array[0..1999] of int64;
  begin more[at mod 2000] := at; row[at] := at; result := more[at mod 2000] + length(name) end;
begin
  result := row[n * 977 mod 30000] + row[(n - 1) * 977 mod 30000];
  for k := 0 to n mod 4 do row[(n * 977 + k * 4099) mod 30000] := n;
  if n mod 5 = 0 then result := result + Inner(n * 13 mod 30000);
  if n mod 7 = 0 then fillchar(row[n mod 99], 50001, 1)
end;

function Sum(x, y: Big): Big;
var k: longint;
begin
  result := x;
  for k := 0 to 20 do result[k * 131] := (x[k * 131] + y[k]) mod 1000;
  move(result[1], result[2], 9001)
end;

function Half(n: longint): Big;
var part: Big;
begin part[n] := n; result := part; move(part[1], result[n + 2], 5003) end;

function Shifted(given: Odd): Odd;
begin given.bytes[given.flag + 1] := 3; inc(given.flag); result := given end;

function Recurse(depth: longint): longint;
var names: array[0..599] of string;
begin
  names[depth] := IntToStr(depth);
  if depth = 0 then exit(0);
  result := Recurse(depth - 1) + length(names[depth]) + length(names[depth - 1]) + Sparse(depth, names[depth])
end;

procedure Fails(n: longint);
var row: Big;
begin row[n] := n; if n mod 50 = 0 then raise Exception.Create('x') end;

begin
  b[3] := 7;
  for i := 1 to 300 do
  begin
    total := (total + Sparse(i, 'ab')) mod 100000;
    a := Sum(a, b);
    if i mod 3 = 0 then b := Half(i);
    o := Shifted(o);
    if o.flag = 200 then o.flag := 0;
    if i mod 40 = 0 then total := total + Recurse(12);
    try Fails(i div ord(i mod 70 <> zero)) except inc(total) end
  end;
  writeln(total, ' ', a[131])
end.
