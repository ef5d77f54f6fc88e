{$mode objfpc}{$H+}
uses sysutils, classes, streamex, bufstream, base64, inifiles;
var memory: TMemoryStream; disk: TFileStream; text: TStringStream; reader: TTextReader; buffered: TStream; n: longint;
  ini: TIniFile; lines: TStringList; builder: TStringBuilder;
begin
  memory := TMemoryStream.Create;
  memory.WriteDWord(7); memory.WriteAnsiString('seven'); memory.WriteByte(1);
  writeln(memory.Size, ' ', memory.Seek(-1, soFromEnd), ' ', memory.Read(n, 4));
  memory.SaveToFile('data.bin');
  disk := TFileStream.Create('data.bin', fmOpenReadWrite or fmShareDenyNone);
  writeln(disk.ReadDWord, disk.ReadAnsiString, disk.Position);
  try disk.ReadBuffer(n, 4) except on e: Exception do writeln(e.ClassName, ': ', e.Message) end;
  disk.Size := 4; disk.WriteWord(9); writeln(disk.Size);
  memory.Clear; writeln(memory.CopyFrom(disk, 0), PByte(memory.Memory)[4]);
  disk.Free;
  try TFileStream.Create('no/where.bin', fmCreate) except on e: Exception do writeln(e.ClassName, ': ', e.Message) end;
  text := TStringStream.Create('one'#13#10'two'#10#10'three');
  writeln(text.ReadString(2)); text.WriteString('E'); text.Position := 0;
  buffered := TReadBufStream.Create(text);
  reader := TStreamReader.Create(buffered);
  while not reader.Eof do write('[', reader.ReadLine, ']');
  writeln;
  writeln(EncodeStringBase64('a'), EncodeStringBase64('ab'), EncodeStringBase64(#255#0'abcd'), DecodeStringBase64('UGFzY2Fs'#10'IQ=='));
  lines := TStringList.Create;
  lines.Text := '; top'#10'[Main]'#10'name = "Ada"'#10';note'#10'odd line'#10'[empty]';
  lines.SaveToFile('app.ini');
  ini := TIniFile.Create('app.ini');
  writeln(ini.ReadString('main', 'NAME', '?'), ini.ReadInteger('main', 'age', -1), ini.SectionExists('empty'));
  ini.WriteInteger('main', 'age', 36); ini.WriteBool('more', 'ok', true); ini.WriteFloat('more', 'pi', 3.25);
  writeln(ini.ReadBool('more', 'ok', false), ini.ReadFloat('more', 'pi', 0):5:2);
  ini.ReadSections(lines); writeln(lines.CommaText);
  ini.ReadSection('main', lines); writeln(lines.CommaText);
  ini.ReadSectionValues('main', lines); writeln(lines.CommaText);
  ini.ReadSectionRaw('main', lines); writeln(lines.CommaText);
  ini.DeleteKey('more', 'ok'); ini.Free;
  lines.LoadFromFile('app.ini'); write(lines.Text);
  builder := TStringBuilder.Create;
  builder.Append('n = ').Append(12).Append('!').Append(true).Insert(0, '> ').Replace('n', 'm').Remove(1, 1);
  writeln(builder.ToString, builder.Length, builder.Chars[0], length(TEncoding.UTF8.GetBytes('abc')))
end.
