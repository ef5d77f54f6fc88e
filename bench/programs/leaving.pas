{ Loops that need the walker on every pass. The input says which one runs. }
program leaving;
{$mode objfpc}{$H+}
uses sysutils, math;
var choice: string;
    pass, total: longint;
    limit, sum: double;
begin
  readln(choice);
  limit := infinity;
  case choice of
    'format': for pass := 1 to 300000 do total := total + length(format('%d-%s', [pass, 'a']));
    'infinity': for pass := 1 to 5000000 do sum := limit + pass;
    'raise':
      for pass := 1 to 200000 do
        try
          raise Exception.Create('failed')
        except
          inc(total)
        end
  end;
  writeln(total, sum)
end.
