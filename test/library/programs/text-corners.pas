{$mode objfpc}{$H+}
uses sysutils, strutils, rtlconsts;
const Greeting = 'hello';

procedure Show(const values: array of const);
begin
  with values[0] do writeln(VObject.ClassName)
end;

var p: pchar; i: integer; wide: unicodestring;
begin
  writeln(StringsReplace('abcab', ['a', 'ab', 'c'], ['1', '2', '3'], [rfReplaceAll]));
  writeln(StringsReplace('abcab', ['b', 'a'], ['a', 'x'], [rfReplaceAll]));
  writeln(StringsReplace('abcab', ['b', 'A'], ['a', 'x'], [rfIgnoreCase]));
  try
    StringsReplace('a', ['a'], [], [])
  except
    on e: Exception do writeln(e.Message)
  end;
  i := 3;
  p := @Greeting[1];
  writeln(p, ' ', pchar(@Greeting[i]));
  writeln(sizeof(integer * 2), sizeof(2 * byte));
  Show([Exception.Create('')]);
  SetMultiByteConversionCodePage(CP_UTF8);
  SetTextCodePage(output, CP_UTF8);
  wide := #$044F'a';
  writeln(DefaultSystemCodePage, ' ', wide);
  writeln(length({$I %DATE%}), {$I %DATE%}[5], ' ', length({$I %TIME%}), {$I %TIME%}[3])
end.
