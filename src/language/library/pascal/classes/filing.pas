// TWriter and TReader, for simple values and lists of them. Each value follows a byte that gives its type.
unit classes;
{$mode objfpc}{$H+}
interface
type
  TValueType = (vaNull, vaList, vaInt8, vaInt16, vaInt32, vaExtended, vaString, vaIdent, vaFalse, vaTrue, vaBinary, vaSet,
    vaLString, vaNil, vaCollection, vaSingle, vaCurrency, vaDate, vaWString, vaInt64, vaUTF8String, vaUString, vaQWord);
  TFiler = class
  private
    FStream: TStream;
  public
    constructor Create(Stream: TStream; BufSize: LongInt);
    procedure FlushBuffer;
  end;
  TWriter = class(TFiler)
  private
    procedure WriteTyped(Kind: TValueType; const Value; Count: LongInt);
  public
    procedure Write(const Buffer; Count: LongInt);
    procedure WriteBoolean(Value: Boolean);
    procedure WriteChar(Value: Char);
    procedure WriteDate(Value: TDateTime);
    procedure WriteFloat(Value: Extended);
    procedure WriteInteger(Value: Int64);
    procedure WriteListBegin;
    procedure WriteListEnd;
    procedure WriteSingle(Value: Single);
    procedure WriteString(const Value: string);
  end;
  TReader = class(TFiler)
  public
    procedure CheckValue(Kind: TValueType);
    function EndOfList: Boolean;
    function NextValue: TValueType;
    procedure Read(var Buffer; Count: LongInt);
    function ReadBoolean: Boolean;
    function ReadChar: Char;
    function ReadDate: TDateTime;
    function ReadFloat: Extended;
    function ReadInt64: Int64;
    function ReadInteger: LongInt;
    procedure ReadListBegin;
    procedure ReadListEnd;
    function ReadSingle: Single;
    function ReadString: string;
    function ReadValue: TValueType;
  end;
implementation

function InvalidValue: EReadError;
begin
  Result := EReadError.Create('Invalid value for property');
end;

constructor TFiler.Create(Stream: TStream; BufSize: LongInt);
begin
  FStream := Stream;
end;

// There is no buffer.
procedure TFiler.FlushBuffer;
begin
end;

procedure TWriter.Write(const Buffer; Count: LongInt);
begin
  FStream.WriteBuffer(Buffer, Count);
end;

procedure TWriter.WriteTyped(Kind: TValueType; const Value; Count: LongInt);
begin
  FStream.WriteByte(Ord(Kind));
  Write(Value, Count);
end;

procedure TWriter.WriteBoolean(Value: Boolean);
begin
  FStream.WriteByte(Ord(vaFalse) + Ord(Value));
end;

procedure TWriter.WriteChar(Value: Char);
begin
  WriteString(Value);
end;

procedure TWriter.WriteDate(Value: TDateTime);
begin
  WriteTyped(vaDate, Value, SizeOf(Value));
end;

procedure TWriter.WriteFloat(Value: Extended);
begin
  WriteTyped(vaExtended, Value, SizeOf(Value));
end;

procedure TWriter.WriteSingle(Value: Single);
begin
  WriteTyped(vaSingle, Value, SizeOf(Value));
end;

procedure TWriter.WriteInteger(Value: Int64);
begin
  if Value = ShortInt(Value) then WriteTyped(vaInt8, Value, 1)
  else if Value = SmallInt(Value) then WriteTyped(vaInt16, Value, 2)
  else if Value = LongInt(Value) then WriteTyped(vaInt32, Value, 4)
  else WriteTyped(vaInt64, Value, 8);
end;

procedure TWriter.WriteListBegin;
begin
  FStream.WriteByte(Ord(vaList));
end;

procedure TWriter.WriteListEnd;
begin
  FStream.WriteByte(Ord(vaNull));
end;

procedure TWriter.WriteString(const Value: string);
var Count: LongInt;
begin
  Count := Length(Value);
  if Count <= High(Byte) then WriteTyped(vaString, Count, 1) else WriteTyped(vaLString, Count, 4);
  FStream.WriteText(Value);
end;

procedure TReader.Read(var Buffer; Count: LongInt);
var Got: LongInt;
begin
  Got := FStream.Read(Buffer, Count);
  if Got < Count then raise EReadError.Create('Stream read error');
end;

function TReader.ReadValue: TValueType;
begin
  Result := TValueType(FStream.ReadByte);
end;

function TReader.NextValue: TValueType;
begin
  Result := ReadValue;
  FStream.Seek(-1, soCurrent);
end;

procedure TReader.CheckValue(Kind: TValueType);
begin
  if NextValue <> Kind then raise InvalidValue;
  ReadValue;
end;

function TReader.EndOfList: Boolean;
begin
  Result := NextValue = vaNull;
end;

procedure TReader.ReadListBegin;
begin
  CheckValue(vaList);
end;

procedure TReader.ReadListEnd;
begin
  CheckValue(vaNull);
end;

function TReader.ReadBoolean: Boolean;
begin
  if not (NextValue in [vaFalse, vaTrue]) then raise InvalidValue;
  Result := ReadValue = vaTrue;
end;

function TReader.ReadChar: Char;
var Value: string;
begin
  Value := ReadString;
  if Length(Value) <> 1 then raise InvalidValue;
  Result := Value[1];
end;

function TReader.ReadDate: TDateTime;
begin
  if NextValue <> vaDate then Exit(ReadInteger);
  ReadValue;
  Read(Result, SizeOf(Result));
end;

function TReader.ReadFloat: Extended;
begin
  if NextValue <> vaExtended then Exit(ReadInt64);
  ReadValue;
  Read(Result, SizeOf(Result));
end;

function TReader.ReadSingle: Single;
begin
  if NextValue <> vaSingle then Exit(ReadInteger);
  ReadValue;
  Read(Result, SizeOf(Result));
end;

function TReader.ReadInt64: Int64;
begin
  if NextValue <> vaInt64 then Exit(ReadInteger);
  ReadValue;
  Result := Int64(FStream.ReadQWord);
end;

function TReader.ReadInteger: LongInt;
begin
  case ReadValue of
    vaInt8: Result := ShortInt(FStream.ReadByte);
    vaInt16: Result := SmallInt(FStream.ReadWord);
    vaInt32: Result := LongInt(FStream.ReadDWord);
    else raise InvalidValue;
  end;
end;

function TReader.ReadString: string;
begin
  Result := '';
  case ReadValue of
    vaString: SetLength(Result, FStream.ReadByte);
    vaLString, vaUTF8String: SetLength(Result, FStream.ReadDWord);
    else raise InvalidValue;
  end;
  if Result <> '' then Read(Result[1], Length(Result));
end;

end.
