// JSON arrays, and what they share with objects.
unit fpjson;
{$mode objfpc}{$H+}
interface
type
  TJSONContainer = class(TJSONData)
  protected
    FValues: array of TJSONData;
    FCount: Integer;
    function GetCount: Integer; override;
    function GetItem(Index: Integer): TJSONData; override;
    procedure SetItem(Index: Integer; AValue: TJSONData); override;
    function Append(AValue: TJSONData): Integer;
    function TakeOut(Index: Integer): TJSONData; virtual;
    function NewLine(Options: TFormatOptions; Indent: Integer): string;
    function ValueOf(const Element: TVarRec): TJSONData;
  public
    destructor Destroy; override;
    procedure Clear; override;
    procedure Delete(Index: Integer); overload;
    function Extract(Index: Integer): TJSONData; overload;
    function IndexOf(Item: TJSONData): Integer;
    procedure Remove(Item: TJSONData);
  end;
  TJSONObject = class;
  TJSONArrayIterator = procedure(Item: TJSONData; Data: TObject; var Continue: Boolean) of object;
  TJSONArray = class(TJSONContainer)
  private
    procedure Put(Index: Integer; AValue: TJSONData);
    function GetIntegers(Index: Integer): Integer;
    procedure SetIntegers(Index: Integer; const AValue: Integer);
    function GetInt64s(Index: Integer): Int64;
    procedure SetInt64s(Index: Integer; const AValue: Int64);
    function GetFloats(Index: Integer): TJSONFloat;
    procedure SetFloats(Index: Integer; const AValue: TJSONFloat);
    function GetStrings(Index: Integer): string;
    procedure SetStrings(Index: Integer; const AValue: string);
    function GetBooleans(Index: Integer): Boolean;
    procedure SetBooleans(Index: Integer; const AValue: Boolean);
    function GetArrays(Index: Integer): TJSONArray;
    procedure SetArrays(Index: Integer; AValue: TJSONArray);
    function GetObjects(Index: Integer): TJSONObject;
    procedure SetObjects(Index: Integer; AValue: TJSONObject);
    function GetNulls(Index: Integer): Boolean;
    function GetTypes(Index: Integer): TJSONtype;
  protected
    function Child(const Step: string): TJSONData; override;
    function Formatted(Options: TFormatOptions; Indent, IndentSize: Integer): string; override;
  public
    constructor Create; overload;
    constructor Create(const Elements: array of const); overload;
    class function JSONType: TJSONtype; override;
    function Clone: TJSONData; override;
    function Add: Integer; overload;
    function Add(Item: TJSONData): Integer; overload;
    function Add(const AValue: Integer): Integer; overload;
    function Add(const AValue: Int64): Integer; overload;
    function Add(const AValue: QWord): Integer; overload;
    function Add(const AValue: TJSONFloat): Integer; overload;
    function Add(const AValue: string): Integer; overload;
    function Add(const AValue: Boolean): Integer; overload;
    procedure Exchange(Index1, Index2: Integer);
    procedure Insert(Index: Integer; Item: TJSONData); overload;
    procedure Insert(Index: Integer; const AValue: Integer); overload;
    procedure Insert(Index: Integer; const AValue: Int64); overload;
    procedure Insert(Index: Integer; const AValue: TJSONFloat); overload;
    procedure Insert(Index: Integer; const AValue: string); overload;
    procedure Insert(Index: Integer; const AValue: Boolean); overload;
    procedure Iterate(Iterator: TJSONArrayIterator; Data: TObject);
    procedure Move(CurIndex, NewIndex: Integer);
    procedure Sort(Compare: TListSortCompare);
    property Integers[Index: Integer]: Integer read GetIntegers write SetIntegers;
    property Int64s[Index: Integer]: Int64 read GetInt64s write SetInt64s;
    property Floats[Index: Integer]: TJSONFloat read GetFloats write SetFloats;
    property Strings[Index: Integer]: string read GetStrings write SetStrings;
    property Booleans[Index: Integer]: Boolean read GetBooleans write SetBooleans;
    property Arrays[Index: Integer]: TJSONArray read GetArrays write SetArrays;
    property Objects[Index: Integer]: TJSONObject read GetObjects write SetObjects;
    property Nulls[Index: Integer]: Boolean read GetNulls;
    property Types[Index: Integer]: TJSONtype read GetTypes;
    property Items[Index: Integer]: TJSONData read GetItem write Put; default;
  end;
implementation

function TJSONContainer.GetCount: Integer;
begin
  Result := FCount;
end;

