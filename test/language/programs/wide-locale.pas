{$mode objfpc}{$H+}{$codepage utf8}
uses cwstring, sysutils;

const Word = 'при' + 'вет';

var w: unicodestring; s: string; c: widechar; vowels: integer;
begin
  w := Word; s := w;
  writeln(length(w), ' ', length(s), ' ', w, w:8, ' ', w[2], ' ', ord('я'), ' ', w = 'привет', ' ', pos('и', w));
  vowels := 0;
  for c in w do
    case c of 'а', 'е', 'и': inc(vowels) end;
  c := 'ж';
  writeln(vowels, ' ', c, upcase(c), ' ', c > 'а', ' ', upcase(w), ' ', uppercase(w), ' ', widelowercase('ÄЖ'));
  c := #$00A0; writeln(c = #$A0);
  s := s + '!'; w := s;
  writeln(length(w), ' ', widesametext(w, 'ПРИВЕТ!'), ' ', format('%s', [w]), ' ', length(wideformat('%s %d', [w, 12])))
end.
