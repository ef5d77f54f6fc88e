{$mode objfpc}{$H+}
uses sysutils, fpjson, jsonparser;
var data: TJSONData; person: TJSONObject; list: TJSONArray; member: TJSONEnum; s: string;
procedure Parse(const text: string);
begin
  try
    data := GetJSON(text);
    if data = nil then writeln('nothing') else writeln(data.ClassName, ' ', data.AsJSON)
  except on e: Exception do writeln(e.ClassName, ': ', e.Message) end
end;
begin
  for s in TStringArray.Create('', 'NULL', '2.3', '-1e2', 'True', '12345678901', '[1, "a" , ]', '{a:1}', '{"a" 1}', '[1 2]',
    '{"a":1,"a":2}', '"a\u0041\n/\u0001"', '[1', 'xyz', '{"a":1,}', '{"a":1 "b":2}') do Parse(s);
  data := GetJSON('{"a":[],"b":{},"c":[1,[2,3],{"d":null}],"e":"1.5"}');
  writeln(data.FormatJSON);
  writeln(data.FormatJSON(AsCompressedJSON), data.FindPath('c[1][0]').AsInteger, data.FindPath('e').AsFloat:4:1);
  writeln(data.FormatJSON([foSingleLineArray, foDoNotQuoteMembers], 4));
  try s := data.GetPath('c[2].d').AsString except on e: Exception do writeln(e.Message) end;
  try s := data.GetPath('c[2].x').AsString except on e: Exception do writeln(e.Message) end;
  person := TJSONObject.Create(['name', 'Ada', 'age', 36, 'tags', TJSONArray.Create(['x', 2.5, true, nil])]);
  person.Add('alive', false); person.Integers['age'] := 37; person.Strings['city'] := 'London'; person.Delete('alive');
  list := person.Arrays['tags'];
  list.Add(7); list.Insert(0, 'first'); list.Delete(2);
  for member in person do writeln(member.Key, ' ', JSONTypeName(member.Value.JSONType), ' ', member.Value.Clone.AsJSON);
  writeln(person.Get('age', 0), person.Get('none', 'default'), person['name'].AsString, list[2].AsBoolean, person.Names[1]);
  try s := person.Strings['none'] except on e: Exception do writeln(e.Message) end;
  person.Free
end.
