{ More than 10^10 steps, which keep rewriting a table of 4 MB. }
program long;
var table: array[0..1048575] of longint;
    pass, k, sum: longint;
begin
  for pass := 1 to 3200 do
    for k := 0 to high(table) do
    begin
      sum := (sum + table[k] + pass) and 65535;
      table[k] := sum
    end;
  writeln(sum)
end.
