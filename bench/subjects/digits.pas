program digits;
var n, rest, reversed, sum, count, digit: longint;
begin
  readln(n);
  rest := n;
  reversed := 0;
  sum := 0;
  count := 0;
  while rest > 0 do
  begin
    digit := rest mod 10;
    reversed := reversed * 10 + digit;
    sum := sum + digit;
    count := count + 1;
    rest := rest div 10
  end;
  writeln(count, ' digits, sum ', sum, ', reversed ', reversed)
end.
