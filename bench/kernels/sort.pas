{ Quicksort, down to short runs, and then one pass of insertion sort. }
program sort;
const n = 700000;
var a: array[1..n] of longint;
    i, j, key, seed, sum: longint;

procedure quick(left, right: longint);
var i, j, pivot, t: longint;
begin
  if right - left < 12 then exit;
  i := left; j := right;
  pivot := a[(left + right) div 2];
  while i <= j do
  begin
    while a[i] < pivot do inc(i);
    while a[j] > pivot do dec(j);
    if i <= j then
    begin
      t := a[i]; a[i] := a[j]; a[j] := t;
      inc(i); dec(j)
    end
  end;
  quick(left, j);
  quick(i, right)
end;

begin
  seed := 1;
  for i := 1 to n do
  begin
    seed := (seed * 1103 + 12345) mod 1000003;
    a[i] := seed
  end;
  quick(1, n);
  for i := 2 to n do
  begin
    key := a[i];
    j := i - 1;
    while (j >= 1) and (a[j] > key) do
    begin
      a[j + 1] := a[j];
      dec(j)
    end;
    a[j + 1] := key
  end;
  sum := 0;
  for i := 1 to n do sum := (sum * 31 + a[i]) mod 1000003;
  writeln(sum)
end.
