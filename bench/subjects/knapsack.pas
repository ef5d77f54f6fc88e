program knapsack;
var best: array[0..60] of longint;
    n, room, i, j, weight, worth, taken: longint;
begin
  readln(n, room);
  for i := 1 to n do
  begin
    readln(weight, worth);
    for j := room downto weight do
    begin
      taken := best[j - weight] + worth;
      if taken > best[j] then
        best[j] := taken
    end
  end;
  writeln(best[room])
end.
