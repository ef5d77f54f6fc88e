{$mode delphi}
type TFirst = array of longint;
var made: integer = 0;

function Squares(count: integer): TFirst;
var i: integer;
begin
  inc(made);
  result := nil;
  SetLength(result, count);
  for i := 0 to count - 1 do result[i] := i * i
end;

procedure Show(const a: array of longint);
var n: longint;
begin
  for n in a do write(n, ' ');
  writeln
end;

var first: TFirst; row: ^TFirst; p: pointer = nil; n: longint = 1; f: text; code: word;
begin
  first := Squares(3);
  row := @first;
  writeln(row[2]);
  Show(Squares(6)[2..4]);
  writeln(made);
  writeln(InterlockedCompareExchange(p, @n, nil) = nil, InterlockedExchange(p, nil) = @n, InterlockedExchange(n, 2));
  assign(f, 'missing');
  {$I-}
  reset(f);
  code := InOutRes;
  InOutRes := 0;
  writeln(code, ' ', IOResult);
  InOutRes := 5;
  code := IOResult;
  writeln(code)
end.
