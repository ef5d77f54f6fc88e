{ Reals of every precision, mixed at random: ties, cancellations, powers of two, and the ends of their ranges. }
{$mode objfpc}
uses sysutils, math;
var e: array[0..15] of extended; d: array[0..15] of double; s: array[0..15] of single;
    i, a, b, c, whole: longint; big: int64; q: qword;
function half(x: extended): extended; begin half := x / 2 end;
begin
  for i := 1 to 10000 do
  begin
    a := random(16); b := random(16); c := random(16);
    try
      case random(30) of
        0: e[a] := e[b] + e[c];
        1: e[a] := e[b] - e[c];
        2: e[a] := e[b] * e[c];
        3: e[a] := e[b] / e[c];
        4: e[a] := sqrt(abs(e[b]));
        5: e[a] := random(2001) - 1000;
        6: e[a] := intpower(2, random(140) - 70);
        7: e[a] := d[b] * 0.1 + s[c];
        8: d[a] := e[b];
        9: s[a] := e[b];
        10: d[a] := d[b] * d[c] - d[a];
        11: s[a] := s[b] / s[c] + a;
        12: big := trunc(e[b]) xor round(e[c]);
        13: whole := floor(e[b]) xor ceil(d[c]) xor round(s[a]);
        14: e[a] := random(int64(1) shl 62) - big;
        15: e[a] := -sqr(half(e[b]));
        16: e[a] := min(e[b], e[c]) + max(d[b], d[c]);
        17: if (e[a] < e[b]) or (d[a] >= e[c]) or (s[a] = d[b]) then inc(whole);
        18: e[a] := 1 - intpower(2, -50 - random(16));
        19: e[a] := random(9) / 2 + (random(3) - 1) * intpower(2, -60);
        20: d[a] := sqrt(d[b]);
        21: s[a] := d[b];
        22: e[a] := intpower(10, random(700) - 350);
        23: begin q := qword(big) * 3; d[a] := q; s[b] := big end;
        24: e[a] := e[b] * (1 + intpower(2, -32));
        25: if e[a] < 1e300 then d[b] := 1 / 3 + c;
        26: e[a] := 0;
      else e[a] := random
      end
    except on EMathError do e[b] := 3
    end
  end
end.
