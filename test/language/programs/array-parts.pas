{$mode objfpc}{$H+}{$modeswitch arrayoperators}
uses math;
function Sum(const a: array of longint): longint;
begin
  if length(a) = 0 then result := 0 else result := a[0] + Sum(a[1..high(a)])
end;
procedure Sort(var a: array of longint);
var i, last, item: longint;
begin
  if length(a) < 2 then exit;
  last := 0;
  for i := 1 to high(a) do
    if a[i] < a[0] then begin inc(last); item := a[i]; a[i] := a[last]; a[last] := item end;
  item := a[0]; a[0] := a[last]; a[last] := item;
  Sort(a[0..last - 1]);
  Sort(a[last + 1..high(a)])
end;
procedure Spoil(a: array of string); begin a[0] := a[0] + '!'; writeln(a[0], length(a)) end;
procedure Spell(const a: array of char); var c: char; begin for c in a do write(c, '.'); writeln end;
function Next: longint; begin result := 1 end;
var fixed: array[-2..5] of longint = (8, 3, 9, 1, 7, 2, 6, 4); grown: array of longint; n: longint; p: plongint;
  words: array[1..3] of string = ('x', 'y', 'z'); s: string = 'pascal'; grid: array[1..2, 1..3] of longint = ((1, 2, 3), (4, 5, 6));
begin
  Sort(fixed[-1..4]);
  for n in fixed do write(n, ' ');
  write(Sum(grown[0..high(grown)]), ' ');
  grown := [5, 4, 3];
  grown := [9] + grown + grown;
  Sort(Slice(grown, 4));
  for n in grown do write(n, ' ');
  p := @fixed[0];
  writeln(Sum(fixed[0..2]), ' ', Sum(grown[n..n - 1]), ' ', Sum(p[1..2]), ' ', Sum(grid[2][2..3]), ' ', MaxIntValue(grown[4..6]));
  writeln(Sum(fixed[Next..3]));
  Spoil(words[2..3]);
  writeln(words[2]);
  Spell(s[2..4]);
  writeln(7.5 mod 2:0:1)
end.
