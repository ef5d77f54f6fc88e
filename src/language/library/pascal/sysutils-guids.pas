// GUIDs as values.
unit sysutils;
{$mode objfpc}{$H+}{$modeswitch typehelpers}
interface
type
  TGuidHelper = type helper for TGuid
  public
    class function NewGuid: TGuid; static;
    function ToString(SkipBrackets: Boolean = False): string;
  end;
const
  GUID_NULL: TGuid = '{00000000-0000-0000-0000-000000000000}';
function CreateGUID(out Guid: TGuid): Integer;
function IsEqualGUID(const Guid1, Guid2: TGuid): Boolean;
function GUIDToString(const Guid: TGuid): string;
function StringToGUID(const S: string): TGuid;
function TryStringToGUID(const S: string; out Guid: TGuid): Boolean;
implementation

// It is made of the clock and a count, and so leaves `random` alone.
function CreateGUID(out Guid: TGuid): Integer;
const Made: Int64 = 0;
var Part: Integer;
begin
  for Part := 0 to 3 do
  begin
    Inc(Made);
    PLongWord(@Guid)[Part] := __HashText(IntToStr(Made) + FloatToStr(Now));
  end;
  Guid.D3 := Guid.D3 and $0FFF or $4000;
  Guid.D4[0] := Guid.D4[0] and $3F or $80;
  Result := 0;
end;

function TryStringToGUID(const S: string; out Guid: TGuid): Boolean;
var Digits: string; I: Integer;
begin
  Digits := StringReplace(Copy(S, 2, 36), '-', '', [rfReplaceAll]);
  Guid.D1 := LongWord(StrToInt64Def('$' + Copy(Digits, 1, 8), 0));
  Guid.D2 := Word(StrToIntDef('$' + Copy(Digits, 9, 4), 0));
  Guid.D3 := Word(StrToIntDef('$' + Copy(Digits, 13, 4), 0));
  for I := 0 to 7 do Guid.D4[I] := Byte(StrToIntDef('$' + Copy(Digits, 17 + 2 * I, 2), 0));
  Result := SameText(GUIDToString(Guid), S);
end;

function StringToGUID(const S: string): TGuid;
begin
  if not TryStringToGUID(S, Result) then raise EConvertError.Create('"' + S + '" is not a valid GUID value');
end;

class function TGuidHelper.NewGuid: TGuid;
begin
  CreateGUID(Result);
end;

function TGuidHelper.ToString(SkipBrackets: Boolean): string;
begin
  Result := GUIDToString(Self);
  if SkipBrackets then Result := Copy(Result, 2, 36);
end;

function IsEqualGUID(const Guid1, Guid2: TGuid): Boolean;
begin
  Result := CompareByte(Guid1, Guid2, SizeOf(TGuid)) = 0
end;

function GUIDToString(const Guid: TGuid): string;
var
  I: Integer;
begin
  Result := '{' + HexStr(Guid.D1, 8) + '-' + HexStr(Guid.D2, 4) + '-' + HexStr(Guid.D3, 4);
  for I := 0 to 7 do
  begin
    if (I = 0) or (I = 2) then Result := Result + '-';
    Result := Result + HexStr(Guid.D4[I], 2)
  end;
  Result := Result + '}'
end;

end.
