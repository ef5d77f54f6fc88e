{$mode objfpc}
uses sysutils;
type Colour = (red, green);

procedure Show(const args: array of const);
var i: integer;
begin
  write(length(args), ':');
  for i := 0 to high(args) do
    with args[i] do
    begin
      write(' ', VType, '=');
      case VType of
        vtInteger: write(VInteger);
        vtBoolean: write(VBoolean);
        vtChar: write(VChar);
        vtExtended: write(VExtended^:0:2);
        vtString: write(VString^);
        vtPointer: write(VPointer = nil);
        vtPChar: write(VPChar);
        vtAnsiString: write(ansistring(VAnsiString));
        vtCurrency: write(VCurrency^:0:2);
        vtInt64: write(VInt64^);
        vtQWord: write(VQWord^);
      end;
    end;
  writeln;
end;

procedure Log(const pattern: string; args: array of const);
begin
  writeln('log: ', Format(pattern, args));
  Show(args);
  try
    raise Exception.CreateFmt(pattern, args);
  except
    on e: Exception do writeln(e.Message);
  end;
end;

var short: shortstring = 'short'; long: ansistring = 'long'; p: pchar = 'chars';
  b: byte = 200; w: longword = 7; big: int64 = 5; q: qword = 6; c: currency = 1.25; n: longint = 3;
begin
  Show([]);
  Show([1, true, 'c', 2.5, 'text', nil, green]);
  Show([short, long, p, b, big, q, c, 5000000000]);
  Show([w]);
  Show([n + 1, n * n, n div 2, b + b, length(long)]);
  Log('%d %s %s %.1f %d', [n, short, long + '!', n / 2, big]);
end.
