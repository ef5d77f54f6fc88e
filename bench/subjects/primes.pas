program primes;
var crossed: array[2..400] of boolean;
    n, p, multiple, count, last: longint;
begin
  readln(n);
  count := 0;
  last := 0;
  for p := 2 to n do
    if not crossed[p] then
    begin
      count := count + 1;
      last := p;
      multiple := p * p;
      while multiple <= n do
      begin
        crossed[multiple] := true;
        multiple := multiple + p
      end
    end;
  writeln(count, ' primes, the last ', last)
end.
