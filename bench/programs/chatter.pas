{ Prints without end. }
program chatter;
var line: int64;
begin
  line := 0;
  while true do
  begin
    line := line + 1;
    writeln('This is line ', line, ' of an output that never ends, and that nobody will ever read.')
  end
end.
