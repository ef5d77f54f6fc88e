// Encodings and the string builder. Strings are bytes, so every encoding leaves them as they are.
unit sysutils;
{$mode objfpc}{$H+}
interface
type
  TEncoding = class
  private
    class function Shared: TEncoding; static;
    class function SharedUTF8: TEncoding; static;
  public
    function GetBytes(const S: string): TBytes;
    function GetAnsiBytes(const S: string): TBytes;
    function GetByteCount(const S: string): Integer;
    function GetPreamble: TBytes;
    class function GetBufferEncoding(const Buffer: TBytes; var AEncoding: TEncoding): Integer;
    function GetString(const Bytes: TBytes): string; overload;
    function GetString(const Bytes: TBytes; ByteIndex, ByteCount: Integer): string; overload;
    function GetAnsiString(const Bytes: TBytes): string;
    class property ANSI: TEncoding read Shared;
    class property ASCII: TEncoding read Shared;
    class property Default: TEncoding read Shared;
    class property UTF8: TEncoding read SharedUTF8;
  end;
  TStringBuilder = class
  private
    FText: string;
    function GetLength: Integer;
    procedure SetTextLength(Value: Integer);
    function GetChar(Index: Integer): Char;
    procedure SetChar(Index: Integer; Value: Char);
  public
    constructor Create(const AValue: string = ''); overload;
    constructor Create(ACapacity: Integer); overload;
    function Append(const AValue: string): TStringBuilder; overload;
    function Append(AValue: Char; RepeatCount: Integer = 1): TStringBuilder; overload;
    function Append(AValue: Int64): TStringBuilder; overload;
    function Append(AValue: Double): TStringBuilder; overload;
    function Append(AValue: Boolean): TStringBuilder; overload;
    function AppendFormat(const Fmt: string; const Args: array of const): TStringBuilder;
    function AppendLine(const AValue: string = ''): TStringBuilder;
    procedure Clear;
    function Insert(Index: Integer; const AValue: string): TStringBuilder;
    function Remove(StartIndex, RemLength: Integer): TStringBuilder;
    function Replace(const OldValue, NewValue: string): TStringBuilder;
    function ToString: string; override;
    property Chars[Index: Integer]: Char read GetChar write SetChar; default;
    property Length: Integer read GetLength write SetTextLength;
  end;
  TAnsiStringBuilder = TStringBuilder;
  // The methods of strings and numbers are built in. These are only for a program's own helpers to descend from.
  TStringHelper = type helper for AnsiString end;
  TBooleanHelper = type helper for Boolean end;
  TShortIntHelper = type helper for ShortInt end;
  TByteHelper = type helper for Byte end;
  TSmallIntHelper = type helper for SmallInt end;
  TWordHelper = type helper for Word end;
  TIntegerHelper = type helper for LongInt end;
  TCardinalHelper = type helper for Cardinal end;
  TInt64Helper = type helper for Int64 end;
  TQWordHelper = type helper for QWord end;
  TNativeIntHelper = type helper for NativeInt end;
  TNativeUIntHelper = type helper for NativeUInt end;
  TSingleHelper = type helper for Single end;
  TDoubleHelper = type helper for Double end;
  TExtendedHelper = type helper for Extended end;
function BytesOf(const S: string): TBytes;
function StringOf(const Bytes: TBytes): string;
generic function IfThen<T>(Test: Boolean; const IfTrue, IfFalse: T): T;
implementation

generic function IfThen<T>(Test: Boolean; const IfTrue, IfFalse: T): T;
begin
  if Test then Result := IfTrue else Result := IfFalse;
end;

class function TEncoding.Shared: TEncoding;
const Instance: TEncoding = nil;
begin
  if Instance = nil then Instance := TEncoding.Create;
  Result := Instance;
end;

class function TEncoding.SharedUTF8: TEncoding;
const Instance: TEncoding = nil;
begin
  if Instance = nil then Instance := TEncoding.Create;
  Result := Instance;
end;

function TEncoding.GetPreamble: TBytes;
begin
  if Self = UTF8 then Result := [$EF, $BB, $BF] else Result := nil;
