program double;
var n: longint;
begin
  readln(n);
  writeln(2 * n)
end.
