{$mode objfpc}{$H+}
uses sysutils, classes, contnrs, dateutils, generics.collections, variants, fpjson, types, inifiles;
type TVisitor = class
    procedure Element(item: TJSONData; data: TObject; var goOn: boolean);
    procedure Member(const name: TJSONStringType; item: TJSONData; data: TObject; var goOn: boolean);
  end;

procedure TVisitor.Element(item: TJSONData; data: TObject; var goOn: boolean);
begin
  write(item.AsJSON, ' ');
  goOn := item.AsInteger < 3
end;

procedure TVisitor.Member(const name: TJSONStringType; item: TJSONData; data: TObject; var goOn: boolean);
begin
  write(name, '=', item.AsJSON, ' ')
end;

function ByValue(a, b: pointer): integer;
begin
  result := TJSONData(a).AsInteger - TJSONData(b).AsInteger
end;

procedure Json;
var list: TJSONArray; members: TJSONObject; visitor: TVisitor;
begin
  visitor := TVisitor.Create;
  list := CreateJSONArray([4, 1, 3, 2]);
  members := CreateJSONObject(['a', 1, 'list', list]);
  list.Move(0, 2);
  members.Iterate(@visitor.Member, nil);
  list.Sort(@ByValue);
  list.Iterate(@visitor.Element, nil);
  writeln;
  members.Free; visitor.Free
end;

procedure Show(const moments: array of TDateTime);
var moment: TDateTime;
begin
  for moment in moments do writeln(DateToISO8601(moment))
end;

procedure Dates;
var d: TDateTime;
begin
  d := EncodeDateTime(2024, 2, 14, 13, 5, 9, 42);
  Show([StartOfTheWeek(d), EndOfTheDay(d), EndOfTheWeek(d), EndOfTheMonth(d), EndOfTheYear(d), StartOfAMonth(1999, 7)]);
  Show([RecodeDate(d, 2001, 2, 3), RecodeTime(d, 1, 2, 3, 4), JulianDateToDateTime(2460355.25), d + OneHour]);
  Show([ScanDateTime('yyyy-mm-dd hh:mm:ss.zzz', '2020-1-31 7:08:09.123'), ScanDateTime('dd mmm yyyy', '03 mar 1987')]);
  Show([ScanDateTime('d/m/yyyy', '3-4-2005'), ScanDateTime('hhnn', '0930'), ScanDateTime('mmmm d, yyyy', 'July 4, 1976')]);
  writeln(DateTimeToJulianDate(d):0:4, ' ', WeeksInAYear(2020), ' ', WeeksInAYear(2021), ' ', IsPM(d), IsSameDay(d, d + 0.5));
  writeln(TryEncodeDateTime(2023, 2, 29, 0, 0, 0, 0, d), IsValidDateTime(2024, 2, 29, 23, 59, 59, 999));
  try ScanDateTime('yyyy-mm-dd', '2020/1/1') except on e: EConvertError do writeln(e.Message) end
end;

procedure Searching;
var sorted: array of integer = (1, 3, 3, 3, 5, 9); found: TBinarySearchResult; i: integer;
begin
  for i in [0, 3, 4, 9, 10] do
  begin
    write(specialize TArrayHelper<integer>.BinarySearch(sorted, i, found), ' ');
    writeln(found.FoundIndex, ' ', found.CandidateIndex, ' ', found.CompareResult)
  end
end;

var kinds: TClassList; r, both: TRect; ini: TMemIniFile;
begin
  Json; Dates; Searching;
  writeln(VarCompareValue(1, 2), VarCompareValue(Null, 2), VarCompareValue('b', 'a'), VarSameValue(1, 1.0), VarInRange(2, 1, 3));
  writeln(VarIsEmpty(VarAsType('', varEmpty)), VarType(VarFromDateTime(5.5)), ' ', VarToDateTime(2.25):0:2);
  kinds := TClassList.Create;
  kinds.Add(TVisitor); kinds.Add(TList); kinds.Remove(TVisitor);
  writeln(kinds[0].ClassName, kinds.IndexOf(TVisitor));
  kinds.Free;
  r := Rect(0, 0, 4, 4); InflateRect(r, 1, 2); OffsetRect(r, 5, 5);
  writeln(UnionRect(both, r, Rect(0, 0, 1, 1)), EqualRect(both, Rect(0, 0, 10, 11)), r.IntersectsWith(Rect(9, 9, 20, 20)));
  ini := TMemIniFile.Create('');
  ini.CaseSensitive := true;
  ini.WriteString('s', 'Key', 'v');
  writeln(ini.ReadString('s', 'key', 'none'), ini.CaseSensitive);
  ini.Free
end.
