{$mode iso}{$R+}
program bounds(output);
var count, i: 0..800; f: text; a, b, c: integer;
begin
  count := 0;
  for i := 1 to count - 1 do writeln('never');
  for i := count - 1 downto 0 do writeln('never');
  count := 3;
  for i := count - 2 to count - 1 do write(i:2);
  writeln;
  rewrite(f); writeln(f, '0x1F%101&17'); reset(f); read(f, a, b, c); writeln(a, b, c)
end.
