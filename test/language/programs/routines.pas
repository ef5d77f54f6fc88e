{ Overloads, defaults, open arrays, untyped parameters, results, operators and procedural values. }
{$mode objfpc}{$H+}{$modeswitch nestedprocvars}
type
  Nested = function(x: integer): integer is nested;
  Change = procedure(var x: integer);
  Money = record cents: integer end;
  Row = array of integer;

procedure show(x: longint); begin write('longint ') end;
procedure show(x: int64); begin write('int64 ') end;
procedure show(x: qword); begin write('qword ') end;
procedure show(x: double); begin write('double ') end;
procedure show(x: char); begin write('char ') end;
procedure show(const x: string); begin write('string ') end;
procedure show(const x: array of integer); begin write('array', length(x), ' ') end;

procedure greet(times: integer = 3; const name: string = 'x'); begin write(times, name, ' ') end;
procedure clear(copied: array of integer; var shared: array of integer); begin copied[0] := 0; shared[0] := 0 end;
function firstByte(const anything): byte; begin result := byte(anything) end;
procedure twice(var x: integer); begin x *= 2 end;
function chosen: Change; begin result := @twice end;
function apply(f: Nested): integer; begin result := f(2) end;

function triangle(n: integer): integer;
begin
  if n = 0 then exit(0);
  triangle := n;
  triangle := triangle + triangle(n - 1)
end;

function offset(by: integer): integer;
  function add(x: integer): integer; begin result := x + by end;
begin offset := apply(@add) end;

procedure count;
const calls: integer = 0;
var fresh: integer = 5;
begin inc(calls); inc(fresh); write(calls, fresh, ' ') end;

operator + (a, b: Money) sum: Money; begin sum.cents := a.cents + b.cents end;
operator := (whole: integer) value: Money; begin value.cents := 100 * whole end;
operator = (a, b: Money) same: boolean; begin same := a.cents = b.cents end;

var b: byte = 1; c: cardinal = 1; n: integer = 4; first, second: Row; price: Money;
begin
  show(1); show(b); show(c); show(n + 1); show(b + b); show(n / 2); show('a'); show('ab'); show([1, 2]); writeln;
  greet; greet(1); greet(2, 'y'); count; count; writeln;
  first := [1, 2]; second := Row.Create(3, 4);
  clear(first, second);
  insert(9, second, 1); delete(second, 2, 1);
  for n in concat(first, second) do write(n);
  n := 258; chosen()(n);
  price := 2; price := price + price;
  writeln(' ', firstByte(n), ' ', triangle(3), ' ', offset(5), ' ', price.cents, ' ', price <> price)
end.
