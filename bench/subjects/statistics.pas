program statistics;
var a: array[1..100] of longint;
    n, i, total, largest, smallest, above: longint;
begin
  readln(n);
  for i := 1 to n do
    read(a[i]);
  total := 0;
  largest := a[1];
  smallest := a[1];
  for i := 1 to n do
  begin
    total := total + a[i];
    if a[i] > largest then
      largest := a[i];
    if a[i] < smallest then
      smallest := a[i]
  end;
  above := 0;
  for i := 1 to n do
    if a[i] * n > total then
      above := above + 1;
  writeln(total, ' ', largest - smallest, ' ', above)
end.
