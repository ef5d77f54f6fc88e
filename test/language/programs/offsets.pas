{$macro on}{$define Width := 4}
type PEntry = ^TEntry; TEntry = record tag: byte; key: longint; parts: array[2..4] of word end;
var letters: set of 'a'..'f'; any: set of char;
begin
  writeln(ptruint(@PEntry(nil)^.key), ' ', ptruint(@PEntry(0)^.parts[3]));
  {$if Width * 3 in [1, 12]} writeln('in'); {$endif}
  {$R+} any := ['z']; letters := any; writeln('a set is assigned unchecked')
end.
