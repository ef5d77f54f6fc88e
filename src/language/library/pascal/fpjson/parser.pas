// From text to JSON values. As in Free Pascal, names need no quotes, and strings may have single ones.
unit fpjson;
{$mode objfpc}{$H+}
interface
type
  EJSONParser = class(EParserError);
  TJSONOption = (joUTF8, joStrict, joComments, joIgnoreTrailingComma);
  TJSONOptions = set of TJSONOption;
  TJSONParser = class
  private
    FText, FToken: string;
    // The token's first character, or #0 at the end.
    FKind: Char;
    FHere, FLine, FLineStart: Integer;
    FOptions: TJSONOptions;
    function Failure(const Cause: string): EJSONParser;
    function Peek: Char;
    function TakeCharacter: Char;
    function TakeEscape: string;
    procedure NextToken;
    function HasAnotherItem(Closing: Char; const Expected: string): Boolean;
    function ParseArray: TJSONArray;
    function ParseObject: TJSONObject;
    function ParseValue: TJSONData;
  public
    constructor Create(const Source: string; AOptions: TJSONOptions = [joUTF8]); overload;
    constructor Create(Source: TStream; AOptions: TJSONOptions = [joUTF8]); overload;
    function Parse: TJSONData;
    property Options: TJSONOptions read FOptions write FOptions;
  end;
function GetJSON(const JSON: string; const UseUTF8: Boolean = True): TJSONData;
function GetJSON(const JSON: TStream; const UseUTF8: Boolean = True): TJSONData;
implementation

function TJSONParser.Failure(const Cause: string): EJSONParser;
var Line, Column: Integer;
begin
  if FKind = #0 then Column := 0 else Column := FHere - FLineStart - 1;
  // Free Pascal's build counts a line as soon as it has read that line's end.
  Line := FLine + Ord(Pos(#10, FText, FHere) > 0);
  Result := EJSONParser.Create(Format('Error at line %d, Pos %d: %s', [Line, Column, Cause]));
end;

function TJSONParser.Peek: Char;
begin
  if FHere <= Length(FText) then Result := FText[FHere] else Result := #0;
end;

function TJSONParser.TakeCharacter: Char;
begin
  Result := Peek;
  Inc(FHere);
  if Result <> #10 then Exit;
  Inc(FLine);
  FLineStart := FHere - 1;
end;

function TJSONParser.TakeEscape: string;
var Code, Short: Integer;
begin
  Result := TakeCharacter;
  Short := Pos(Result, 'btnfr');
  if Short > 0 then Result := Copy(#8#9#10#12#13, Short, 1);
  if Result <> 'u' then Exit;
  Code := StrToIntDef('$' + Copy(FText, FHere, 4), Ord('?'));
  Inc(FHere, 4);
  if Code < $100 then Result := Chr(Code) else Result := '?';
end;

procedure TJSONParser.NextToken;
begin
  while Peek in [#1..' '] do TakeCharacter;
  FKind := Peek;
  FToken := 'EOF';
  if FKind = #0 then Exit;
  FToken := TakeCharacter;
  if FKind in ['"', ''''] then
  begin
    FToken := '';
    while Peek <> FKind do
      if Peek = #0 then raise Failure('Unexpected EOF encountered.')
      else if TakeCharacter = '\' then FToken := FToken + TakeEscape
      else FToken := FToken + FText[FHere - 1];
    TakeCharacter;
    FKind := '"';
  end
  else if not (FKind in ['{', '}', '[', ']', ',', ':']) then
    while Peek in ['0'..'9', 'A'..'Z', 'a'..'z', '_', '.', '+', '-'] do FToken := FToken + TakeCharacter;
end;

function TJSONParser.HasAnotherItem(Closing: Char; const Expected: string): Boolean;
begin
  NextToken;
  Result := FKind = ',';
  if Result then NextToken
  else if FKind <> Closing then raise Failure('Expected comma (,) or ' + Expected + ', got token "' + FToken + '".');
  if (FKind = Closing) and (joIgnoreTrailingComma in FOptions) then Result := False;
end;

function TJSONParser.ParseArray: TJSONArray;
begin
  Result := TJSONArray.Create;
  try
    NextToken;
    if FKind = ']' then Exit;
    repeat
      Result.Add(ParseValue);
    until not HasAnotherItem(']', 'square bracket (])');
  except
    Result.Free;
    raise;
  end;
end;

function TJSONParser.ParseObject: TJSONObject;
var Name: string;
begin
  Result := TJSONObject.Create;
  try
    NextToken;
    if FKind = '}' then Exit;
    repeat
      if FKind = '}' then raise Failure('Unexpected token (}) encountered.');
      if not (FKind in ['"', 'A'..'Z', 'a'..'z', '_']) then
        raise Failure('Expected element name, got token "' + FToken + '"');
      Name := FToken;
      NextToken;
      if FKind <> ':' then raise Failure('Expected colon (:), got token "' + FToken + '".');
      NextToken;
      Result.Add(Name, ParseValue);
    until not HasAnotherItem('}', 'square bracket (])');
  except
    Result.Free;
    raise;
  end;
end;

function TJSONParser.ParseValue: TJSONData;
var Whole: Int64; Large: QWord; Number: TJSONFloat;
begin
  case FKind of
    #0: raise Failure('Unexpected EOF encountered.');
    '[': Exit(ParseArray);
    '{': Exit(ParseObject);
    '"': Exit(CreateJSON(FToken));
    '-', '.', '0'..'9':
      if TryStrToInt64(FToken, Whole) then
      begin
        if Whole = Integer(Whole) then Exit(TJSONIntegerNumber.Create(Whole));
        Exit(CreateJSON(Whole));
      end
      else if TryStrToQWord(FToken, Large) then Exit(CreateJSON(Large))
      else if TryStrToFloat(FToken, Number) then Exit(CreateJSON(Number));
  end;
  if SameText(FToken, 'null') then Exit(CreateJSON);
  if SameText(FToken, 'true') or SameText(FToken, 'false') then Exit(CreateJSON(SameText(FToken, 'true')));
  raise Failure('Unexpected token (' + FToken + ') encountered.');
end;

constructor TJSONParser.Create(const Source: string; AOptions: TJSONOptions);
begin
  FText := Source;
  FOptions := AOptions;
  FHere := 1;
  FLine := 1;
end;

constructor TJSONParser.Create(Source: TStream; AOptions: TJSONOptions);
begin
  Create(Source.ReadToEnd, AOptions);
end;

function TJSONParser.Parse: TJSONData;
begin
  NextToken;
  if FKind = #0 then Result := nil else Result := ParseValue;
end;

function GetJSON(const JSON: string; const UseUTF8: Boolean): TJSONData;
var Parser: TJSONParser;
begin
  Parser := TJSONParser.Create(JSON);
  Result := Parser.Parse;
  Parser.Free;
end;

function GetJSON(const JSON: TStream; const UseUTF8: Boolean): TJSONData;
begin
  Result := GetJSON(JSON.ReadToEnd);
end;

end.
