{ Weighted paths through a grid, modulo a prime: each cell takes a product that needs 60 bits. }
program table;
const n = 3400; modulus = 1000000007;
var paths: array[0..n, 0..n] of longint;
    weight: array[1..n] of int64;
    i, j: longint;
begin
  weight[1] := 123456789;
  for i := 2 to n do weight[i] := weight[i - 1] * 48271 mod modulus;
  for i := 0 to n do
  begin
    paths[i, 0] := 1;
    paths[0, i] := 1
  end;
  for i := 1 to n do
    for j := 1 to n do
      paths[i, j] := (paths[i - 1, j] * weight[j] + paths[i, j - 1]) mod modulus;
  writeln(paths[n, n])
end.
