// Programs for the screen's tests.

/** It should print the least of the numbers too, but line 9 compares the wrong way. */
export const MARKS = `program marks;
var score: array[1..3] of integer;
    count, total, least: integer;

procedure tally(value: integer);
begin
  total := total + value;
  count := count + 1;
  if value > least then
    least := value
end;

var i: integer;
begin
  total := 0;
  count := 0;
  least := 50;
  write('Scores? ');
  for i := 1 to 3 do
    read(score[i]);
  for i := 1 to 3 do
    tally(score[i]);
  writeln('total ', total);
  writeln('least ', least)
end.
`;

export const SCORES = '40 70 20\n';

export const SHAPES = `type link = ^node;
     node = record key: integer; next: link end;
var grid: array[1..3, 1..40] of integer;
    many: array[1..1000000] of longint;
    ring: link;
    third: double;
    row, column: integer;
begin
  for row := 1 to 3 do
    for column := 1 to 40 do
      grid[row, column] := 100 * row + column;
  many[654321] := 777;
  new(ring); ring^.key := 11;
  new(ring^.next); ring^.next^.key := 22; ring^.next^.next := ring;
  third := 1 / 3;
  writeln(third:0:2)
end.
`;

export const ENDLESS = `var n: longint;
begin
  n := 1;
  while n > 0 do
    n := n mod 7 + 1
end.
`;

export const DRAWING = `uses crt;
var key: char;
begin
  writeln('wiped');
  clrscr;
  gotoxy(10, 2);
  textcolor(Red);
  write('press a key');
  key := readkey;
  if key = #0 then key := readkey;
  gotoxy(10, 2);
  write('code ', ord(key), '     ')
end.
`;
