uses math;
var a, b: double; e: extended; n: longint;

function F(x: longint): double;
begin
  write(x, ' '); a := a + 1; e := e + 1; inc(n);
  F := x
end;

function G(x: longint): longint;
begin
  G := trunc(F(x))
end;

begin
  b := F(1) + F(2) * F(3); writeln;
  b := F(1) * F(2) + F(3); writeln;
  b := F(1) * (F(2) + G(3)) - F(4); writeln;
  b := G(1) / (a * F(2)); writeln;
  b := F(1) - abs(G(2) * G(3)); writeln;
  writeln(F(1) < F(2) * F(3));
  b := a * 2 + F(1); writeln(b:0:0);
  b := a + F(1); writeln(b:0:0);
  b := e * 2 - F(1); writeln(b:0:0);
  b := n + F(1); writeln(b:0:0);
  b := a + G(1); writeln(b:0:0);
  b := exp(a / 9) + F(1); writeln(b:0:4);
  b := sin(a) + F(1); writeln(b:0:4);
  b := tan(a / 99) + F(1); writeln(b:0:4);
  b := arcsin(a / 99) + F(1); writeln(b:0:4);
  b := arccos(a / 99) + F(1); writeln(b:0:4);
  b := log10(a) + F(1); writeln(b:0:4);
  b := log2(a) + F(1); writeln(b:0:4);
  b := logn(3, a) + F(1); writeln(b:0:4);
  b := hypot(a, 1) + F(1); writeln(b:0:4);
  b := arctan2(a, 9) + F(1); writeln(b:0:4);
  randseed := 1; writeln(random + random * 100:0:4)
end.
