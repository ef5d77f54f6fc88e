var d: double; c, third: currency; e: extended; i: longint;
begin
  d := 1.50125; c := 1; third := 0.3333; i := 7;
  writeln(d * c, c / i, third * third);
  e := d * c; write(e:11:8); e := c + d; write(e:11:8); e := c / i; write(e:11:8); e := third * third; writeln(e:11:8);
  writeln(c / i * 7000:0:6, ' ', round(c / i * 100000), ' ', c / i = 0.1429);
  c := 10000; writeln(c * 0.00126:0:4, ' ', c * 1.00005:0:4, ' ', c + 0.00004 > c);
  c := 0.1; third := 0.2; write(c + third = 0.3, ' ');
  c := 1.15; d := 100; write(trunc(c * 100), ' ', trunc(c * d), ' ', c / d = 0.0115, ' ');
  c := 123456789012.34; third := 123456789012.33; writeln(c - third = 0.01, ' ', (c - third) * d = 1);
  c := 10000; third := c / i; e := third; writeln(e:0:8)
end.
