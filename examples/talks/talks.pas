{ A hall can hold one talk at a time, and a talk may start at the moment that another ends.
  Input: n, and then the start and the end of each of n talks. Output: the most talks that the hall can hold. }
program talks;
var
  start, finish: array[1..1000] of longint;
  n, i, count, free: longint;

procedure swap(var a, b: longint);
var
  t: longint;
begin
  t := a;
  a := b;
  b := t;
end;

procedure sortByEnd;
var
  i, j: longint;
begin
  for i := 1 to n - 1 do
    for j := i + 1 to n do
      if finish[j] < finish[i] then
      begin
        swap(start[i], start[j]);
        swap(finish[i], finish[j]);
      end;
end;

begin
  readln(n);
  for i := 1 to n do
    readln(start[i], finish[i]);
  sortByEnd;
  count := 0;
  free := 0;
  for i := 1 to n do
    if start[i] > free then
    begin
      count := count + 1;
      free := finish[i];
    end;
  writeln(count);
end.
