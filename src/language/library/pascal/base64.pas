// Base64, for strings and as streams.
unit base64;
{$mode objfpc}{$H+}
interface
uses sysutils, classes;
type
  TBase64DecodingMode = (bdmStrict, bdmMIME);
  EBase64DecodingException = class(Exception);
  TBase64EncodingStream = class(TOwnerStream)
  private
    FPending: string;
    FTaken: Int64;
  public
    destructor Destroy; override;
    function Flush: Boolean;
    function Write(const Buffer; Count: LongInt): LongInt; override;
    function Seek(const Offset: Int64; Origin: TSeekOrigin): Int64; override;
  end;
  TBase64DecodingStream = class(TOwnerStream)
  private
    FMode: TBase64DecodingMode;
    FDecoded: TStringStream;
    function Decoded: TStream;
    function GetEOF: Boolean;
  public
    constructor Create(ASource: TStream; AMode: TBase64DecodingMode = bdmMIME);
    destructor Destroy; override;
    function Read(var Buffer; Count: LongInt): LongInt; override;
    function Seek(const Offset: Int64; Origin: TSeekOrigin): Int64; override;
    property EOF: Boolean read GetEOF;
    property Mode: TBase64DecodingMode read FMode write FMode;
  end;
const
  Base64Digits: string = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
function EncodeStringBase64(const S: string): string;
function DecodeStringBase64(const S: string; IsStrict: Boolean = False): string;
implementation

destructor TBase64EncodingStream.Destroy;
begin
  Flush;
  inherited Destroy;
end;

function TBase64EncodingStream.Flush: Boolean;
begin
  Result := FPending <> '';
  FSource.WriteText(EncodeStringBase64(FPending));
  FPending := '';
end;

function TBase64EncodingStream.Write(const Buffer; Count: LongInt): LongInt;
var Kept, Whole: LongInt;
begin
  Result := Count;
  if Count <= 0 then Exit;
  Kept := Length(FPending);
  SetLength(FPending, Kept + Count);
  Move(Buffer, FPending[Kept + 1], Count);
  Inc(FTaken, Count);
  Whole := Length(FPending) div 3 * 3;
  FSource.WriteText(EncodeStringBase64(Copy(FPending, 1, Whole)));
  Delete(FPending, 1, Whole);
end;

function TBase64EncodingStream.Seek(const Offset: Int64; Origin: TSeekOrigin): Int64;
begin
  Result := (FTaken + 2) div 3 * 4;
end;

function TBase64DecodingStream.Decoded: TStream;
begin
  if FDecoded = nil then FDecoded := TStringStream.Create(DecodeStringBase64(FSource.ReadToEnd, FMode = bdmStrict));
  Result := FDecoded;
end;

function TBase64DecodingStream.GetEOF: Boolean;
begin
  Result := Decoded.Position >= Decoded.Size;
end;

constructor TBase64DecodingStream.Create(ASource: TStream; AMode: TBase64DecodingMode);
begin
  FSource := ASource;
  FMode := AMode;
end;

destructor TBase64DecodingStream.Destroy;
begin
  FDecoded.Free;
  inherited Destroy;
end;

function TBase64DecodingStream.Read(var Buffer; Count: LongInt): LongInt;
begin
  Result := Decoded.Read(Buffer, Count);
end;

function TBase64DecodingStream.Seek(const Offset: Int64; Origin: TSeekOrigin): Int64;
begin
  Result := Decoded.Seek(Offset, Origin);
end;

function EncodeStringBase64(const S: string): string;
var Group, I, Bits: LongInt;
begin
  Result := '';
  for Group := 0 to (Length(S) + 2) div 3 - 1 do
  begin
    Bits := 0;
    for I := 3 * Group + 1 to 3 * Group + 3 do
      if I <= Length(S) then Bits := 256 * Bits + Ord(S[I]) else Bits := 256 * Bits;
    for I := 0 to 3 do
      if 3 * Group + I > Length(S) then Result := Result + '='
      else Result := Result + Base64Digits[Bits shr (18 - 6 * I) and 63 + 1];
  end;
end;

function DecodeStringBase64(const S: string; IsStrict: Boolean): string;
var I, Digit, Bits, BitCount: LongInt;
begin
  Result := '';
  Bits := 0;
  BitCount := 0;
  for I := 1 to Length(S) do
  begin
    if S[I] = '=' then Exit;
    Digit := Pos(S[I], Base64Digits) - 1;
    if (Digit < 0) and IsStrict then
      raise EBase64DecodingException.Create('Non-valid Base64 Encoding character in input');
    if Digit < 0 then Continue;
    Bits := Bits and $FF * 64 + Digit;
    Inc(BitCount, 6);
    if BitCount < 8 then Continue;
    Dec(BitCount, 8);
    Result := Result + Chr(Bits shr BitCount and $FF);
  end;
end;

end.
