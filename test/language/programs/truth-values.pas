{$mode objfpc}
var long: longbool; short: bytebool; wide: wordbool; plain: boolean; row: array[boolean] of byte; i: integer;
begin
  long := true; short := long; plain := short; wide := wordbool(256);
  writeln(ord(long), ' ', byte(short), ' ', ord(plain), ' ', ord(wide), ' ', ord(boolean(wide)), ' ', ord(high(longbool)));
  writeln(wide, ' ', wide = long, ' ', wide and long, ' ', wide xor long, ' ', not wide, ' ', longint(not longbool(0)));
  i := 512; writeln(bytebool(i), ' ', longbool(i));
  if wide then row[long] := 1;
  case wide of true: writeln(row[true]); false: writeln('false') end;
  boolean(short) := true; writeln(byte(short));
  long := i > 3; writeln(ord(long))
end.
