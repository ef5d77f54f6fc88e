// Files of [sections] with KEY=VALUE lines.
unit inifiles;
{$mode objfpc}{$H+}
interface
uses sysutils, classes;
type
  TIniFileOption = (ifoStripComments, ifoStripInvalid, ifoEscapeLineFeeds, ifoCaseSensitive, ifoStripQuotes,
    ifoFormatSettingsActive, ifoWriteStringBoolean);
  TIniFileOptions = set of TIniFileOption;
  TSectionValuesOption = (svoIncludeComments, svoIncludeInvalid, svoIncludeQuotes);
  TSectionValuesOptions = set of TSectionValuesOption;
  THashedStringList = class(TStringList);
  TCustomIniFile = class
  private
    FFileName: string;
    FOptions: TIniFileOptions;
    // Each section's name, with a TStringList of its lines. A comment before the first has no lines.
    FSections: TStringList;
    FCacheUpdates, FIsDirty: Boolean;
    function IndexIn(Names: TStrings; const Name: string; ByKey: Boolean): Integer;
    function LinesOf(const Section: string): TStrings;
    function Unquoted(const Value: string): string;
    procedure Changed;
    function HasOption(Option: TIniFileOption): Boolean;
    procedure SetOption(Option: TIniFileOption; Value: Boolean);
    procedure Load(Stream: TStream);
  public
    constructor Create(const AFileName: string; AOptions: TIniFileOptions = []); overload;
    constructor Create(AStream: TStream; AOptions: TIniFileOptions = []); overload;
    destructor Destroy; override;
    procedure Clear;
    procedure SetStrings(List: TStrings);
    procedure GetStrings(List: TStrings);
    procedure UpdateFile;
    function SectionExists(const Section: string): Boolean;
    function ValueExists(const Section, Ident: string): Boolean;
    function ReadString(const Section, Ident, Default: string): string; virtual;
    procedure WriteString(const Section, Ident, Value: string); virtual;
    function ReadInteger(const Section, Ident: string; Default: LongInt): LongInt;
    procedure WriteInteger(const Section, Ident: string; Value: LongInt);
    function ReadInt64(const Section, Ident: string; Default: Int64): Int64;
    procedure WriteInt64(const Section, Ident: string; Value: Int64);
    function ReadFloat(const Section, Ident: string; Default: Double): Double;
    procedure WriteFloat(const Section, Ident: string; Value: Double);
    function ReadDate(const Section, Ident: string; Default: TDateTime): TDateTime;
    procedure WriteDate(const Section, Ident: string; Value: TDateTime);
    function ReadTime(const Section, Ident: string; Default: TDateTime): TDateTime;
    procedure WriteTime(const Section, Ident: string; Value: TDateTime);
    function ReadDateTime(const Section, Ident: string; Default: TDateTime): TDateTime;
    procedure WriteDateTime(const Section, Ident: string; Value: TDateTime);
    function ReadBool(const Section, Ident: string; Default: Boolean): Boolean;
    procedure WriteBool(const Section, Ident: string; Value: Boolean);
    procedure ReadSections(Strings: TStrings);
    procedure ReadSection(const Section: string; Strings: TStrings);
    procedure ReadSectionRaw(const Section: string; Strings: TStrings);
    procedure ReadSectionValues(const Section: string; Strings: TStrings;
      Options: TSectionValuesOptions = [svoIncludeInvalid]);
    procedure EraseSection(const Section: string);
    procedure DeleteKey(const Section, Ident: string);
    property CacheUpdates: Boolean read FCacheUpdates write FCacheUpdates;
    property CaseSensitive: Boolean index ifoCaseSensitive read HasOption write SetOption;
    property StripQuotes: Boolean index ifoStripQuotes read HasOption write SetOption;
    property FileName: string read FFileName;
    property Options: TIniFileOptions read FOptions write FOptions;
  end;
  TIniFile = class(TCustomIniFile)
  public
    procedure AfterConstruction; override;
  end;
  TMemIniFile = class(TIniFile)
  public
    procedure AfterConstruction; override;
  end;
implementation

function TCustomIniFile.IndexIn(Names: TStrings; const Name: string; ByKey: Boolean): Integer;
var I: Integer; Other: string;
begin
  if Names <> nil then
    for I := 0 to Names.Count - 1 do
    begin
      if ByKey then Other := Names.Names[I] else Other := Names[I];
      if (Name <> '') and ((Other = Name) or not (ifoCaseSensitive in FOptions) and SameText(Other, Name)) then Exit(I);
    end;
  Result := -1;
end;

function TCustomIniFile.LinesOf(const Section: string): TStrings;
var Index: Integer;
begin
  Index := IndexIn(FSections, Section, False);
  if Index < 0 then Result := nil else Result := TStrings(FSections.Objects[Index]);
end;

