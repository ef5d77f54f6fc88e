program window;
var a, prefix: array[0..100] of longint;
    n, width, i, sum, best, start: longint;
begin
  readln(n, width);
  prefix[0] := 0;
  for i := 1 to n do
  begin
    read(a[i]);
    prefix[i] := prefix[i - 1] + a[i]
  end;
  best := -1;
  start := 0;
  for i := width to n do
  begin
    sum := prefix[i] - prefix[i - width];
    if sum > best then
    begin
      best := sum;
      start := i - width + 1
    end
  end;
  writeln(best, ' from ', start)
end.
