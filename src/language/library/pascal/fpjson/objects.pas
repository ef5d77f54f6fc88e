// JSON objects. Members stay in the order of adding.
unit fpjson;
{$mode objfpc}{$H+}
interface
type
  TJSONObjectIterator = procedure(const AName: TJSONStringType; Item: TJSONData; Data: TObject;
    var Continue: Boolean) of object;
  TJSONObject = class(TJSONContainer)
  private
    FKeys: array of string;
    function GetElements(const AName: string): TJSONData;
    procedure Put(const AName: string; AValue: TJSONData);
    function GetIntegers(const AName: string): Integer;
    procedure SetIntegers(const AName: string; const AValue: Integer);
    function GetInt64s(const AName: string): Int64;
    procedure SetInt64s(const AName: string; const AValue: Int64);
    function GetFloats(const AName: string): TJSONFloat;
    procedure SetFloats(const AName: string; const AValue: TJSONFloat);
    function GetStrings(const AName: string): string;
    procedure SetStrings(const AName: string; const AValue: string);
    function GetBooleans(const AName: string): Boolean;
    procedure SetBooleans(const AName: string; const AValue: Boolean);
    function GetArrays(const AName: string): TJSONArray;
    procedure SetArrays(const AName: string; AValue: TJSONArray);
    function GetObjects(const AName: string): TJSONObject;
    procedure SetObjects(const AName: string; AValue: TJSONObject);
    function GetNulls(const AName: string): Boolean;
    function GetTypes(const AName: string): TJSONtype;
  protected
    function KeyAt(Index: Integer): string; override;
    function Child(const Step: string): TJSONData; override;
    function TakeOut(Index: Integer): TJSONData; override;
    function Formatted(Options: TFormatOptions; Indent, IndentSize: Integer): string; override;
  public
    constructor Create; overload;
    constructor Create(const Elements: array of const); overload;
    class function JSONType: TJSONtype; override;
    function Clone: TJSONData; override;
    function Add(const AName: string; AValue: TJSONData): Integer; overload;
    function Add(const AName: string): Integer; overload;
    function Add(const AName: string; const AValue: Integer): Integer; overload;
    function Add(const AName: string; const AValue: Int64): Integer; overload;
    function Add(const AName: string; const AValue: QWord): Integer; overload;
    function Add(const AName: string; const AValue: TJSONFloat): Integer; overload;
    function Add(const AName: string; const AValue: string): Integer; overload;
    function Add(const AName: string; const AValue: Boolean): Integer; overload;
    procedure Delete(const AName: string); overload;
    function Extract(const AName: string): TJSONData; overload;
    function IndexOfName(const AName: string; CaseInsensitive: Boolean = False): Integer;
    function Find(const AName: string; AType: TJSONtype = jtUnknown): TJSONData; overload;
    function Find(const AName: string; out AValue: TJSONData): Boolean; overload;
    function Find(const AName: string; out AValue: TJSONArray): Boolean; overload;
    function Get(const AName: string; ADefault: TJSONArray): TJSONArray; overload;
    function Find(const AName: string; out AValue: TJSONObject): Boolean; overload;
    function Get(const AName: string; ADefault: TJSONObject): TJSONObject; overload;
    function Get(const AName: string; const ADefault: Integer): Integer; overload;
    function Get(const AName: string; const ADefault: Int64): Int64; overload;
    function Get(const AName: string; const ADefault: TJSONFloat): TJSONFloat; overload;
    function Get(const AName: string; const ADefault: string): string; overload;
    function Get(const AName: string; const ADefault: Boolean): Boolean; overload;
    procedure Iterate(Iterator: TJSONObjectIterator; Data: TObject);
    property Integers[const AName: string]: Integer read GetIntegers write SetIntegers;
    property Int64s[const AName: string]: Int64 read GetInt64s write SetInt64s;
    property Floats[const AName: string]: TJSONFloat read GetFloats write SetFloats;
    property Strings[const AName: string]: string read GetStrings write SetStrings;
    property Booleans[const AName: string]: Boolean read GetBooleans write SetBooleans;
    property Arrays[const AName: string]: TJSONArray read GetArrays write SetArrays;
    property Objects[const AName: string]: TJSONObject read GetObjects write SetObjects;
    property Nulls[const AName: string]: Boolean read GetNulls;
    property Types[const AName: string]: TJSONtype read GetTypes;
    property Names[Index: Integer]: string read KeyAt;
    property Elements[const AName: string]: TJSONData read GetElements write Put; default;
  end;
