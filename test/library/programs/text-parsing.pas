{$mode objfpc}{$H+}
uses sysutils, math;
var a, b, calls: integer; r: real; c: char; s: string; word3: string[3]; old: TFPUExceptionMask;

function Next: string;
begin
  inc(calls);
  result := IntToStr(calls) + '1';
end;

begin
  s := '12 -7 2.5 abcdef';
  ReadStr(s, a, b, r, c, word3, s);
  writeln(a, ' ', b, ' ', r:0:1, ' [', c, '] ', word3, ' ', s);
  s := 'xyz5';
  ReadStr(s, word3, a, b);
  writeln(word3, a, b);
  ReadStr(Next, c, a);
  val(Next, b, a);
  writeln(c, ' ', b, ' ', calls);
  s := 'abc 9';
  ReadStr(s, word3, s, a);
  writeln(word3, s, a);
  try
    ReadStr('x', a);
  except
    on e: EInOutError do writeln(e.Message, ' ', e.ErrorCode);
  end;

  writeln(WrapText('The quick brown fox jumps over the well-known lazy dog', 12));
  writeln(WrapText('aaa bbb ccc ddd eee fff', '|', [' '], 4));
  writeln(WrapText('aaa bbb ccc ddd eee fff', '|', [' '], 7));
  writeln(WrapText('aaa bbb ccc ddd eee fff', '|', [' '], 8));
  writeln(WrapText('aaa bbb ccc ddd eee fff ', '|', [' '], 9));
  writeln(WrapText('a|bb cc dd ee|f gg hh ii jj', '|', [' '], 5));
  writeln(WrapText('say "one two three" or ''four five six'' now and then', '|', [' '], 6));
  writeln(WrapText('abcdefghijklmnop qr', '|', [' '], 3));

  writeln(UTF8Encode('plain'), ' ', #8364, ' ', 'a' + #$20AC);
  old := SetExceptionMask(GetExceptionMask + [exZeroDivide]);
  writeln(exZeroDivide in old, ' ', exPrecision in old, ' ', exZeroDivide in GetExceptionMask);
end.
