program search;
var a: array[1..100] of longint;
    n, i, gap, queries, wanted, low, high, middle: longint;
begin
  readln(n);
  a[1] := 1;
  for i := 2 to n do
  begin
    read(gap);
    a[i] := a[i - 1] + gap
  end;
  read(queries);
  for i := 1 to queries do
  begin
    read(wanted);
    low := 1;
    high := n;
    while low < high do
    begin
      middle := (low + high) div 2;
      if a[middle] < wanted then
        low := middle + 1
      else
        high := middle
    end;
    writeln(low)
  end
end.
