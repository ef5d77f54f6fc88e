{ Routines and optional arguments of system, sysutils, strings and math that few programs use. }
{$mode objfpc}{$H+}
uses sysutils, math;
var n, count: longint; y, m, d, w: word; s: string; p: pchar; t: TDateTime; x, a, b, c, e, f: extended; money: TFormatSettings;
begin
  n := 5; writeln(InterlockedIncrement(n), InterlockedExchangeAdd(n, 3), InterlockedCompareExchange(n, 1, 9), n);
  writeln(Align(13, 8), ' ', ShortCompareText('abc', 'ABD'), ' ', CompareChar0('ab'#0'x', 'ab'#0'y', 4));
  writeln(StrComp('a', 'z'), ' ', StrIComp('a', 'Z'), ' ', StrLComp('abx', 'aby', 2), ' ', AnsiStrPos('hello', 'll'));
  p := '"a""b" rest'; writeln(AnsiExtractQuotedStr(p, '"'), '|', p);
  writeln(StringReplace('a-b-c', '-', '+', [rfReplaceAll], count), count, IsValidIdent('a.b', true, true));
  writeln(length(AdjustLineBreaks('a'#10'b', tlbsCRLF)), ' ', ExtractRelativePath('/a/b/', '/a/c/d.txt'));
  writeln(IntToHex(smallint(10)), ' ', IntToHex(shortint(-1)), ' ', SysErrorMessage(2));
  x := 7; writeln(TryStrToFloat('x', x), x:4:1);

  money := DefaultFormatSettings; money.CurrencyString := 'R$'; money.CurrencyFormat := 2; money.NegCurrFormat := 14;
  money.CurrencyDecimals := 3; writeln(Format('%m %m', [1234.5, -1.5], money));

  t := StrToDate('2020/02/29', 'y/m/d', '/') + StrToTime('13-05', '-');
  writeln(DecodeDateFully(t, y, m, d, w), ' ', w); IncAMonth(y, m, d, 12); writeln(y, ' ', m, ' ', d);
  ReplaceTime(t, 0); writeln(DateTimeToStr(t), '|', DateTimeToStr(t, true), '|', FormatDateTime('[h]:nn', 1.5, [fdoInterval]));
  writeln(TryStrToTime('3.5', t));

  s := 'a,b,,c';
  writeln(s.IndexOf(',', 2, 1), s.LastIndexOf(',', 3), s.IndexOfAny(['c', 'b']), length(s.Split([','], 2)));
  writeln(s.Insert(1, 'X'), ' ', s, ' ', length(s.ToCharArray), ' ', StringOf(BytesOf(s)), ' ', string.Create('-', 3));
  n := 5; writeln(n.ToBinString, ' ', n.TestBit(2), ' ', n.SetBit(1), ' ', n, ' ', x.IsNan, ' ', x.ToString(ffFixed, 5, 2));

  writeln(FutureValue(0.05, 10, -100, -1000, ptEndOfPeriod):0:6, ' ', PresentValue(0.05, 10, -100, 0, ptStartOfPeriod):0:6);
  writeln(Payment(0.01, 12, 1000, 0, ptEndOfPeriod):0:6, ' ', NumberOfPeriods(0.01, -100, 1000, 0, ptEndOfPeriod):0:6);
  writeln(InterestRate(12, -100, 1000, 0, ptEndOfPeriod):0:8, ' ', DegNormalize(-30.0):0:1);
  MomentSkewKurtosis([1.0, 2.0, 6.5], x, a, b, c, e, f); writeln(x:0:6, a:10:6, b:10:6, c:10:6, e:10:6, f:10:6);
  try x := 1; writeln(ArcTanh(x)) except on e: Exception do writeln(e.ClassName) end
end.
