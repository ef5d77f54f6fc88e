{ Long and short strings that are shared, changed in place, passed, returned and kept in records. }
{$mode objfpc}{$H+}
uses sysutils;
type pair = record name: string; tag: string[5]; count: byte end;
     link = ^pair;
var l: array[0..7] of string; s: array[0..3] of shortstring; t: string[9]; r: array[0..3] of pair;
    i, a, b, c, n: longint; p: link; raw: pchar;
function joined(x, y: string; const z: shortstring): string;
var kept: pair;
begin kept := r[a mod 4]; x := x + 'j'; result := copy(x + kept.name, 2, 30) + y + z end;
function cut(x: shortstring): shortstring; begin setlength(x, length(x) div 2); cut := x end;
function made(x: pair): pair; begin inc(x.count); made := x end;
begin
  for i := 1 to 8000 do
  begin
    a := random(8); b := random(8); c := random(4);
    try
      case random(30) of
        0: l[a] := l[b];
        1: l[a] := copy(l[b] + l[a], 1, 6000);
        2, 3: l[a] := l[a] + chr(97 + c);
        4: l[a] := copy(l[b], c - 1, b * 9 - 2);
        5: l[a][b] := upcase(l[b][c]);
        6: l[a] := '';
        7: n := pos(copy(l[a], 2, 2), l[b]) + pos('ab', s[c], 2) + length(l[a] + 'x');
        8: if (l[a] < l[b]) or (s[c] = l[a]) or (t >= 'b') then inc(n);
        9: s[c] := l[a];
        10: t := t + chr(97 + a);
        11: t := copy(s[c], 3);
        12: s[c] := s[c] + t + 'xy';
        13: l[a] := joined(l[b], l[a] + '', t);
        14: s[c] := cut(s[a mod 4]);
        15: r[c].name := l[a];
        16: r[c] := made(r[a mod 4]);
        17: begin new(p); p^ := r[c]; p^.tag := s[c]; l[a] := p^.tag; dispose(p) end;
        18: l[a] := stringofchar('k', 90 * b * c);
        19: if l[a] <> '' then begin raw := @l[a][1]; raw^ := 'R' end;
        20: s[c][a] := lowercase(t[b]);
        21: l[a] := s[c];
        22: if length(l[a]) < 3000 then l[a] := l[a] + l[a] + t;
        23: n := ord('abcdefg'[a]);
        24: move(s[c][0], s[a mod 4][0], 1 + b * 20);
        25: fillchar(t[1], b, 'f');
        26: l[a] := trim(l[b]);
      else l[a] := 'abcab'
      end
    except on ERangeError do inc(n)
    end
  end
end.
