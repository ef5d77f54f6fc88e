{$mode objfpc}{$H+}
uses sysutils, classes, strutils, dateutils, variants, fpjson, jsonparser, md5, ucomplex, iostream, rtlconsts,
  generics.collections;
type
  TSized = class(TStream)
    procedure SetSize(NewSize: longint); override;
  end;
  TLoud = class(TStringList)
    procedure LoadFromStream(Stream: TStream); override;
  end;
procedure TLoud.LoadFromStream(Stream: TStream); begin inherited; writeln(Count, ' loaded') end;
procedure TSized.SetSize(NewSize: longint); begin writeln('size ', NewSize) end;

procedure Filing;
var bytes: TBytesStream; writer: TWriter; reader: TReader; i: integer;
begin
  bytes := TBytesStream.Create;
  writer := TWriter.Create(bytes, 64);
  with writer do
  begin
    WriteListBegin;
    for i in [1, 200] do WriteInteger(-i * i);
    WriteInteger(300); WriteListEnd; WriteInteger(int64(1) shl 40); WriteString('ab'); WriteChar('c'); WriteBoolean(true);
    WriteFloat(1.5); WriteSingle(2.5); WriteDate(3.5); WriteInteger(7); WriteString(StringOfChar('x', 256));
  end;
  writer.Free;
  for i := 0 to 63 do write(HexStr(bytes.Bytes[i], 2));
  writeln(' ', bytes.Size);
  bytes.Position := 0;
  reader := TReader.Create(bytes, 64);
  with reader do
  begin
    ReadListBegin;
    while not EndOfList do write(ReadInteger, ' ');
    ReadListEnd;
    writeln(NextValue, ReadInt64, ReadString, ReadChar, ReadBoolean, ReadFloat:4:1, ReadSingle:4:1, ReadDate:4:1);
    writeln(ReadFloat:0:1, ' ', length(ReadString));
    try ReadInteger except on e: EReadError do writeln(e.Message) end;
  end;
  bytes.Position := 0;
  try TReader.Create(bytes, 64).ReadString except on e: EReadError do writeln(e.Message) end;
  TSized.Create.Size := 5;
end;

procedure Digests;
var n: integer; context: TMDContext; digest: TMDDigest; s: string;
begin
  for n in [0, 55, 56, 200] do writeln(MD5Print(MD5String(StringOfChar('a', n))));
  s := 'abc';
  MD5Init(context); MD5Update(context, s[1], 1); MD5Update(context, s[2], 2); MD5Final(context, digest);
  writeln(MD5Match(digest, MD5Buffer(s[1], 3)), MD5Match(digest, MD5String('')));
end;

procedure Complexes;
var z: complex;
begin
  z := 3 - 4 * i;
  writeln(cstr(z), cstr(z / cinit(1, 2), 8), ' ', cstr(z / 2 + 2 / z, 0, 3), ' ', cstr(-z * cong(z), 0, 1), z = 3, cmod(z):4:1);
  writeln(cstr(csqrt(-z), 0, 3), ' ', cstr(csqrt(z), 0, 3), ' ', cstr(z ** 2, 0, 3), ' ', cstr(cinv(z), 0, 3), carg(z):7:3);
  writeln(cstr(csin(z), 0, 3), ' ', cstr(ccos(z), 0, 3), ' ', cstr(cexp(cln(z)), 0, 3), csamevalue(csqr(z), z * z));
end;

var guid: TGuid; day: TDateTime; place, n: longint; json: TJSONData; v: variant; s: string; faces: IInterfaceList;
begin
  Filing; Digests; Complexes;
  guid := StringToGUID('{11111111-2222-3333-4444-5555555555aB}');
  writeln(guid.ToString, guid.ToString(true), TryStringToGUID('{1}', guid), IsEqualGUID(TGuid.NewGuid, TGuid.NewGuid));
  writeln(TGuid.NewGuid.ToString[16], GUIDToString(GUID_NULL));
  place := 3;
  writeln(ExtractSubstr('a,bc,,d', place, [',']), place, ' ', Hex2Dec64('$100000000'), TryRomanToInt('XIV', n), n);
  writeln(Soundex('Robert'), Soundex('Ashcraft'), Soundex('Tymczak'), Soundex('Lee', 3), Soundex('Pfister'));
  day := EncodeDateTime(2024, 3, 15, 1, 2, 3, 4);
  writeln(MilliSecondOfTheDay(day), ' ', WeeksInYear(day), ' ', NthDayOfWeek(day), IsSameMonth(day, day + 20));
  writeln(EncodeDateDay(2024, 61):0:0, EncodeDateWeek(2021, 2, 3):6:0, WithinPastDays(day, day - 2.5, 2));
  writeln(FormatDateTime('yyyy-mm-dd hh', RecodeDay(RecodeMonth(RecodeYear(day, 2020), 2), 29)));
  json := GetJSON('["x", 2, [1]]');
  write(json.Items[0].AsUnicodeString, json.Items[1].AsLargeInt);
  for n := 0 to 2 do json.Items[n].Clear;
  v := 'text';
  writeln(json.AsJSON, TVarData(v).VType);
  TLoud.Create.LoadFromStream(TStringStream.Create('a'#10'b'));
  faces := TInterfaceList.Create; faces.Add(TInterfacedObject.Create);
  writeln(Format(SListIndexError, [faces.Count]), faces[0] = faces.Last);
  with specialize THashSet<byte>.Create do begin Capacity := 64; writeln(Capacity) end;
  flush(output);
  s := 'streamed' + LineEnding;
  TIOStream.Create(iosOutput).WriteBuffer(s[1], length(s));
end.
