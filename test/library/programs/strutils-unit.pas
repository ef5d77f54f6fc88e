{$mode objfpc}{$H+}
{ The strutils unit. }
uses strutils;
var s, part: string;
begin
  s := 'one two,,three two';
  writeln(posex('two', s, 6), ' ', rpos('two', s), ' ', rposex('o', s, 7), ' ', npos('e', s, 2), ' ', posset([','], s));
  writeln(leftstr(s, 3), midstr(s, 5, 3), rightstr(s, 2), reversestring('abc'), dupestring('ab', 3));
  writeln(stuffstring(s, 5, 3, '2'), ' ', replacetext(s, 'TWO', '2'), ' ', ansireplacestr(s, ',', ''));
  writeln(containsstr(s, 'ONE'), ansicontainstext(s, 'ONE'), startsstr('one', s), endstext('TWO', s));
  writeln(indexstr('b', ['a', 'b']), ansiindextext('C', ['a']), matchstr('a', ['a']), ifthen(false, 'y', 'n'));
  writeln('[', padleft('a', 3), '][', padright('a', 3), '][', padcenter('a', 4), ']', addchar('0', '7', 3));
  writeln(delspace(s), delspace1('a   b'), delchars(s, 'e'), trimset('..a.', ['.']), tab2space('a'#9'b', 2));
  writeln(wordcount(s, [' ', ',']), extractword(3, s, StdWordDelims), wordposition(2, s, [' ']));
  writeln('[', extractdelimited(2, s, [',']), ']', iswordpresent('two', s, [' ']), ansipropercase(s, [' ']));
  for part in splitstring('a,b,,c', ',') do write('<', part, '>');
  writeln(copy2symb(s, ','), '|', copy2spacedel(s), '|', s, iswild('abc.pas', 'a*.p?s', false));
  writeln(inttoroman(1994), romantoint('XLII'), ' ', dec2numb(255, 4, 16), numb2dec('777', 8), hex2dec('ff'));
  writeln(inttobin(5, 8), ' ', inttobin(165, 8, 4), ' ', numb2usa('1234567'))
end.
