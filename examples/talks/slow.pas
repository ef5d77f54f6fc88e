{ The same problem as talks.pas, solved by trying every set of talks. It is plainly right, and slow past 20 talks. }
program slow;
var
  start, finish: array[1..20] of longint;
  taken: array[1..20] of boolean;
  n, i: longint;

function fits(k: longint): boolean;
var
  i: longint;
begin
  fits := true;
  for i := 1 to k - 1 do
    if taken[i] and (start[i] < finish[k]) and (start[k] < finish[i]) then
      fits := false;
end;

function best(k: longint): longint;
var
  without, within: longint;
begin
  if k > n then
    exit(0);
  taken[k] := false;
  without := best(k + 1);
  within := 0;
  if fits(k) then
  begin
    taken[k] := true;
    within := 1 + best(k + 1);
  end;
  if within > without then
    best := within
  else
    best := without;
end;

begin
  readln(n);
  for i := 1 to n do
    readln(start[i], finish[i]);
  writeln(best(1));
end.
