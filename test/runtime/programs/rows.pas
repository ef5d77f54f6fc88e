{ Open arrays that the callee owns, and numbers of the type comp. }
program Rows;
{$mode objfpc}{$H+}
var
  i, total: longint;
  fixed: array[1..5] of longint;
  dynamic: array of longint;
  names: array[0..2] of string;
  a, b, c: comp;
  real: double;

function Spoil(row: array of longint): longint;
var k: longint;
begin
  result := 0;
  for k := 0 to high(row) do begin inc(row[k]); inc(result, row[k]) end
end;

function Twice(first: array of longint; title: string; const second: array of byte): longint;
begin result := Spoil(first) + length(title) + second[high(second)] end;

function Joined(parts: array of string): longint;
begin parts[0] := parts[1] + parts[2]; result := length(parts[0]) end;

function Mean(const row: array of double): double;
begin result := (row[0] + row[high(row)]) / 2 end;

begin
  setlength(dynamic, 3);
  names[1] := 'b';
  a := 1; b := 1;
  for i := 1 to 2000 do
  begin
    fixed[i mod 5 + 1] := i;
    names[2] := chr(97 + i mod 26);
    total := total mod 1000 + Spoil(fixed) + Spoil(dynamic) + Spoil(i) + Twice([i, 2, total], names[2], [1, i and 255]);
    total := total + Joined(names) + length(names[0]);
    real := Mean([i, real, 0.5]);
    c := a + b * 2 - i; a := b; b := c;
    if abs(c) > 1e17 then begin a := -i / 4; b := c / 1e9 end;
    if c > a then c := real
  end;
  writeln(total, ' ', fixed[1], ' ', real:0:2, ' ', a:0:0, ' ', b:0:0, ' ', c:0:0)
end.
