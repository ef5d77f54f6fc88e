program modpower;
const modulus = 10007;
var base, exponent: longint;

function power(b, e: longint): longint;
var product: longint;
begin
  product := 1;
  while e > 0 do
  begin
    if e mod 2 = 1 then
      product := product * b mod modulus;
    b := b * b mod modulus;
    e := e div 2
  end;
  power := product
end;

begin
  readln(base, exponent);
  writeln(power(base, exponent))
end.
