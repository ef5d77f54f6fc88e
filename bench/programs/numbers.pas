{ Reads numbers, one a line, and writes each one doubled. }
program numbers;
var count, i, number: longint;
begin
  readln(count);
  for i := 1 to count do
  begin
    readln(number);
    writeln(2 * number)
  end
end.
