{ The math unit. }
uses math;
var x, y: double; e, s, c: extended; n, q, r: longint; big: int64; data: array[1..4] of double = (2, 4, 4, 7);
begin
  x := 2.5; y := -1.25; n := 7; big := 10000000000;
  writeln(min(n, 3), ' ', max(big, n), max(x, y), sign(y):3, sign(n), ifthen(n > 5, 1, 2), ensurerange(n, 1, 5));
  writeln(floor(y), ceil(y), floor(x), ceil(x), ' ', floor64(big / 3), inrange(n, 1, 7), comparevalue(n, 9));
  writeln(power(x, 3), power(2, 0.5):20:15, intpower(x, -2):8:4, power(0, 0):4:1, power(-2, 3):5:1);
  writeln(log10(1000):0:12, log2(x):16:12, logn(3, 81):16:12, lnxp1(x):16:12, hypot(3, 4):5:1);
  writeln(tan(x):0:12, cot(x):16:12, sec(x):16:12, arcsin(0.5):16:12, arccos(0.5):16:12, arctan2(y, x):16:12);
  writeln(sinh(y):0:12, cosh(y):16:12, tanh(y):16:12, arcsinh(y):16:12, degtorad(90):16:12, radtodeg(1):16:10);
  writeln(roundto(x, 0):0:1, roundto(1234.567, -2):10:3, simpleroundto(x, 0):5:1, fmod(x, 0.75):6:2, ldexp(x, 3):5:1);
  writeln(samevalue(x, x + 1e-13), samevalue(x, y, 4), iszero(x - 2.5), isnan(nan), isinfinite(infinity), infinity > x);
  divmod(n, 2, q, r); sincos(x, s, c); writeln(q, r, s:8:4, c:8:4);
  writeln(sum(data):0:1, mean(data):6:2, stddev(data):8:4, variance(data):8:4, popnstddev(data):8:4, norm(data):8:4);
  writeln(maxvalue(data):0:1, minvalue(data):4:1, maxintvalue([3, 9, 2]), sumofsquares(data):6:1);
  randseed := 1; e := randg(10, 2); writeln(e:0:6, ' ', randomrange(5, 10), randomrange(10, 5))
end.
