uses math;
const limit = 3;
var handler: procedure; s: string; i, code: integer;

procedure Greet;
begin
  writeln('hello');
end;

begin
  {$if declared(limit) and declared(Greet)} writeln('own'); {$endif}
  {$if declared(Floor) and declared(QWord) and declared(WriteLn)} writeln('library'); {$endif}
  {$if declared(Missing) or declared(IntToStr)} writeln('wrong'); {$else} writeln('absent'); {$endif}
  handler := @Greet;
  handler;
  s := '3xy';
  i := 1;
  val(s[i], i, code);
  writeln(i, ' ', code);
end.
