var d: double; c, third: currency; e: extended; i: longint;
begin
  d := 1.50125; c := 1; third := 0.3333; i := 7;
  writeln(d * c, c / i, third * third);
  e := d * c; write(e:11:8); e := c + d; write(e:11:8); e := c / i; write(e:11:8); e := third * third; writeln(e:11:8);
  writeln(c / i * 7000:0:6, ' ', round(c / i * 100000), ' ', c / i = 0.1429);
  c := 10000; writeln(c * 0.00126:0:4, ' ', c * 1.00005:0:4, ' ', c + 0.00004 > c);
  third := c / i; e := third; writeln(e:0:8)
end.
