{$mode iso}
{ ISO's widths, buffer variables and scratch files. }
program iso(output);
var
  t, a, b: text; f: file of integer; n, m: integer; x: real; c: char;
  whole: array[1..8] of char; part: packed array[1..3] of char;
begin
  n := 42; x := 1.5;
  writeln(n, true, false, 'abc':2, true:2, 'abc':5, n:1, x, x:10, x:6:2);
  rewrite(f);
  for n := 1 to 3 do begin f^ := n * n; put(f) end;
  write(f, 16); reset(f); read(f, n); write(n:3);
  while not eof(f) do begin write(f^:3); get(f) end;
  writeln;
  rewrite(t); writeln(t, '12-3,4.5x'); writeln(t, 'z'); reset(t);
  read(t, n, m, c, x); writeln(n:3, m:3, c, x:4:1, t^);
  while not eof(t) do begin write(eoln(t):1); read(t, c); write('[', c, ']') end;
  writeln;
  for n := 1 to 8 do whole[n] := chr(96 + n);
  pack(whole, 3, part); unpack(part, whole, 6); writeln(part, ' ', whole[6], whole[8]);
  rewrite(a, 'named.txt'); writeln(a, 5); reset(a, 'ignored.txt'); reset(b, 'named.txt'); read(a, m); read(b, n);
  writeln(m:1, n:1)
end.