function TJSONContainer.GetItem(Index: Integer): TJSONData;
begin
  if (Index < 0) or (Index >= FCount) then
    raise EListError.Create('List index (' + IntToStr(Index) + ') out of bounds');
  Result := FValues[Index];
end;

procedure TJSONContainer.SetItem(Index: Integer; AValue: TJSONData);
begin
  if GetItem(Index) <> AValue then FValues[Index].Free;
  FValues[Index] := AValue;
end;

function TJSONContainer.Append(AValue: TJSONData): Integer;
begin
  if FCount = Length(FValues) then SetLength(FValues, 2 * FCount + 4);
  Result := FCount;
  FValues[Result] := AValue;
  Inc(FCount);
end;

function TJSONContainer.TakeOut(Index: Integer): TJSONData;
var I: Integer;
begin
  Result := GetItem(Index);
  Dec(FCount);
  for I := Index to FCount - 1 do FValues[I] := FValues[I + 1];
end;

function TJSONContainer.NewLine(Options: TFormatOptions; Indent: Integer): string;
begin
  if foUseTabchar in Options then Result := StringOfChar(#9, Indent) else Result := StringOfChar(' ', Indent);
  Result := LineEnding + Result;
end;

function TJSONContainer.ValueOf(const Element: TVarRec): TJSONData;
begin
  case Element.VType of
    vtInteger: Result := CreateJSON(Element.VInteger);
    vtInt64: Result := CreateJSON(Element.VInt64^);
    vtQWord: Result := CreateJSON(Element.VQWord^);
    vtBoolean: Result := CreateJSON(Element.VBoolean);
    vtExtended: Result := TJSONFloatNumber.Create(Element.VExtended^);
    vtCurrency: Result := TJSONFloatNumber.Create(Element.VCurrency^);
    vtChar: Result := TJSONString.Create(Element.VChar);
    vtString: Result := TJSONString.Create(Element.VString^);
    vtAnsiString: Result := TJSONString.Create(AnsiString(Element.VAnsiString));
    vtPChar: Result := TJSONString.Create(Element.VPChar);
    vtPointer: Result := CreateJSON;
    vtObject: Result := TObject(Element.VObject) as TJSONData;
  else
    raise EJSON.Create('Unknown type passed to ' + ClassName + ' constructor: ' + IntToStr(Element.VType));
  end;
end;

destructor TJSONContainer.Destroy;
begin
  Clear;
  inherited Destroy;
end;

procedure TJSONContainer.Clear;
begin
  while FCount > 0 do TakeOut(FCount - 1).Free;
end;

procedure TJSONContainer.Delete(Index: Integer);
begin
  TakeOut(Index).Free;
end;

function TJSONContainer.Extract(Index: Integer): TJSONData;
begin
  Result := TakeOut(Index);
end;

function TJSONContainer.IndexOf(Item: TJSONData): Integer;
begin
  Result := FCount - 1;
  while (Result >= 0) and (FValues[Result] <> Item) do Dec(Result);
end;

procedure TJSONContainer.Remove(Item: TJSONData);
begin
  if IndexOf(Item) >= 0 then Delete(IndexOf(Item));
end;

procedure TJSONArray.Put(Index: Integer; AValue: TJSONData);
begin
  if Index = FCount then Append(AValue) else SetItem(Index, AValue);
end;

function TJSONArray.GetIntegers(Index: Integer): Integer;
begin
  Result := GetItem(Index).GetAsInteger;
end;

procedure TJSONArray.SetIntegers(Index: Integer; const AValue: Integer);
begin
  Put(Index, CreateJSON(AValue));
end;

function TJSONArray.GetInt64s(Index: Integer): Int64;
begin
  Result := GetItem(Index).GetAsInt64;
end;

procedure TJSONArray.SetInt64s(Index: Integer; const AValue: Int64);
begin
  Put(Index, CreateJSON(AValue));
end;

function TJSONArray.GetFloats(Index: Integer): TJSONFloat;
begin
  Result := GetItem(Index).GetAsFloat;
end;

procedure TJSONArray.SetFloats(Index: Integer; const AValue: TJSONFloat);
begin
  Put(Index, CreateJSON(AValue));
end;

function TJSONArray.GetStrings(Index: Integer): string;
begin
  Result := GetItem(Index).GetAsString;
end;

procedure TJSONArray.SetStrings(Index: Integer; const AValue: string);
begin
  Put(Index, CreateJSON(AValue));
end;

function TJSONArray.GetBooleans(Index: Integer): Boolean;
begin
  Result := GetItem(Index).GetAsBoolean;
end;

procedure TJSONArray.SetBooleans(Index: Integer; const AValue: Boolean);
begin
  Put(Index, CreateJSON(AValue));
end;

function TJSONArray.GetArrays(Index: Integer): TJSONArray;
begin
  Result := GetItem(Index) as TJSONArray;
end;

procedure TJSONArray.SetArrays(Index: Integer; AValue: TJSONArray);
begin
  Put(Index, AValue);
end;

function TJSONArray.GetObjects(Index: Integer): TJSONObject;
begin
  Result := GetItem(Index) as TJSONObject;
end;

procedure TJSONArray.SetObjects(Index: Integer; AValue: TJSONObject);
begin
  Put(Index, AValue);
end;

function TJSONArray.GetNulls(Index: Integer): Boolean;
begin
  Result := GetItem(Index).IsNull;
end;

function TJSONArray.GetTypes(Index: Integer): TJSONtype;
begin
  Result := GetItem(Index).JSONType;
end;

function TJSONArray.Child(const Step: string): TJSONData;
var Index: Integer;
begin
  Index := StrToIntDef(Copy(Step, 2, Length(Step) - 2), -1);
  if (Index >= 0) and (Index < FCount) and (Step[1] = '[') then Result := FValues[Index] else Result := nil;
end;

function TJSONArray.Formatted(Options: TFormatOptions; Indent, IndentSize: Integer): string;
var I: Integer;
begin
  Result := '[';
  for I := 0 to FCount - 1 do
  begin
    if I > 0 then Result := Result + ',';
    if not (foSingleLineArray in Options) then Result := Result + NewLine(Options, Indent + IndentSize)
    else if (I > 0) and not (foSkipWhiteSpace in Options) then Result := Result + ' ';
    Result := Result + FValues[I].Formatted(Options, Indent + IndentSize, IndentSize);
  end;
  if not (foSingleLineArray in Options) then Result := Result + NewLine(Options, Indent);
  Result := Result + ']';
end;

constructor TJSONArray.Create;
begin
end;

constructor TJSONArray.Create(const Elements: array of const);
var I: Integer;
begin
  for I := 0 to High(Elements) do Append(ValueOf(Elements[I]));
end;

class function TJSONArray.JSONType: TJSONtype;
begin
  Result := jtArray;
end;

function TJSONArray.Clone: TJSONData;
var I: Integer;
begin
  Result := TJSONArray.Create;
  for I := 0 to FCount - 1 do TJSONArray(Result).Append(FValues[I].Clone);
end;

function TJSONArray.Add: Integer;
begin
  Result := Append(CreateJSON);
end;

function TJSONArray.Add(Item: TJSONData): Integer;
begin
  Result := Append(Item);
end;

function TJSONArray.Add(const AValue: Integer): Integer;
begin
  Result := Append(CreateJSON(AValue));
end;

function TJSONArray.Add(const AValue: Int64): Integer;
begin
  Result := Append(CreateJSON(AValue));
end;

function TJSONArray.Add(const AValue: TJSONFloat): Integer;
begin
  Result := Append(CreateJSON(AValue));
end;

function TJSONArray.Add(const AValue: string): Integer;
begin
  Result := Append(CreateJSON(AValue));
end;

function TJSONArray.Add(const AValue: Boolean): Integer;
begin
  Result := Append(CreateJSON(AValue));
end;

procedure TJSONArray.Exchange(Index1, Index2: Integer);
var Item: TJSONData;
begin
  Item := GetItem(Index1);
  FValues[Index1] := GetItem(Index2);
  FValues[Index2] := Item;
end;

procedure TJSONArray.Insert(Index: Integer; Item: TJSONData);
var I: Integer;
begin
  for I := Append(Item) downto Index + 1 do Exchange(I, I - 1);
end;

procedure TJSONArray.Insert(Index: Integer; const AValue: Integer);
begin
  Insert(Index, CreateJSON(AValue));
end;

procedure TJSONArray.Insert(Index: Integer; const AValue: Int64);
begin
  Insert(Index, CreateJSON(AValue));
end;

procedure TJSONArray.Insert(Index: Integer; const AValue: TJSONFloat);
begin
  Insert(Index, CreateJSON(AValue));
end;

procedure TJSONArray.Insert(Index: Integer; const AValue: string);
begin
  Insert(Index, CreateJSON(AValue));
end;

procedure TJSONArray.Insert(Index: Integer; const AValue: Boolean);
begin
  Insert(Index, CreateJSON(AValue));
end;

function TJSONArray.Add(const AValue: QWord): Integer;
begin
  Result := Append(CreateJSON(AValue));
end;

end.
