{ With range or overflow checks on, inc and dec read their variable before they call anything for the amount. }
var total: longint; small: byte; counts: array[0..1] of longint;
function spoil: longint; begin total := 100; small := 100; counts[1] := 100; write('s'); spoil := 1 end;
function which: longint; begin write('w'); which := 1 end;
begin
  total := 1; inc(total, spoil); writeln(total);
  counts[1] := 1; inc(counts[which], spoil); writeln(counts[1]);
  {$R+}
  total := 5; dec(total, spoil); writeln(total);
  small := 1; inc(small, spoil); writeln(small);
  counts[1] := 1; inc(counts[which], spoil); writeln(counts[1]);
  {$R-}{$Q+}
  total := 1; inc(total, spoil); writeln(total);
  total := 1; total := total + spoil; writeln(total);
  total := 3; total := total * spoil; writeln(total);
end.
