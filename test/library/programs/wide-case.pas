{$mode objfpc}{$H+}
uses cwstring, character, sysutils;
procedure Show(const s: unicodestring);
var c: unicodechar;
begin
  for c in s do write(hexstr(ord(c), 4), ' ');
  writeln
end;
var small, capital: unicodestring;
begin
  { Each starts with a letter of two codes, which only the unit character knows. }
  small := #$D801#$DC28#$00DF'a';
  capital := #$D801#$DC00'A';
  Show(ToUpper(small));
  Show(UnicodeUpperCase(small));
  Show(ToLower(capital));
  Show(UnicodeLowerCase(capital))
end.
