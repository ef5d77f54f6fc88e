{$mode objfpc}{$H+}
{ Dates and times in sysutils, dateutils and dos. }
uses dos, sysutils, dateutils;
var
  mark: TTimeStamp; clock: TSystemTime;
  t, u: TDateTime; y, m, d, ms: word; parts: DateTime; stamp: longint; dir: DirStr; name: NameStr; ext: ExtStr;
begin
  t := encodedate(2021, 3, 7) + encodetime(15, 4, 5, 67); u := encodedatetime(2020, 1, 31, 0, 0, 0, 0);
  writeln(t:0:8, ' ', datetostr(t), ' ', timetostr(t), ' ', datetimetostr(t), ' ', datetimetostr(u));
  writeln(formatdatetime('d dd ddd dddd|m mm mmm mmmm|yy yyyy|h:mm n ss z zzz|"at" t|dd/mm', t));
  writeln(formatdatetime('h:nn am/pm', t), ' ', formatdatetime('dddddd', t), ' ', formatdatetime('yyyy-mm-dd', -1.5));
  decodedate(t, y, m, d); write(y, ' ', m, ' ', d); decodetime(t, y, m, d, ms); writeln(' ', y, ' ', m, ' ', d, ' ', ms);
  writeln(dayofweek(t), isleapyear(1900), isleapyear(2000), datetostr(incmonth(u)), ' ', monthdays[true][2]);
  writeln(strtodate('7-3-2021'):0:1, strtotime('3:04 pm'):8:4, strtodatetime('7-3-2021 15:04:05'):12:4);
  writeln(tryencodedate(2021, 2, 29, u), trystrtodate('32-1-2000', u));
  try encodedate(2021, 2, 30) except on e: EConvertError do writeln(e.Message) end;
  mark := datetimetotimestamp(t); datetimetosystemtime(t, clock);
  writeln(mark.date, ' ', mark.time, timestamptomsecs(mark):16:0, timestamptodatetime(mark):12:4, ' ', clock.minute);
  u := encodedate(2020, 1, 31);
  writeln(daysbetween(t, u), ' ', monthsbetween(t, u), ' ', yearsbetween(t, u), ' ', secondsbetween(t, u));
  writeln(yearof(t), monthof(t), dayof(t), hourof(t), ' ', dayoftheweek(t), ' ', dayoftheyear(t), ' ', weekof(t));
  writeln(datetimetostr(inchour(incday(t, 30), 10)), ' ', daysinmonth(t), comparedate(u, t), ' ', datetimetounix(u));
  writeln(isvaliddate(2021, 13, 1), now > t - 1, datetostr(incyear(u, 2)));
  parts.year := 1999; parts.month := 12; parts.day := 31; parts.hour := 23; parts.min := 59; parts.sec := 58;
  packtime(parts, stamp); unpacktime(stamp, parts); writeln(stamp, ' ', parts.year, parts.sec);
  fsplit('/a/b.c', dir, name, ext); writeln(dir, '|', name, '|', ext)
end.
