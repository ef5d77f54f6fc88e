{ Text files: writing, appending, and every way to read one. }
type colour = (red, green, blue);
var
  f: text; n: longint; w: word; big: int64; x: double; c: char; s: string; short: string[3];
  letters: array[1..4] of char; shade: colour; buffer: array[1..512] of byte;

procedure given(const contents: string);
begin
  rewrite(f); write(f, contents); close(f); reset(f)
end;

begin
  assign(f, 'data.txt');
  given('  12 -7'#13#10'$ff %101 &17 +5'#9'70000 9223372036854775807');
  read(f, n); write(n, ' '); readln(f, n); write(n, ' ');
  read(f, n); write(n, ' '); read(f, n); write(n, ' '); read(f, n); write(n, ' '); read(f, n); write(n, ' ');
  read(f, w, big); writeln(w, ' ', big, ' ', eof(f));
  read(f, n, c); writeln('past the end: ', n, ' ', ord(c));

  given('1.5 .25 -3e2 7 ');
  while not seekeof(f) do begin read(f, x); write(x:8:2) end;
  writeln;
  given('1.5 '); read(f, x, x); writeln('blanks remain: ', x:0:1);

  given('abcdefg'#13'two'#10#10'wxyz!'#13#10'last');
  read(f, short, c); readln(f, s); writeln(short, '|', c, '|', s);
  readln(f, s); writeln(s, eoln(f)); readln(f);
  readln(f, letters); writeln(letters);
  while not eoln(f) do begin read(f, c); write(upcase(c)) end;
  writeln(eof(f));

  given('GREEN blue'#10'1 2  '#10'3');
  read(f, shade); write(shade, ' '); readln(f, shade); writeln(shade:7, '|');
  while not seekeoln(f) do begin read(f, n); write(n) end;
  writeln; close(f);

  append(f); writeln(f, ' more', 4:3, true:6, 'c':2, 2.5:5:1); flush(f); close(f);
  rename(f, 'moved.txt'); settextbuf(f, buffer); reset(f);
  while not eof(f) do begin readln(f, s); writeln('[', s, ']') end;
  close(f); erase(f);
  flush(output); assign(f, ''); rewrite(f); writeln(f, 'the console'); close(f)
end.
