// A table of strings that is read from, and written as, comma-separated text.
unit csvdocument;
{$mode objfpc}{$H+}
interface
uses sysutils, classes;
type
  TCSVDocument = class
  private
    FItems: array of TStringArray;
    function GetCell(ACol, ARow: Integer): string;
    procedure SetCell(ACol, ARow: Integer; const AValue: string);
    function GetRowCount: Integer;
    function GetColCount(ARow: Integer): Integer;
    function GetMaxColCount: Integer;
    function Quoted(const Cell: string): string;
    function GetCSVText: string;
    procedure SetCSVText(const AValue: string);
    procedure EvenOut;
  public
    Delimiter, QuoteChar: Char;
    LineEnding: string;
    IgnoreOuterWhitespace, QuoteOuterWhitespace, EqualColCountPerRow: Boolean;
    constructor Create;
    procedure LoadFromFile(const AFileName: string);
    procedure LoadFromStream(AStream: TStream);
    procedure SaveToFile(const AFileName: string);
    procedure SaveToStream(AStream: TStream);
    procedure AddRow(const AFirstCell: string = '');
    procedure AddCell(ARow: Integer; const AValue: string = '');
    procedure RemoveRow(ARow: Integer);
    procedure Clear;
    function HasRow(ARow: Integer): Boolean;
    function HasCell(ACol, ARow: Integer): Boolean;
    function IndexOfCol(const AString: string; ARow: Integer): Integer;
    function IndexOfRow(const AString: string; ACol: Integer): Integer;
    property Cells[ACol, ARow: Integer]: string read GetCell write SetCell; default;
    property RowCount: Integer read GetRowCount;
    property ColCount[ARow: Integer]: Integer read GetColCount;
    property MaxColCount: Integer read GetMaxColCount;
    property CSVText: string read GetCSVText write SetCSVText;
  end;
implementation

constructor TCSVDocument.Create;
begin
  Delimiter := ',';
  QuoteChar := '"';
  LineEnding := #10;
  QuoteOuterWhitespace := True;
  EqualColCountPerRow := True;
end;

function TCSVDocument.GetRowCount: Integer;
begin
  Result := Length(FItems);
end;

function TCSVDocument.HasRow(ARow: Integer): Boolean;
begin
  Result := (ARow >= 0) and (ARow < Length(FItems));
end;

function TCSVDocument.GetColCount(ARow: Integer): Integer;
begin
  if HasRow(ARow) then Result := Length(FItems[ARow]) else Result := 0;
end;

function TCSVDocument.GetMaxColCount: Integer;
var Row: Integer;
begin
  Result := 0;
  for Row := 0 to High(FItems) do if Length(FItems[Row]) > Result then Result := Length(FItems[Row]);
end;

function TCSVDocument.HasCell(ACol, ARow: Integer): Boolean;
begin
  Result := (ACol >= 0) and (ACol < GetColCount(ARow));
end;

function TCSVDocument.GetCell(ACol, ARow: Integer): string;
begin
  if HasCell(ACol, ARow) then Result := FItems[ARow][ACol] else Result := '';
end;

procedure TCSVDocument.SetCell(ACol, ARow: Integer; const AValue: string);
begin
  while ARow >= Length(FItems) do AddRow;
  if ACol >= Length(FItems[ARow]) then SetLength(FItems[ARow], ACol + 1);
  FItems[ARow][ACol] := AValue;
end;

procedure TCSVDocument.AddRow(const AFirstCell: string);
begin
  SetLength(FItems, Length(FItems) + 1);
  if AFirstCell <> '' then SetCell(0, High(FItems), AFirstCell);
end;

procedure TCSVDocument.AddCell(ARow: Integer; const AValue: string);
begin
  while ARow >= Length(FItems) do AddRow;
  SetCell(GetColCount(ARow), ARow, AValue);
end;

procedure TCSVDocument.RemoveRow(ARow: Integer);
begin
  Delete(FItems, ARow, 1);
end;

procedure TCSVDocument.Clear;
begin
  FItems := nil;
end;

function TCSVDocument.IndexOfCol(const AString: string; ARow: Integer): Integer;
var Col: Integer;
begin
  for Col := 0 to GetColCount(ARow) - 1 do if FItems[ARow][Col] = AString then Exit(Col);
  Result := -1;
end;

function TCSVDocument.IndexOfRow(const AString: string; ACol: Integer): Integer;
var Row: Integer;
begin
  for Row := 0 to High(FItems) do if GetCell(ACol, Row) = AString then Exit(Row);
  Result := -1;
end;

procedure TCSVDocument.EvenOut;
var Row, Most: Integer;
begin
  Most := GetMaxColCount;
  if EqualColCountPerRow then for Row := 0 to High(FItems) do SetLength(FItems[Row], Most);
end;

procedure TCSVDocument.SetCSVText(const AValue: string);
var At, Row, Col: Integer; Cell: string; IsQuoted: Boolean;
begin
  FItems := nil;
  At := 1;
  Row := 0;
  Col := 0;
  while (At <= Length(AValue)) or (Col > 0) do
  begin
    Cell := '';
    IsQuoted := False;
    while (At <= Length(AValue)) and (IsQuoted or not (AValue[At] in [Delimiter, #10, #13])) do
    begin
      if Copy(AValue, At, 2) = #13#10 then Inc(At);
      if AValue[At] in [#10, #13] then Cell := Cell + LineEnding
      else if AValue[At] <> QuoteChar then Cell := Cell + AValue[At]
      else if IsQuoted and (Copy(AValue, At + 1, 1) = QuoteChar) then
      begin
        Cell := Cell + QuoteChar;
        Inc(At);
      end
      else IsQuoted := not IsQuoted;
      Inc(At);
    end;
    if IgnoreOuterWhitespace then Cell := TrimLeft(Cell);
    SetCell(Col, Row, Cell);
    if Copy(AValue, At, 1) = Delimiter then Inc(Col) else Col := 0;
    if Col = 0 then Inc(Row);
    if Copy(AValue, At, 2) = #13#10 then Inc(At, 2) else Inc(At);
  end;
  EvenOut;
end;

function TCSVDocument.Quoted(const Cell: string): string;
begin
  Result := Cell;
  if (Cell.IndexOfAny([Delimiter, QuoteChar, #10, #13]) >= 0) or QuoteOuterWhitespace and (Trim(Cell) <> Cell) then
    Result := AnsiQuotedStr(Cell, QuoteChar);
end;

function TCSVDocument.GetCSVText: string;
var Row, Col: Integer;
begin
  EvenOut;
  Result := '';
  for Row := 0 to High(FItems) do
  begin
    Result := Result + Quoted(GetCell(0, Row));
    for Col := 1 to High(FItems[Row]) do Result := Result + Delimiter + Quoted(FItems[Row][Col]);
    Result := Result + LineEnding;
  end;
end;

procedure TCSVDocument.LoadFromStream(AStream: TStream);
begin
  AStream.Position := 0;
  SetCSVText(AStream.ReadToEnd);
end;

procedure TCSVDocument.SaveToStream(AStream: TStream);
begin
  AStream.WriteText(GetCSVText);
end;

procedure TCSVDocument.LoadFromFile(const AFileName: string);
var Stream: TStream;
begin
  Stream := TFileStream.Create(AFileName, fmOpenRead);
  LoadFromStream(Stream);
  Stream.Free;
end;

procedure TCSVDocument.SaveToFile(const AFileName: string);
var Stream: TStream;
begin
  Stream := TFileStream.Create(AFileName, fmCreate);
  SaveToStream(Stream);
  Stream.Free;
end;

end.
