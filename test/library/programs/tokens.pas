{$mode objfpc}{$H+}
uses classes, sysutils;
procedure Show(const text: string);
var stream: TStringStream; parser: TParser;
begin
  stream := TStringStream.Create(text);
  parser := nil;
  try
    parser := TParser.Create(stream);
    while parser.Token <> toEOF do
    begin
      write(parser.SourceLine, ' ', ord(parser.Token), ' <', parser.TokenString, '>');
      if parser.Token = toInteger then write(' ', parser.TokenInt);
      if parser.Token = toFloat then write(' ', parser.TokenFloat:0:3, ' ', ord(parser.FloatType));
      if parser.TokenSymbolIs('OBJECT') then write(' keyword');
      if parser.TokenSymbolIs('a') then write(' ', parser.TokenComponentIdent);
      writeln;
      parser.NextToken
    end;
    parser.CheckToken(toSymbol)
  except
    on e: Exception do writeln(e.ClassName, ': ', copy(e.Message, 1, 19))
  end;
  parser.Free;
  stream.Free
end;
begin
  Show('object x_1: T'#13#10'  n = -12 $1F 2.5 1e3 3s 4.5d - 7.'#10#10'''it''''s''#65''b'' #66 {(a.b.c + ');
  Show('''open');
  Show('$ 1');
  Show('1e');
end.