end;

class function TEncoding.GetBufferEncoding(const Buffer: TBytes; var AEncoding: TEncoding): Integer;
var IsMarked: Boolean;
begin
  IsMarked := StringOf(Copy(Buffer, 0, 3)) = StringOf(UTF8.GetPreamble);
  if AEncoding = nil then if IsMarked then AEncoding := UTF8 else AEncoding := Default;
  if IsMarked then Result := Length(AEncoding.GetPreamble) else Result := 0;
end;

function TEncoding.GetBytes(const S: string): TBytes;
begin
  Result := BytesOf(S);
end;

function TEncoding.GetAnsiBytes(const S: string): TBytes;
begin
  Result := BytesOf(S);
end;

function TEncoding.GetString(const Bytes: TBytes): string;
begin
  Result := StringOf(Bytes);
end;

function TEncoding.GetString(const Bytes: TBytes; ByteIndex, ByteCount: Integer): string;
begin
  Result := StringOf(Copy(Bytes, ByteIndex, ByteCount));
end;

function TEncoding.GetAnsiString(const Bytes: TBytes): string;
begin
  Result := StringOf(Bytes);
end;

function TStringBuilder.GetLength: Integer;
begin
  Result := System.Length(FText);
end;

procedure TStringBuilder.SetTextLength(Value: Integer);
begin
  System.SetLength(FText, Value);
end;

function TStringBuilder.GetChar(Index: Integer): Char;
begin
  Result := FText[Index + 1];
end;

procedure TStringBuilder.SetChar(Index: Integer; Value: Char);
begin
  FText[Index + 1] := Value;
end;

constructor TStringBuilder.Create(const AValue: string);
begin
  FText := AValue;
end;

constructor TStringBuilder.Create(ACapacity: Integer);
begin
end;

function TStringBuilder.Append(const AValue: string): TStringBuilder;
begin
  FText := FText + AValue;
  Result := Self;
end;

function TStringBuilder.Append(AValue: Char; RepeatCount: Integer): TStringBuilder;
begin
  Result := Append(StringOfChar(AValue, RepeatCount));
end;

function TStringBuilder.Append(AValue: Int64): TStringBuilder;
begin
  Result := Append(IntToStr(AValue));
end;

function TStringBuilder.Append(AValue: Double): TStringBuilder;
begin
  Result := Append(FloatToStr(AValue));
end;

function TStringBuilder.Append(AValue: Boolean): TStringBuilder;
begin
  Result := Append(BoolToStr(AValue, True));
end;

function TStringBuilder.AppendFormat(const Fmt: string; const Args: array of const): TStringBuilder;
begin
  Result := Append(Format(Fmt, Args));
end;

function TStringBuilder.AppendLine(const AValue: string): TStringBuilder;
begin
  Result := Append(AValue + LineEnding);
end;

procedure TStringBuilder.Clear;
begin
  FText := '';
end;

function TStringBuilder.Insert(Index: Integer; const AValue: string): TStringBuilder;
begin
  System.Insert(AValue, FText, Index + 1);
  Result := Self;
end;

function TStringBuilder.Remove(StartIndex, RemLength: Integer): TStringBuilder;
begin
  Delete(FText, StartIndex + 1, RemLength);
  Result := Self;
end;

function TStringBuilder.Replace(const OldValue, NewValue: string): TStringBuilder;
begin
  FText := StringReplace(FText, OldValue, NewValue, [rfReplaceAll]);
  Result := Self;
end;

function TStringBuilder.ToString: string;
begin
  Result := FText;
end;

function BytesOf(const S: string): TBytes;
begin
  Result := nil;
  SetLength(Result, Length(S));
  if S <> '' then Move(S[1], Result[0], Length(S));
end;

function StringOf(const Bytes: TBytes): string;
begin
  Result := '';
  SetLength(Result, Length(Bytes));
  if Bytes <> nil then Move(Bytes[0], Result[1], Length(Bytes));
end;

function TEncoding.GetByteCount(const S: string): Integer;
begin
  Result := Length(S);
end;

end.
