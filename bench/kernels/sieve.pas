{ The sieve of Eratosthenes. }
program sieve;
const n = 12000000;
var composite: array[2..n] of boolean;
    i, count: longint;
    j: int64;
begin
  count := 0;
  for i := 2 to n do
    if not composite[i] then
    begin
      inc(count);
      j := int64(i) * i;
      while j <= n do
      begin
        composite[j] := true;
        j := j + i
      end
    end;
  writeln(count)
end.
