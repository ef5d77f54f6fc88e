program divisors;
var pairs, k, x, y, g: longint;

function gcd(a, b: longint): longint;
var rest: longint;
begin
  while b <> 0 do
  begin
    rest := a mod b;
    a := b;
    b := rest
  end;
  gcd := a
end;

begin
  readln(pairs);
  for k := 1 to pairs do
  begin
    readln(x, y);
    g := gcd(x, y);
    writeln(g, ' ', x div g * y)
  end
end.
