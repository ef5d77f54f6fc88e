{$mode objfpc}{$H+}
uses sysutils;
begin
  writeln(format('%.*f|%*.*f|%-*d|%.*s|%.*d', [2, 1.2345, 8, 1, 2.25, 4, 7, 2, 'abc', 3, 5]));
  writeln(format('%*d|%.*e|%.f|%1:d', [-4, 1, 3, 12.5, 2.5]))
end.
