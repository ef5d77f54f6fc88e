program runs;
var line: string;
    i, run, longest, groups: longint;
begin
  readln(line);
  i := 1;
  longest := 0;
  groups := 0;
  while i <= length(line) do
  begin
    run := 1;
    while (i + run <= length(line)) and (line[i + run] = line[i]) do
      run := run + 1;
    write(run, line[i]);
    if run > longest then
      longest := run;
    groups := groups + 1;
    i := i + run
  end;
  writeln;
  writeln(groups, ' groups, the longest ', longest)
end.
