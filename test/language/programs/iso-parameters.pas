{ A file in the heading is the console if the program has no argument for it, and new sets the tags that it is given. }
{$mode iso}
program parameters(output, log);
type shape = record case kind: integer of 1: (side: integer); 2: (case round: boolean of true: (radius: real); false: ()) end;
var log: text; s: ^shape; string: packed array[1..3] of char;
begin
  new(s, 2, true);
  string := 'abc';
  rewrite(log);
  writeln(log, s^.kind:1, s^.round, string)
end.