implementation

function TJSONObject.GetElements(const AName: string): TJSONData;
begin
  Result := Find(AName);
  if Result = nil then raise EJSON.Create('Unknown object member: "' + AName + '"');
end;

procedure TJSONObject.Put(const AName: string; AValue: TJSONData);
begin
  if Find(AName) = nil then Add(AName, AValue) else SetItem(IndexOfName(AName), AValue);
end;

function TJSONObject.GetIntegers(const AName: string): Integer;
begin
  Result := GetElements(AName).GetAsInteger;
end;

procedure TJSONObject.SetIntegers(const AName: string; const AValue: Integer);
begin
  Put(AName, CreateJSON(AValue));
end;

function TJSONObject.GetInt64s(const AName: string): Int64;
begin
  Result := GetElements(AName).GetAsInt64;
end;

procedure TJSONObject.SetInt64s(const AName: string; const AValue: Int64);
begin
  Put(AName, CreateJSON(AValue));
end;

function TJSONObject.GetFloats(const AName: string): TJSONFloat;
begin
  Result := GetElements(AName).GetAsFloat;
end;

procedure TJSONObject.SetFloats(const AName: string; const AValue: TJSONFloat);
begin
  Put(AName, CreateJSON(AValue));
end;

function TJSONObject.GetStrings(const AName: string): string;
begin
  Result := GetElements(AName).GetAsString;
end;

procedure TJSONObject.SetStrings(const AName: string; const AValue: string);
begin
  Put(AName, CreateJSON(AValue));
end;

function TJSONObject.GetBooleans(const AName: string): Boolean;
begin
  Result := GetElements(AName).GetAsBoolean;
end;

procedure TJSONObject.SetBooleans(const AName: string; const AValue: Boolean);
begin
  Put(AName, CreateJSON(AValue));
end;

function TJSONObject.GetArrays(const AName: string): TJSONArray;
begin
  Result := GetElements(AName) as TJSONArray;
end;

procedure TJSONObject.SetArrays(const AName: string; AValue: TJSONArray);
begin
  Put(AName, AValue);
end;

function TJSONObject.GetObjects(const AName: string): TJSONObject;
begin
  Result := GetElements(AName) as TJSONObject;
end;

procedure TJSONObject.SetObjects(const AName: string; AValue: TJSONObject);
begin
  Put(AName, AValue);
end;

function TJSONObject.GetNulls(const AName: string): Boolean;
begin
  Result := GetElements(AName).IsNull;
end;

function TJSONObject.GetTypes(const AName: string): TJSONtype;
begin
  Result := GetElements(AName).JSONType;
end;

function TJSONObject.KeyAt(Index: Integer): string;
begin
  GetItem(Index);
  Result := FKeys[Index];
end;

function TJSONObject.Child(const Step: string): TJSONData;
begin
  Result := Find(Step);
end;

function TJSONObject.TakeOut(Index: Integer): TJSONData;
begin
  Result := inherited TakeOut(Index);
  System.Delete(FKeys, Index, 1);
end;

function TJSONObject.Formatted(Options: TFormatOptions; Indent, IndentSize: Integer): string;
var I: Integer; Gap, Name: string;
begin
  if FCount = 0 then Exit('{}');
  if foSkipWhiteSpace in Options then Gap := '' else Gap := ' ';
  Result := '{';
  for I := 0 to FCount - 1 do
  begin
    if I > 0 then Result := Result + ',';
    if foSingleLineObject in Options then Result := Result + Gap
    else Result := Result + NewLine(Options, Indent + IndentSize);
    Name := StringToJSONString(FKeys[I]);
    if not (foDoNotQuoteMembers in Options) then Name := '"' + Name + '"';
    Result := Result + Name + Gap + ':' + Gap + FValues[I].Formatted(Options, Indent + IndentSize, IndentSize);
  end;
  if foSingleLineObject in Options then Result := Result + Gap + '}'
  else Result := Result + NewLine(Options, Indent) + '}';
end;

constructor TJSONObject.Create;
begin
end;

constructor TJSONObject.Create(const Elements: array of const);
var I: Integer; Name: TJSONData;
begin
  if Odd(Length(Elements)) then raise EJSON.Create('TJSONObject must be constructed with name,value pairs');
  for I := 0 to Length(Elements) div 2 - 1 do
  begin
    Name := ValueOf(Elements[2 * I]);
    Add(Name.GetAsString, ValueOf(Elements[2 * I + 1]));
    Name.Free;
  end;
