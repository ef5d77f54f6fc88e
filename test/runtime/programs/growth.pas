{ Outgrows the compiled code's memory and its call stack, overflows Free Pascal's stack, and fills the quarantine. }
type link = ^cell;
     cell = record next: link; filler: array[1..500] of longint end;
var head, fresh: link; i: longint;
function deep(n: longint): longint;
var pad: array[1..40] of longint;
begin pad[1] := n; if n = 0 then deep := 0 else deep := deep(n - 1) + pad[1] mod 3 end;
begin
  for i := 1 to 3000 do begin new(fresh); fresh^.next := head; head := fresh end;
  writeln(deep(60000));
  while head <> nil do begin fresh := head; head := head^.next; dispose(fresh) end;
  for i := 1 to 3000 do begin new(fresh); dispose(fresh) end
end.
