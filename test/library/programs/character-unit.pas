{$mode objfpc}{$H+}
uses character;
const Codes: array[0..13] of word = (9, 32, 36, 45, 55, 65, 122, $A0, $BD, $DF, $E9, $416, $663, $2028);
var code: word; c: widechar; s: unicodestring;
begin
  for code in Codes do
  begin
    c := widechar(code);
    write(code, ' ', ord(IsControl(c)), ord(IsDigit(c)), ord(IsLetter(c)), ord(IsLetterOrDigit(c)), ord(IsLower(c)));
    write(ord(IsNumber(c)), ord(IsPunctuation(c)), ord(IsSeparator(c)), ord(IsSymbol(c)), ord(IsUpper(c)));
    writeln(ord(IsWhiteSpace(c)), ' ', ord(ToLower(c)), ' ', ord(ToUpper(c)))
  end;
  s := 'Route 66';
  writeln(ToUpper(s), ' ', IsDigit(s, 7), ' ', IsDigit('x'), ' ', TCharacter.IsLetter(s[1]), ' ', TCharacter.ToLower(s))
end.
