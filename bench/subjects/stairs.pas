program stairs;
var ways: array[0..40] of longint;
    n, i, total: longint;
begin
  readln(n);
  ways[0] := 1;
  ways[1] := 1;
  ways[2] := 2;
  for i := 3 to n do
    ways[i] := ways[i - 1] + ways[i - 2] + ways[i - 3];
  total := 0;
  i := 0;
  while i <= n do
  begin
    total := total + ways[i];
    i := i + 2
  end;
  writeln(ways[n], ' ', total)
end.
