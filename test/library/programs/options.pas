{$mode objfpc}{$H+}
uses classes, contnrs, custapp;
var application: TCustomApplication; names: TStringList; table: TFPHashList;
begin
  application := TCustomApplication.Create(nil);
  names := TStringList.Create;
  names.Add('help');
  writeln('[', application.CheckOptions('hi:', ['help', 'input:']), ']');
  writeln('[', application.CheckOptions('h', names), ']');
  table := TFPHashList.Create;
  table.Capacity := 100;
  writeln(table.Count)
end.
