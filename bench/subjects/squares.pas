program squares;
var n, root, square, step, sum: longint;
begin
  readln(n);
  root := 0;
  square := 1;
  step := 1;
  sum := 0;
  while square <= n do
  begin
    sum := sum + square;
    root := root + 1;
    step := step + 2;
    square := square + step
  end;
  writeln('root ', root);
  writeln('sum of the squares up to n ', sum)
end.
