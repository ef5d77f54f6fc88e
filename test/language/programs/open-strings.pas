{$P+}
procedure Fill(var s: openstring);
begin
  s := 'abcdefghij'; writeln(high(s), ' ', sizeof(s), ' ', s);
  str(123456789, s); writeln(s);
  insert('zz', s, 1); s := s + '!'; writeln(s)
end;

procedure Both(var s: string; n: byte; var t: shortstring); forward;

procedure Both(var s: string; n: byte; var t: shortstring);
begin
  writeln(high(s), ' ', n, ' ', high(t));
  Fill(t)
end;

function Pick(const a, b: shortstring): string; begin Pick := 'short' end;
function Pick(const a, b: ansistring): string; begin Pick := 'long' end;

var pair: record five: string[5]; guard: string[7] end; long: ansistring;
begin
  pair.guard := 'intact';
  Fill(pair.five); writeln(pair.guard);
  Both(pair.five, 1, pair.guard);
  long := 'x'; writeln(Pick(pair.five, long), ' ', Pick(pair.five, pair.guard))
end.
