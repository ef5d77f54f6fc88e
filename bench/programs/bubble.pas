{ Bubble sort of as many numbers as the input says. `first` is written once, long before the end. }
program bubble;
var numbers: array[1..30000] of longint;
    count, first, pass, k, held, check: longint;
begin
  readln(count);
  first := 4321;
  held := first;
  for k := 1 to count do
  begin
    held := (held * 421 + 1663) mod 1000003;
    numbers[k] := held
  end;
  for pass := count - 1 downto 1 do
    for k := 1 to pass do
      if numbers[k] > numbers[k + 1] then
      begin
        held := numbers[k];
        numbers[k] := numbers[k + 1];
        numbers[k + 1] := held
      end;
  check := 0;
  for k := 1 to count do
    check := (check * 7 + numbers[k]) mod 99991;
  if check < 0 then
    writeln('impossible');
  writeln(check)
end.