end;

class function TJSONObject.JSONType: TJSONtype;
begin
  Result := jtObject;
end;

function TJSONObject.Clone: TJSONData;
var I: Integer;
begin
  Result := TJSONObject.Create;
  for I := 0 to FCount - 1 do TJSONObject(Result).Add(FKeys[I], FValues[I].Clone);
end;

function TJSONObject.Add(const AName: string; AValue: TJSONData): Integer;
begin
  if Find(AName) <> nil then raise EJSON.Create('Duplicate object member: "' + AName + '"');
  Result := Append(AValue);
  System.Insert(AName, FKeys, Result);
end;

function TJSONObject.Add(const AName: string): Integer;
begin
  Result := Add(AName, CreateJSON);
end;

function TJSONObject.Add(const AName: string; const AValue: Integer): Integer;
begin
  Result := Add(AName, CreateJSON(AValue));
end;

function TJSONObject.Add(const AName: string; const AValue: Int64): Integer;
begin
  Result := Add(AName, CreateJSON(AValue));
end;

function TJSONObject.Add(const AName: string; const AValue: TJSONFloat): Integer;
begin
  Result := Add(AName, CreateJSON(AValue));
end;

function TJSONObject.Add(const AName: string; const AValue: string): Integer;
begin
  Result := Add(AName, CreateJSON(AValue));
end;

function TJSONObject.Add(const AName: string; const AValue: Boolean): Integer;
begin
  Result := Add(AName, CreateJSON(AValue));
end;

procedure TJSONObject.Delete(const AName: string);
begin
  Extract(AName).Free;
end;

function TJSONObject.Extract(const AName: string): TJSONData;
begin
  if Find(AName) = nil then Result := nil else Result := TakeOut(IndexOfName(AName));
end;

function TJSONObject.IndexOfName(const AName: string; CaseInsensitive: Boolean): Integer;
var I: Integer;
begin
  for I := 0 to FCount - 1 do if (FKeys[I] = AName) or CaseInsensitive and SameText(FKeys[I], AName) then Exit(I);
  Result := -1;
end;

function TJSONObject.Find(const AName: string; AType: TJSONtype): TJSONData;
var Index: Integer;
begin
  Index := IndexOfName(AName);
  if (Index >= 0) and (AType in [jtUnknown, FValues[Index].JSONType]) then Result := FValues[Index] else Result := nil;
end;

function TJSONObject.Find(const AName: string; out AValue: TJSONData): Boolean;
begin
  AValue := Find(AName);
  Result := AValue <> nil;
end;

function TJSONObject.Find(const AName: string; out AValue: TJSONArray): Boolean;
begin
  AValue := TJSONArray(Find(AName, jtArray));
  Result := AValue <> nil;
end;

function TJSONObject.Get(const AName: string; ADefault: TJSONArray): TJSONArray;
begin
  if not Find(AName, Result) then Result := ADefault;
end;

function TJSONObject.Find(const AName: string; out AValue: TJSONObject): Boolean;
begin
  AValue := TJSONObject(Find(AName, jtObject));
  Result := AValue <> nil;
end;

function TJSONObject.Get(const AName: string; ADefault: TJSONObject): TJSONObject;
begin
  if not Find(AName, Result) then Result := ADefault;
end;

function TJSONObject.Get(const AName: string; const ADefault: Integer): Integer;
begin
  if Find(AName, jtNumber) = nil then Result := ADefault else Result := GetIntegers(AName);
end;

function TJSONObject.Get(const AName: string; const ADefault: Int64): Int64;
begin
  if Find(AName, jtNumber) = nil then Result := ADefault else Result := GetInt64s(AName);
end;

function TJSONObject.Get(const AName: string; const ADefault: TJSONFloat): TJSONFloat;
begin
  if Find(AName, jtNumber) = nil then Result := ADefault else Result := GetFloats(AName);
end;

function TJSONObject.Get(const AName: string; const ADefault: string): string;
begin
  if Find(AName, jtString) = nil then Result := ADefault else Result := GetStrings(AName);
end;

function TJSONObject.Get(const AName: string; const ADefault: Boolean): Boolean;
begin
  if Find(AName, jtBoolean) = nil then Result := ADefault else Result := GetBooleans(AName);
end;

function TJSONObject.Add(const AName: string; const AValue: QWord): Integer;
begin
  Result := Add(AName, CreateJSON(AValue));
end;

end.
