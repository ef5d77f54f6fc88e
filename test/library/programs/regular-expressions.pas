{$mode objfpc}{$H+}
uses sysutils, classes, regexpr;
type
  TShouter = class
    function Shout(Found: TRegExpr): string;
  end;
function TShouter.Shout(Found: TRegExpr): string;
begin
  Result := UpperCase(Found.Match[0]);
end;
procedure Show(const Pattern, Subject: string);
var r: TRegExpr; i: Integer;
begin
  write(Pattern, ' ');
  r := TRegExpr.Create(Pattern);
  try
    if r.Exec(Subject) then
      repeat
        write('[');
        for i := 0 to r.SubExprMatchCount do write(r.MatchPos[i], '+', r.MatchLen[i], ' ');
        write(']');
      until not r.ExecNext;
  except
    on E: ERegExpr do write('refused');
  end;
  writeln(' ', r.SubExprMatchCount);
  r.Free;
end;
var r: TRegExpr; pieces: TStringList;
begin
  Show('b', 'abcb'); Show('a*', 'baac'); Show('x', 'abc'); Show('.*', ''); Show('^$', '');
  Show('(\d+)-(\d+)?', 'on 12-34 and 5-'); Show('(a)|(b)', 'ba'); Show('(a|ab)(c|bcd)(d*)', 'abcd');
  Show('^\w+', 'one'#10'two'); Show('(?m)^\w+$', 'one'#13#10'two'#10'x y'); Show('o$', 'two'#10);
  Show('a.c', 'a'#10'c'); Show('(?-s)a.c', 'a'#10'c abc'); Show('(?i)[a-c]+X', 'AbCx'); Show('((?i)a)b', 'AB Ab');
  Show('<.+?>', '<a><b>'); Show('(?-g)<.+>', '<a><b>'); Show('a{2}', 'aaaaa'); Show('a{2,}b{0,1}', 'a aaab');
  Show('(ab){1,2}?c', 'ababc'); Show('(a|b)*c', 'abac'); Show('(?:ab)+', 'ababa'); Show('(\w)\1', 'abccd');
  Show('\bis\b', 'this is'); Show('\Bs', 'so is'); Show('[^\d\s]+', '1 ab2'); Show('[]a-]+', 'x]-a'); Show('[\w.]+@\S+', 'a.b@c d');
  Show('\x41\t\.\\', 'A'#9'.\'); Show('\Aa|b\Z', 'aabb'); Show('(?x) a b # c', 'ab'); Show('a(?#note)b', 'ab');
  Show('\W\D\h\v', '-x '#10); Show('[\x30-\x32]+', '0123'); Show('(a(b)?)+', 'aba'); Show('(a+)+b', 'aaab');
  Show('(a', 'a'); Show('a)', 'a'); Show('*a', 'a'); Show('[a', 'a'); Show('a**', 'a'); Show('[z-a]', 'a'); Show('', 'a');
  Show('a(?=b)', 'ab'); Show('a\', 'a'); Show('a{3,2}', 'a'); Show('(a*)*', 'aa'); Show('a{', 'a{'); Show('a||b', 'b');
  r := TRegExpr.Create;
  r.Expression := '(\w+)=(\d*)';
  r.ModifierI := True;
  writeln(r.ModifierStr, r.ModifierS, r.ModifierG, r.ModifierM);
  r.InputString := 'a=1, bc=23';
  writeln(r.Exec, r.Match[1], r.Match[5], r.MatchPos[5], r.ExecPos(4), r.Substitute('$2:${1}0 $& $0 \$ \\ \u$1 \U$1 $9'));
  writeln(r.Replace('a=1, bc=23.', '<$1>'), r.Replace('a=1, bc=23.', '<$1>', True));
  writeln(r.ReplaceEx('a=1, bc=23.', @TShouter.Create.Shout));
  r.ModifierStr := 'm-i';
  writeln(r.ModifierStr);
  pieces := TStringList.Create;
  SplitRegExpr('\s*,\s*', 'a , b,,c,', pieces);
  writeln(pieces.CommaText, ExecRegExpr('^\d+$', '123'), ExecRegExpr('^\d+$', '12a'));
  writeln(ReplaceRegExpr('(\w+) (\w+)', 'one two', '$2 $1', True), ReplaceRegExpr('x*', 'abc', '-', False));
  writeln(ReplaceRegExpr('A(.)', 'ab Ac', '$1', [rroModifierI, rroModifierG, rroUseSubstitution]));
  writeln(QuoteRegExprMetaChars('a.b*[c]{d}(e)|^$+?\-/ '));
  writeln(ExecRegExpr('^(a|b)*$', StringOfChar('a', 5000)));
end.
