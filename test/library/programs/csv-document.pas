{$mode objfpc}{$H+}
uses sysutils, csvdocument;
var table: TCSVDocument;

procedure Show;
var row, col: integer;
begin
  for row := 0 to table.RowCount - 1 do
  begin
    for col := 0 to table.ColCount[row] - 1 do write('<', table[col, row], '>');
    writeln
  end;
  writeln(table.RowCount, ' ', table.MaxColCount)
end;

begin
  table := TCSVDocument.Create;
  table.CSVText := 'name,age'#13#10'"Lee, ""Al""", 7 ,x'#10#10'"two'#13#10'lines",a"b,c"d,'#10'last,';
  Show;
  write(table.CSVText);
  writeln(table.IndexOfCol('age', 0), table.IndexOfRow('last', 0), table.IndexOfRow('none', 1), table.HasCell(3, 0), table[9, 9]);
  table.Clear;
  table.Delimiter := ';';
  table.EqualColCountPerRow := false;
  table.AddRow('a'); table.AddCell(0, 'b;c'); table.AddCell(2, 'd'); table[2, 4] := 'e'; table.RemoveRow(1);
  Show;
  table.SaveToFile('table.tmp');
  table.IgnoreOuterWhitespace := true;
  table.CSVText := ' a ; b '#10;
  Show;
  table.LoadFromFile('table.tmp');
  DeleteFile('table.tmp');
  Show;
  table.CSVText := '';
  Show;
  table.Free
end.