function TCustomIniFile.Unquoted(const Value: string): string;
begin
  Result := Value;
  if (ifoStripQuotes in FOptions) and (Length(Value) > 1) and (Value[1] in ['"', '''']) then
    if Value[1] = Value[Length(Value)] then Result := Copy(Value, 2, Length(Value) - 2);
end;

procedure TCustomIniFile.Changed;
begin
  FIsDirty := True;
  if not FCacheUpdates then UpdateFile;
end;

procedure TCustomIniFile.Load(Stream: TStream);
var Lines: TStringList;
begin
  Lines := TStringList.Create;
  Lines.LoadFromStream(Stream);
  SetStrings(Lines);
  Lines.Free;
end;

constructor TCustomIniFile.Create(const AFileName: string; AOptions: TIniFileOptions);
var Stream: TStream;
begin
  FFileName := AFileName;
  FOptions := AOptions;
  FSections := TStringList.Create;
  FSections.OwnsObjects := True;
  if (AFileName = '') or not FileExists(AFileName) then Exit;
  Stream := TFileStream.Create(AFileName, fmOpenRead);
  Load(Stream);
  Stream.Free;
end;

constructor TCustomIniFile.Create(AStream: TStream; AOptions: TIniFileOptions);
begin
  Create('', AOptions);
  Load(AStream);
end;

destructor TCustomIniFile.Destroy;
begin
  if FIsDirty then UpdateFile;
  FSections.Free;
  inherited Destroy;
end;

procedure TCustomIniFile.Clear;
begin
  FSections.Clear;
end;

procedure TCustomIniFile.SetStrings(List: TStrings);
var I, Split: Integer; Line: string; Lines: TStrings;
begin
  Clear;
  Lines := nil;
  for I := 0 to List.Count - 1 do
  begin
    Line := Trim(List[I]);
    if Line = '' then Continue;
    Split := Pos('=', Line);
    if Line[1] = ';' then
    begin
      if ifoStripComments in FOptions then Continue;
      if Lines = nil then FSections.Add(Line) else Lines.Add(Line);
    end
    else if (Line[1] = '[') and (Line[Length(Line)] = ']') then
    begin
      Lines := TStringList.Create;
      FSections.AddObject(Copy(Line, 2, Length(Line) - 2), Lines);
    end
    else if Lines = nil then Continue
    else if Split > 0 then Lines.Add(Trim(Copy(Line, 1, Split - 1)) + '=' + Trim(Copy(Line, Split + 1, MaxInt)))
    else if not (ifoStripInvalid in FOptions) then Lines.Add(Line);
  end;
end;

procedure TCustomIniFile.GetStrings(List: TStrings);
var I: Integer; Line: string;
begin
  for I := 0 to FSections.Count - 1 do
    if FSections.Objects[I] = nil then List.Add(FSections[I])
    else
    begin
      List.Add('[' + FSections[I] + ']');
      for Line in TStrings(FSections.Objects[I]) do
        if (Line[1] = ';') or (Pos('=', Line) > 0) then List.Add(Line) else List.Add('=' + Line);
      if I < FSections.Count - 1 then List.Add('');
    end;
end;

procedure TCustomIniFile.UpdateFile;
var Lines: TStringList;
begin
  FIsDirty := False;
  if FFileName = '' then Exit;
  Lines := TStringList.Create;
  GetStrings(Lines);
  Lines.SaveToFile(FFileName);
  Lines.Free;
end;

function TCustomIniFile.SectionExists(const Section: string): Boolean;
begin
  Result := (LinesOf(Section) <> nil) and (LinesOf(Section).Count > 0);
end;

function TCustomIniFile.ValueExists(const Section, Ident: string): Boolean;
begin
  Result := IndexIn(LinesOf(Section), Ident, True) >= 0;
end;

function TCustomIniFile.ReadString(const Section, Ident, Default: string): string;
var Index: Integer;
begin
  Index := IndexIn(LinesOf(Section), Ident, True);
  if Index < 0 then Result := Default else Result := Unquoted(LinesOf(Section).ValueFromIndex[Index]);
end;

procedure TCustomIniFile.WriteString(const Section, Ident, Value: string);
var Lines: TStrings; Index: Integer;
begin
  if (Section = '') or (Ident = '') then Exit;
  if LinesOf(Section) = nil then FSections.AddObject(Section, TStringList.Create);
  Lines := LinesOf(Section);
  Index := IndexIn(Lines, Ident, True);
  if Index < 0 then Lines.Add(Ident + '=' + Value) else Lines[Index] := Lines.Names[Index] + '=' + Value;
  Changed;
end;

function TCustomIniFile.ReadInteger(const Section, Ident: string; Default: LongInt): LongInt;
begin
  Result := StrToIntDef(ReadString(Section, Ident, ''), Default);
end;

procedure TCustomIniFile.WriteInteger(const Section, Ident: string; Value: LongInt);
begin
  WriteString(Section, Ident, IntToStr(Value));
end;

function TCustomIniFile.ReadInt64(const Section, Ident: string; Default: Int64): Int64;
begin
  Result := StrToInt64Def(ReadString(Section, Ident, ''), Default);
end;

procedure TCustomIniFile.WriteInt64(const Section, Ident: string; Value: Int64);
begin
  WriteString(Section, Ident, IntToStr(Value));
end;

function TCustomIniFile.ReadFloat(const Section, Ident: string; Default: Double): Double;
begin
  Result := StrToFloatDef(ReadString(Section, Ident, ''), Default);
end;

procedure TCustomIniFile.WriteFloat(const Section, Ident: string; Value: Double);
begin
  WriteString(Section, Ident, FloatToStr(Value));
end;

function TCustomIniFile.ReadDate(const Section, Ident: string; Default: TDateTime): TDateTime;
begin
  Result := StrToDateDef(ReadString(Section, Ident, ''), Default);
end;

procedure TCustomIniFile.WriteDate(const Section, Ident: string; Value: TDateTime);
begin
  WriteString(Section, Ident, DateToStr(Value));
end;

function TCustomIniFile.ReadTime(const Section, Ident: string; Default: TDateTime): TDateTime;
begin
  Result := StrToTimeDef(ReadString(Section, Ident, ''), Default);
end;

procedure TCustomIniFile.WriteTime(const Section, Ident: string; Value: TDateTime);
begin
  WriteString(Section, Ident, TimeToStr(Value));
end;

function TCustomIniFile.ReadDateTime(const Section, Ident: string; Default: TDateTime): TDateTime;
begin
  Result := StrToDateTimeDef(ReadString(Section, Ident, ''), Default);
end;

procedure TCustomIniFile.WriteDateTime(const Section, Ident: string; Value: TDateTime);
begin
  WriteString(Section, Ident, DateTimeToStr(Value));
end;

function TCustomIniFile.ReadBool(const Section, Ident: string; Default: Boolean): Boolean;
var Value: string;
begin
  Value := ReadString(Section, Ident, '');
  if Value = '' then Result := Default
  else if ifoWriteStringBoolean in FOptions then Result := SameText(Value, 'true')
  else Result := Value[1] = '1';
end;

procedure TCustomIniFile.WriteBool(const Section, Ident: string; Value: Boolean);
begin
  if ifoWriteStringBoolean in FOptions then WriteString(Section, Ident, BoolToStr(Value, 'true', 'false'))
  else WriteInteger(Section, Ident, Ord(Value));
end;

procedure TCustomIniFile.ReadSections(Strings: TStrings);
var I: Integer;
begin
  Strings.Clear;
  for I := 0 to FSections.Count - 1 do if FSections.Objects[I] <> nil then Strings.Add(FSections[I]);
end;

procedure TCustomIniFile.ReadSection(const Section: string; Strings: TStrings);
var Line: string;
begin
  Strings.Clear;
  if LinesOf(Section) <> nil then for Line in LinesOf(Section) do if Line[1] <> ';' then
    Strings.Add(Strings.ExtractName(Line));
end;

procedure TCustomIniFile.ReadSectionRaw(const Section: string; Strings: TStrings);
var Line: string;
begin
  Strings.Clear;
  if LinesOf(Section) = nil then Exit;
  for Line in LinesOf(Section) do if Line[1] = ';' then Strings.Add(Line + '=') else Strings.Add(Line);
end;

procedure TCustomIniFile.ReadSectionValues(const Section: string; Strings: TStrings;
  Options: TSectionValuesOptions);
var Line: string; Split: Integer;
begin
  Strings.Clear;
  if LinesOf(Section) = nil then Exit;
  for Line in LinesOf(Section) do
  begin
    Split := Pos('=', Line);
    if Line[1] = ';' then
    begin
      if svoIncludeComments in Options then Strings.Add(Line);
    end
    else if Split = 0 then
    begin
      if svoIncludeInvalid in Options then Strings.Add(Line);
    end
    else if svoIncludeQuotes in Options then Strings.Add(Line)
    else Strings.Add(Copy(Line, 1, Split) + Unquoted(Copy(Line, Split + 1, MaxInt)));
  end;
end;

procedure TCustomIniFile.EraseSection(const Section: string);
begin
  if LinesOf(Section) = nil then Exit;
  FSections.Delete(IndexIn(FSections, Section, False));
  Changed;
end;

procedure TCustomIniFile.DeleteKey(const Section, Ident: string);
begin
  if not ValueExists(Section, Ident) then Exit;
  LinesOf(Section).Delete(IndexIn(LinesOf(Section), Ident, True));
  Changed;
end;

procedure TIniFile.AfterConstruction;
begin
  Include(FOptions, ifoStripQuotes);
end;

procedure TMemIniFile.AfterConstruction;
begin
  FCacheUpdates := True;
end;

function TCustomIniFile.HasOption(Option: TIniFileOption): Boolean;
begin
  Result := Option in FOptions;
end;

procedure TCustomIniFile.SetOption(Option: TIniFileOption; Value: Boolean);
begin
  if Value then Include(FOptions, Option) else Exclude(FOptions, Option);
end;

end.
