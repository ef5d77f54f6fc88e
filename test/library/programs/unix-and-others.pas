{$mode objfpc}{$H+}
uses sysutils, baseunix, termio, dateutils, fpjson, jsonparser;
var action, old: SigActionRec; line: string; numbers: TJSONArray;
  bytes: TBytes; encoding: TEncoding; skipped: integer;
begin
  line := 'by handle' + LineEnding;
  FpWrite(1, line[1], length(line));
  FpWrite(1, pchar(line), length(line));
  writeln(IsATTY(output), IsATTY(0));
  action := Default(SigActionRec);
  action.sa_handler := SigActionHandler(SIG_IGN);
  writeln(FpSigAction(SIGPIPE, @action, nil), FpSigAction(SIGPIPE, nil, @old), PtrInt(old.sa_handler));
  writeln(PtrInt(FpSignal(SIGPIPE, SignalHandler(SIG_DFL))));
  writeln(FileSearch('passwd', '/nowhere:/nor/here', false) = '');
  writeln(GetAppConfigFile(true, true) = GetAppConfigDir(true) + ApplicationName + '.cfg');
  writeln(FormatDateTime('hh:nn:ss.zzz', RecodeMilliSecond(RecodeSecond(RecodeMinute(RecodeHour(2, 3), 4), 5), 6)));
  writeln(string(TObject(line)) = line);
  for line in TStringArray.Create(#$EF#$BB#$BF'marked', 'plain') do
  begin
    bytes := BytesOf(line);
    encoding := nil;
    skipped := TEncoding.GetBufferEncoding(bytes, encoding);
    writeln(skipped, encoding = TEncoding.UTF8, ' ', encoding.GetString(bytes, skipped, 4))
  end;
  numbers := GetJSON('[3000000000, 18446744073709551615]') as TJSONArray;
  numbers.Add(High(qword) - 1);
  writeln(numbers.AsJSON, ' ', numbers[1].ClassName, ' ', numbers[0].AsQWord, ' ', numbers[1].AsInt64)
end.
