{ Sizes, offsets, variants, absolute, and casts of variables. }
type
  Color = (red, green, blue);
  Sparse = (one = 1, five = 5, six);
  Padded = record tag: byte; wide: extended end;
  Tight = packed record tag: byte; value: longint end;
  Union = record
    first: byte;
    case kind: byte of
      1: (small: byte; big: int64);
      2: (octets: array[0..3] of byte)
  end;
  Halves = record lower, upper: byte end;
  {$packenum 1} {$packrecords 2}
  Tiny = (left, right);
  Halved = record tag: byte; value: longint end;
const
  Grid: array[1..2, 1..2] of integer = ((1, 2), (3, 4));
  Single: array[1..1] of integer = (7);
  Names: array[Color] of string[6] = ('red', 'green', 'blue');
  Pair: Halves = (lower: 1; upper: 2);
var
  u: Union; w: word; lowest: byte absolute w; c: char; few: set of Color; many: set of 0..40; range: -1..200;
  numbers: array[0..3] of integer; p: ^integer;
begin
  writeln(sizeof(Color), ' ', sizeof(Tiny), ' ', sizeof(few), ' ', sizeof(many), ' ', sizeof(range));
  writeln(sizeof(Padded), ' ', sizeof(Tight), ' ', sizeof(Union), ' ', sizeof(Halved), ' ', sizeof(integer));
  u.small := 9;
  w := $1234;
  writeln(u.octets[0], ' ', lowest, ' ', Halves(w).upper, ' ', word(Pair));
  lowest := 0; c := 'a'; byte(c) := byte(c) + 1;
  writeln(w, ' ', c, ' ', Color(2), ' ', ord(six), ' ', Grid[2, 1], Grid[1][2], Single[1], Names[green]);
  p := @numbers[1]; p^ := 5; inc(p); p^ := 6; p[1] := 7;
  writeln(numbers[1], numbers[2], numbers[3], (p - 1)^, default(Halves).upper);
  few := [red, blue]; include(few, green); exclude(few, red); range := 200;
  writeln(few = [green, blue], ' ', few >< [blue] = [green], ' ', range in many, ' ', 5 in [range - 197..range])
end.
