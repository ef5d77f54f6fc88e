{ Dynamic and open arrays, packed records, sets, sparse cases, and locals that are read before they are assigned. }
{$mode objfpc}{$H+}
uses sysutils, math;
type row = array of longint;
     odd3 = packed record flag: byte; wide: int64; half: word end;
     digits = set of 0..9;
var r: array[0..3] of row; grid: array of row; names: array of string; tight: array[0..4] of odd3;
    letters, others: set of char; small: digits; i, a, b, n: longint; q: qword;
function sum(const xs: array of longint): longint;
var x: longint;
begin result := 0; for x in xs do result := (result + x) and $ffff end;
function spoiled(xs: array of longint): longint; begin if length(xs) > 0 then xs[0] := 1; result := sum(xs) end;
function longer(xs: row): row; begin setlength(xs, length(xs) + 1); xs[high(xs)] := i; result := xs end;
procedure bump(var x: int64); begin x := x * 3 + 1 end;
procedure partly(g: array of row);
var local: array[0..3] of odd3; unset: longint; seen: digits;
  procedure inner; begin if a = 0 then unset := 1; n := n + unset + local[b mod 4].half end;
begin
  local[a].half := 7; local[b mod 4] := local[a]; inner;
  if b = 3 then seen := [];
  if a in seen then inc(n);
  move(local[0], local[1].wide, 9); tight[a] := local[1]
end;
begin
  for i := 1 to 8000 do
  begin
    a := random(4); b := random(12);
    try
      case random(22) of
        0: setlength(r[a], b * b * b);
        1, 2: setlength(r[a], length(r[a]) + 1);
        3: r[a] := r[b mod 4];
        4: r[a] := copy(r[b mod 4], b - 1, 20);
        5: r[a] := copy(r[b mod 4]);
        6: r[a][b] := sum(r[a]) + spoiled(r[b mod 4]) + sum([a, b]) + sum(n);
        7: r[a] := longer(r[b mod 4]);
        8: begin setlength(grid, b); grid[a] := r[a] end;
        9: begin setlength(names, length(names) + 1); names[high(names)] := 'n' + chr(48 + b) end;
        10: if b = 0 then names := nil else grid := nil;
        11: begin bump(tight[a].wide); tight[a + 1] := tight[a]; inc(tight[a].half, i) end;
        12: partly(grid);
        13: letters := letters + [chr(b * 20)] - [chr(a * 60)..chr(b * 21)];
        14: others := (others >< letters) * ['0'..'z', #200];
        15: if (others <= letters) or (letters = others) or (chr(b * 20) in letters) then inc(n);
        16: begin include(small, b mod 10); exclude(small, a) end;
        17: if (b * 30 - 40 in small) or (n in [a, b..i]) or (b in [1, 3, 5]) then inc(n);
        18: case i * b - 9000 of -8000..-5000: n := 1; 0, 2, 4, 6: n := 2; 7000: n := 3; 20000..90000: n := 4 end;
        19: q := q * 6364136223846793005 + qword(i) - popcnt(q);
        20: n := ifthen(odd(q), max(a, b), min(n, b));
      else q := q shr b xor q shl a
      end
    except on ERangeError do inc(n)
    end
  end
end.
