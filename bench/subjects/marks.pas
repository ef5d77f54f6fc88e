program marks;
type pupil = record name: string; total: longint end;
var pupils: array[1..20] of pupil;
    n, i, passed: longint;

procedure exchange(var a, b: pupil);
var kept: pupil;
begin
  kept := a;
  a := b;
  b := kept
end;

procedure sinkInto(last: longint);
var i: longint;
begin
  for i := last downto 2 do
    if pupils[i].total > pupils[i - 1].total then
      exchange(pupils[i], pupils[i - 1])
end;

procedure readPupil(var one: pupil);
var first, second: longint;
begin
  readln(one.name);
  readln(first, second);
  one.total := round((first + 2 * second) / 3);
  if one.total >= 50 then
    passed := passed + 1
end;

begin
  readln(n);
  i := 0;
  repeat
    i := i + 1;
    readPupil(pupils[i]);
    sinkInto(i)
  until i >= n;
  for i := 1 to n do
    writeln(pupils[i].name, ' ', pupils[i].total);
  writeln(passed, ' passed')
end.
