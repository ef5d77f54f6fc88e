{$mode objfpc}{$H+}
{ The strings and conversions of sysutils. }
uses sysutils;
var x: double; n, i: integer; big: int64; s, part: string; own: TFormatSettings; buffer: array[0..20] of char;
begin
  x := 1234.5678; big := -5;
  writeln(format('%d|%5d|%-5d|%.3d|%6.3d|%u|%x|%.4x|%%', [1, 2, 3, 4, -6, -1, big, 255]));
  writeln(format('%s|%5s|%-5s|%.2s|%*d|%1:s %0:s', ['abc', 'd', 'ef', 'ghi', 4, 7]));
  writeln(format('%f|%.0f|%e|%g|%n|%m|%10.3f', [x, x, x, x, x, x, x]));
  writeln(floattostr(x), ' ', floattostr(1e20), ' ', floattostr(big), ' ', floattostrf(x, ffFixed, 8, 1));
  writeln(formatfloat('#,##0.00', x), ' ', currtostr(1.5), ' ', strtofloat(' 2.5 '):0:1, strtofloatdef('?', 7):4:1);
  own := DefaultFormatSettings; own.DecimalSeparator := ','; writeln(floattostr(x, own), strtofloat('1,5', own):4:1);
  DecimalSeparator := '!'; writeln(floattostr(x)); FormatSettings.DecimalSeparator := '.';
  writeln(inttostr(big), ' ', inttohex(255, 4), ' ', inttohex(big, 2), ' ', strtoint('$10'), strtointdef('x', -1));
  n := 9; writeln(trystrtoint('12', i), i, trystrtoint('1x', n), n, trystrtofloat('1e2', x), x:0:0);
  writeln(booltostr(true), booltostr(false, true), booltostr(true, 'y', 'n'), strtobool('TRUE'), strtobool('0'));
  for i := 1 to 4 do
    try
      case i of
        1: strtoint('oops');
        2: strtofloat('1,5');
        3: format('%d', [x]);
        4: strtobool('maybe')
      end
    except
      on e: EConvertError do writeln(e.Message)
    end;

  s := #9' One two, one '#10;
  writeln('[', trim(s), '][', trimleft(' a '), '][', trimright(' a '), ']', uppercase('aé'), lowercase('AB'));
  s := trim(s);
  writeln(stringreplace(s, 'one', '1', []), stringreplace(s, 'one', '1', [rfReplaceAll, rfIgnoreCase]));
  writeln(comparestr('a', 'd'), comparestr('abc', 'a'), comparetext('abc', 'ABC'), sametext('a', 'A'));
  writeln(quotedstr('it''s'), leftstr(s, 2), rightstr(s, 2), lastdelimiter(' ,', s), isvalidident('a1'));
  writeln(s.length, s.toupper, s.indexof('two'), s.substring(4, 3), s.contains(','), s.startswith('One'));
  for part in s.split([' ', ',']) do write('<', part, '>');
  writeln(s.replace('o', '0'), s.padleft(14, '0'), big.tostring.tointeger + 1);
  writeln(string.join('-', s.split([' '])), s.join('+', ['a', 'b']), string.isnullorempty(s));
  strpcopy(buffer, 'abc'); strcat(buffer, 'def'); writeln(strpas(buffer), strlen(buffer), strpos(buffer, 'cd'));

  s := '/one/two.x/three.tar.gz';
  writeln(extractfilepath(s), ' ', extractfiledir(s), ' ', extractfilename(s), ' ', extractfileext(s));
  writeln(changefileext(s, '.a'), ' ', includetrailingpathdelimiter('a'), fileexists('none'), deletefile('none'));
  writeln(forcedirectories('a/b'), directoryexists('a/b'), fileexists('a/b'), removedir('a'), removedir('a/b'))
end.
