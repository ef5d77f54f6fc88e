{ Writes a file of more than one window's bytes, and reads it back. }
var
  f: text;
  i, number: longint;
  c: char;
  word: string;
  total: int64;

begin
  assign(f, 'numbers.txt');
  rewrite(f);
  for i := 1 to 2500 do writeln(f, i * i:i mod 10, ' ', -i, ' ', chr(97 + i mod 26):2, 'tail':i mod 7);
  close(f);
  reset(f);
  while not seekeof(f) do
  begin
    read(f, i, number, c);
    if not seekeoln(f) then read(f, c);
    if eoln(f) or eof(f) then halt(1);
    readln(f, word);
    total := total + i + number + ord(c) + length(word);
    if i mod 100 = 0 then writeln(total:12, word)
  end;
  close(f);
  erase(f)
end.
