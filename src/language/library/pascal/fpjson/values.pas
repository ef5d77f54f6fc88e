// The simple JSON values.
unit fpjson;
{$mode objfpc}{$H+}
interface
type
  TJSONNull = class(TJSONData)
  protected
    function Formatted(Options: TFormatOptions; Indent, IndentSize: Integer): string; override;
  public
    class function JSONType: TJSONtype; override;
    function Clone: TJSONData; override;
  end;
  TJSONNumber = class(TJSONData)
  public
    class function JSONType: TJSONtype; override;
    class function NumberType: TJSONNumberType; virtual; abstract;
  end;
  TJSONInt64Number = class(TJSONNumber)
  private
    FValue: Int64;
  protected
    function GetAsString: string; override;
    procedure SetAsString(const AValue: string); override;
    function GetAsInt64: Int64; override;
    procedure SetAsInt64(const AValue: Int64); override;
  public
    constructor Create(AValue: Int64);
    class function NumberType: TJSONNumberType; override;
    function Clone: TJSONData; override;
  end;
  TJSONIntegerNumber = class(TJSONInt64Number)
  public
    class function NumberType: TJSONNumberType; override;
    function Clone: TJSONData; override;
  end;
  TJSONQWordNumber = class(TJSONInt64Number)
  protected
    function GetAsString: string; override;
    procedure SetAsString(const AValue: string); override;
    function GetAsFloat: TJSONFloat; override;
  public
    constructor Create(AValue: QWord);
    class function NumberType: TJSONNumberType; override;
    function Clone: TJSONData; override;
  end;
  TJSONFloatNumber = class(TJSONNumber)
  private
    FValue: TJSONFloat;
  protected
    function GetAsString: string; override;
    procedure SetAsString(const AValue: string); override;
    function GetAsInt64: Int64; override;
    function GetAsFloat: TJSONFloat; override;
    procedure SetAsFloat(const AValue: TJSONFloat); override;
  public
    constructor Create(AValue: TJSONFloat);
    class function NumberType: TJSONNumberType; override;
    function Clone: TJSONData; override;
  end;
  TJSONString = class(TJSONData)
  private
    FValue: string;
  protected
    function Formatted(Options: TFormatOptions; Indent, IndentSize: Integer): string; override;
    function GetAsString: string; override;
    procedure SetAsString(const AValue: string); override;
    function GetAsFloat: TJSONFloat; override;
    procedure SetAsFloat(const AValue: TJSONFloat); override;
    function GetAsBoolean: Boolean; override;
  public
    constructor Create(const AValue: string);
    class function JSONType: TJSONtype; override;
    function Clone: TJSONData; override;
  end;
  TJSONBoolean = class(TJSONData)
  private
    FValue: Boolean;
  protected
    function Formatted(Options: TFormatOptions; Indent, IndentSize: Integer): string; override;
    function GetAsString: string; override;
    procedure SetAsString(const AValue: string); override;
    function GetAsInt64: Int64; override;
  public
    constructor Create(AValue: Boolean);
    class function JSONType: TJSONtype; override;
    function Clone: TJSONData; override;
  end;
function CreateJSON: TJSONNull;
function CreateJSON(const Data: Integer): TJSONIntegerNumber;
function CreateJSON(const Data: Int64): TJSONInt64Number;
function CreateJSON(const Data: TJSONFloat): TJSONFloatNumber;
function CreateJSON(const Data: string): TJSONString;
function CreateJSON(const Data: Boolean): TJSONBoolean;
function JSONTypeName(JSONType: TJSONtype): string;
function StringToJSONString(const S: string): string;
function CreateJSON(const Data: QWord): TJSONQWordNumber;
implementation

function TJSONNull.Formatted(Options: TFormatOptions; Indent, IndentSize: Integer): string;
begin
  Result := 'null';
end;

class function TJSONNull.JSONType: TJSONtype;
begin
  Result := jtNull;
end;

function TJSONNull.Clone: TJSONData;
begin
  Result := TJSONNull.Create;
end;

class function TJSONNumber.JSONType: TJSONtype;
begin
  Result := jtNumber;
end;

function TJSONInt64Number.GetAsString: string;
begin
  Result := IntToStr(FValue);
end;

procedure TJSONInt64Number.SetAsString(const AValue: string);
begin
  FValue := StrToInt64(AValue);
end;

function TJSONInt64Number.GetAsInt64: Int64;
begin
  Result := FValue;
end;

procedure TJSONInt64Number.SetAsInt64(const AValue: Int64);
begin
  FValue := AValue;
end;

constructor TJSONInt64Number.Create(AValue: Int64);
begin
  FValue := AValue;
end;

class function TJSONInt64Number.NumberType: TJSONNumberType;
begin
  Result := ntInt64;
end;

function TJSONInt64Number.Clone: TJSONData;
begin
  Result := TJSONInt64Number.Create(FValue);
end;

class function TJSONIntegerNumber.NumberType: TJSONNumberType;
begin
  Result := ntInteger;
end;

