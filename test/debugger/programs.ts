// The programs that several of the debugger's tests share.

export const TRIANGLE = `program triangle;
var n, total: longint;
function sum(k: longint): longint;
var below: longint;
begin
  if k = 0 then {#test}
    sum := 0 {#base}
  else begin
    below := sum(k - 1); {#recurse}
    sum := below + k {#add}
  end
end;
begin
  readln(n); {#read}
  total := sum(n); {#call}
  total := total + sum(1) + sum(0); {#twice}
  writeln(total) {#write}
end. {#end}
`;

export const SQUARES = `program squares;
var a: array[1..5] of integer; i, total: integer;
procedure add(var into: integer; amount: integer);
begin
  into := into + amount {#add}
end;
begin
  total := 0; {#zero}
  for i := 1 to 5 do begin {#for}
    a[i] := i * i; {#square}
    add(total, a[i]) {#call}
  end;
  writeln('total ', total); {#total}
  writeln('last ', a[5]) {#last}
end. {#end}
`;
