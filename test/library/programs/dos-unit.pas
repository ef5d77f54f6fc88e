uses dos, strings;
var t: text; f: file of byte; attributes: word; time: longint; parts: DateTime; buffer: array[0..20] of char;
begin
  assign(t, 'absent.txt');
  GetFAttr(t, attributes);
  writeln(attributes, ' ', DosError);
  assign(f, '.');
  GetFAttr(f, attributes);
  writeln(attributes, ' ', DosError);
  assign(t, 'made.txt');
  rewrite(t);
  GetFAttr(t, attributes);
  writeln(attributes, ' ', DosError);
  GetFTime(t, time);
  UnpackTime(time, parts);
  writeln(parts.Year > 2000, ' ', DosError);
  close(t);
  GetFTime(t, time);
  writeln(time = 0, ' ', DosError);
  erase(t);

  StrECopy(StrECopy(buffer, 'ab'), 'cab');
  StrLCat(buffer, 'defgh', 7);
  writeln(StrPas(buffer), ' ', StrRScan(buffer, 'a'), ' ', StrRScan(buffer, 'z') = nil);
  writeln(StrMove(buffer, 'XY', 2), ' ', StrLIComp(buffer, 'xycz', 3), ' ', StrLIComp(buffer, 'xycz', 4) < 0);
end.