function TJSONIntegerNumber.Clone: TJSONData;
begin
  Result := TJSONIntegerNumber.Create(FValue);
end;

function TJSONQWordNumber.GetAsString: string;
begin
  Result := IntToStr(AsQWord);
end;

procedure TJSONQWordNumber.SetAsString(const AValue: string);
begin
  FValue := Int64(StrToQWord(AValue));
end;

function TJSONQWordNumber.GetAsFloat: TJSONFloat;
begin
  Result := AsQWord;
end;

constructor TJSONQWordNumber.Create(AValue: QWord);
begin
  FValue := Int64(AValue);
end;

class function TJSONQWordNumber.NumberType: TJSONNumberType;
begin
  Result := ntQWord;
end;

function TJSONQWordNumber.Clone: TJSONData;
begin
  Result := TJSONQWordNumber.Create(AsQWord);
end;

function TJSONFloatNumber.GetAsString: string;
begin
  Str(FValue, Result);
  Result := Trim(Result);
end;

procedure TJSONFloatNumber.SetAsString(const AValue: string);
begin
  FValue := StrToFloat(AValue);
end;

function TJSONFloatNumber.GetAsInt64: Int64;
begin
  Result := Round(FValue);
end;

function TJSONFloatNumber.GetAsFloat: TJSONFloat;
begin
  Result := FValue;
end;

procedure TJSONFloatNumber.SetAsFloat(const AValue: TJSONFloat);
begin
  FValue := AValue;
end;

constructor TJSONFloatNumber.Create(AValue: TJSONFloat);
begin
  FValue := AValue;
end;

class function TJSONFloatNumber.NumberType: TJSONNumberType;
begin
  Result := ntFloat;
end;

function TJSONFloatNumber.Clone: TJSONData;
begin
  Result := TJSONFloatNumber.Create(FValue);
end;

function TJSONString.Formatted(Options: TFormatOptions; Indent, IndentSize: Integer): string;
begin
  Result := '"' + StringToJSONString(FValue) + '"';
end;

function TJSONString.GetAsString: string;
begin
  Result := FValue;
end;

procedure TJSONString.SetAsString(const AValue: string);
begin
  FValue := AValue;
end;

function TJSONString.GetAsFloat: TJSONFloat;
begin
  Result := StrToFloat(FValue);
end;

procedure TJSONString.SetAsFloat(const AValue: TJSONFloat);
begin
  FValue := FloatToStr(AValue);
end;

function TJSONString.GetAsBoolean: Boolean;
begin
  Result := StrToBool(FValue);
end;

constructor TJSONString.Create(const AValue: string);
begin
  FValue := AValue;
end;

class function TJSONString.JSONType: TJSONtype;
begin
  Result := jtString;
end;

function TJSONString.Clone: TJSONData;
begin
  Result := TJSONString.Create(FValue);
end;

function TJSONBoolean.Formatted(Options: TFormatOptions; Indent, IndentSize: Integer): string;
begin
  Result := LowerCase(GetAsString);
end;

function TJSONBoolean.GetAsString: string;
begin
  Result := BoolToStr(FValue, True);
end;

procedure TJSONBoolean.SetAsString(const AValue: string);
begin
  FValue := StrToBool(AValue);
end;

function TJSONBoolean.GetAsInt64: Int64;
begin
  Result := Ord(FValue);
end;

constructor TJSONBoolean.Create(AValue: Boolean);
begin
  FValue := AValue;
end;

class function TJSONBoolean.JSONType: TJSONtype;
begin
  Result := jtBoolean;
end;

function TJSONBoolean.Clone: TJSONData;
begin
  Result := TJSONBoolean.Create(FValue);
end;

function CreateJSON: TJSONNull;
begin
  Result := TJSONNull.Create;
end;

function CreateJSON(const Data: Integer): TJSONIntegerNumber;
begin
  Result := TJSONIntegerNumber.Create(Data);
end;

function CreateJSON(const Data: Int64): TJSONInt64Number;
begin
  Result := TJSONInt64Number.Create(Data);
end;

function CreateJSON(const Data: TJSONFloat): TJSONFloatNumber;
begin
  Result := TJSONFloatNumber.Create(Data);
end;

function CreateJSON(const Data: string): TJSONString;
begin
  Result := TJSONString.Create(Data);
end;

function CreateJSON(const Data: Boolean): TJSONBoolean;
begin
  Result := TJSONBoolean.Create(Data);
end;

function JSONTypeName(JSONType: TJSONtype): string;
begin
  WriteStr(Result, JSONType);
end;

function StringToJSONString(const S: string): string;
var C: Char; Short: Integer;
begin
  Result := '';
  for C in S do
  begin
    Short := Pos(C, '"\'#8#9#10#12#13);
    if Short > 0 then Result := Result + '\' + Copy('"\btnfr', Short, 1)
    else if C < ' ' then Result := Result + '\u' + HexStr(Ord(C), 4)
    else Result := Result + C;
  end;
end;

function CreateJSON(const Data: QWord): TJSONQWordNumber;
begin
  Result := TJSONQWordNumber.Create(Data);
end;

end.
