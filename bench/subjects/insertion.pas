program insertion;
var a: array[1..100] of longint;
    n, i, j, key, moves: longint;
begin
  readln(n);
  for i := 1 to n do
    read(a[i]);
  moves := 0;
  for i := 2 to n do
  begin
    key := a[i];
    j := i - 1;
    while (j >= 1) and (a[j] > key) do
    begin
      a[j + 1] := a[j];
      j := j - 1;
      moves := moves + 1
    end;
    a[j + 1] := key
  end;
  for i := 1 to n do
    write(a[i], ' ');
  writeln;
  writeln(moves)
end.
