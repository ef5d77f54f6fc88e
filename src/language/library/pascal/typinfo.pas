// The names of types, and of the values of enumerations and sets.
unit typinfo;
{$mode objfpc}{$H+}
interface
uses sysutils;
type
  TTypeInfo = __TypeInfo;
  PTypeInfo = ^TTypeInfo;
  TTypeData = __TypeData;
  PTypeData = ^TTypeData;
  TTypeKinds = set of TTypeKind;
  EPropertyError = class(Exception);
function GetTypeData(TypeInfo: PTypeInfo): PTypeData;
function GetEnumNameCount(TypeInfo: PTypeInfo): SizeInt;
function GetEnumName(TypeInfo: PTypeInfo; Value: Integer): string;
function GetEnumValue(TypeInfo: PTypeInfo; const Name: string): Integer;
function SetToString(TypeInfo: PTypeInfo; Value: LongInt; Brackets: Boolean): string;
function SetToString(TypeInfo: PTypeInfo; Value: Pointer; Brackets: Boolean = False): string;
function StringToSet(TypeInfo: PTypeInfo; const Value: string): LongInt;
implementation

function GetTypeData(TypeInfo: PTypeInfo): PTypeData;
begin
  Result := @TypeInfo^.Data;
end;

function GetEnumNameCount(TypeInfo: PTypeInfo): SizeInt;
begin
  Result := TypeInfo^.Data.MaxValue - TypeInfo^.Data.MinValue + 1;
end;

function GetEnumName(TypeInfo: PTypeInfo; Value: Integer): string;
var I: Integer;
begin
  Result := TypeInfo^.Data.NameList;
  if Value < TypeInfo^.Data.MinValue then Exit('');
  for I := TypeInfo^.Data.MinValue to Value - 1 do Delete(Result, 1, Pos(',', Result));
  Result := Copy(Result, 1, Pos(',', Result) - 1);
end;

function GetEnumValue(TypeInfo: PTypeInfo; const Name: string): Integer;
var I: Integer;
begin
  for I := TypeInfo^.Data.MinValue to TypeInfo^.Data.MaxValue do if SameText(GetEnumName(TypeInfo, I), Name) then
    Exit(I);
  Result := -1;
end;

function SetToString(TypeInfo: PTypeInfo; Value: LongInt; Brackets: Boolean): string;
var I: Integer;
begin
  Result := '';
  for I := 0 to 31 do if Odd(Value shr I) then Result := Result + ',' + GetEnumName(TypeInfo, I);
  Delete(Result, 1, 1);
  if Brackets then Result := '[' + Result + ']';
end;

function SetToString(TypeInfo: PTypeInfo; Value: Pointer; Brackets: Boolean): string;
var Bits: LongInt;
begin
  Bits := 0;
  if TypeInfo^.Data.Size < 4 then Move(Value^, Bits, TypeInfo^.Data.Size) else Move(Value^, Bits, 4);
  Result := SetToString(TypeInfo, Bits, Brackets);
end;

function StringToSet(TypeInfo: PTypeInfo; const Value: string): LongInt;
var Name: string;
begin
  Result := 0;
  for Name in Value.Split([',', '[', ']', ' ']) do
    if GetEnumValue(TypeInfo, Name) >= 0 then Result := Result or 1 shl GetEnumValue(TypeInfo, Name)
    else if Name <> '' then raise EPropertyError.Create('Unknown enumeration value: "' + Name + '"');
end;

end.
