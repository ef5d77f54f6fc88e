{$mode objfpc}{$H+}
uses sysutils, math;
const Sample: array[1..3] of single = (0.1, 2.3, 6.7);
var x: double; amount: currency; count: byte; small: word; big: longword;
begin
  writeln(format('%.*f|%*.*f|%-*d|%.*s|%.*d', [2, 1.2345, 8, 1, 2.25, 4, 7, 2, 'abc', 3, 5]));
  writeln(format('%*d|%.*e|%.f|%1:d', [-4, 1, 3, 12.5, 2.5]));
  writeln(trystrtofloat('1e999', x), ' ', trystrtocurr('1e30', amount), ' ', strtocurrdef('1e30', 2):0:0, ' ', sqrt(-1));
  writeln(sumofsquares(Sample):0:12, ' ', norm(Sample):0:12);
  count := 12;
  big := 4000000000; small := qword((big * count) div 1000000007); writeln(small)
end.
