{ Which of single, double and extended each real expression has, as its digits show. }
const
  Third = 1.0 / 3;
  Root = sqrt(2);
  Endless = 1 / 0;
var
  f: single; d: double; e: extended; k: longint; money: currency; whole: comp;
begin
  f := 0.1; d := 0.1; e := 0.1; k := 3;
  writeln(f = 0.1, ' ', d = 0.1, ' ', e = 0.1);
  writeln(f * k, d * k, f + d, k / 4);
  writeln(k * 0.5, k * 0.1, 10 / 4, 1e3, 1e15);
  writeln(sqr(f), sqrt(f), sqrt(d), sqrt(k), sqrt(2.0));
  writeln(abs(d), abs(-0.5), frac(d), 2 * pi);
  d := Third;
  writeln(d, Root, Endless);
  writeln(round(2.5), ' ', round(3.5), ' ', trunc(-2.7), ' ', trunc(k), ' ', double(k):0:1);
  money := 1.23456; money := money * 3; whole := 7;
  writeln(money:0:4, ' ', whole / 2:0:1);
  d := 1.5;
  writeln(int64(d))
end.
