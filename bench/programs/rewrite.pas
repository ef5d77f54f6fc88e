{ Keeps rewriting an array of 100 MB, with values that no page shares with another. }
program rewrite;
const n = 12500000;
var cells: array[1..n] of int64;
    round, i: longint;
begin
  for round := 1 to 12 do
    for i := 1 to n do
      cells[i] := i + round;
  writeln(cells[n])
end.
