// The names of types, and of the values of enumerations and sets.
unit typinfo;
{$mode objfpc}{$H+}
interface
uses sysutils;
type
  TTypeInfo = __TypeInfo;
  PTypeInfo = __PTypeInfo;
  PPTypeInfo = ^PTypeInfo;
  TOrdType = __OrdType;
  TFloatType = __FloatType;
  TTypeData = __TypeData;
  PTypeData = ^TTypeData;
  TTypeKinds = set of TTypeKind;
  EPropertyError = class(Exception);
  EPropertyConvertError = class(Exception);
const
  tkString = tkSString;
  tkProcedure = tkProcVar;
  BooleanIdents: array[Boolean] of string = ('False', 'True');
function GetTypeData(TypeInfo: PTypeInfo): PTypeData;
function GetEnumNameCount(TypeInfo: PTypeInfo): SizeInt;
function GetEnumName(TypeInfo: PTypeInfo; Value: Integer): string;
function GetEnumValue(TypeInfo: PTypeInfo; const Name: string): Integer;
function SetToString(TypeInfo: PTypeInfo; Value: LongInt; Brackets: Boolean): string;
function SetToString(TypeInfo: PTypeInfo; Value: Pointer; Brackets: Boolean = False): string;
function StringToSet(TypeInfo: PTypeInfo; const Value: string): LongInt;
procedure StringToSet(TypeInfo: PTypeInfo; const Value: string; Members: Pointer);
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
begin
  Result := SetToString(TypeInfo, @Value, Brackets);
end;

function SetToString(TypeInfo: PTypeInfo; Value: Pointer; Brackets: Boolean): string;
var I: Integer;
begin
  Result := '';
  for I := TypeInfo^.Data.MinValue to TypeInfo^.Data.MaxValue do
    if Odd(PByte(Value)[I div 8] shr (I mod 8)) then Result := Result + ',' + GetEnumName(TypeInfo, I);
  Delete(Result, 1, 1);
  if Brackets then Result := '[' + Result + ']';
end;

function StringToSet(TypeInfo: PTypeInfo; const Value: string): LongInt;
begin
  Result := 0;
  StringToSet(TypeInfo, Value, @Result);
end;

procedure StringToSet(TypeInfo: PTypeInfo; const Value: string; Members: Pointer);
var Name: string; Member: Integer;
begin
  FillChar(Members^, TypeInfo^.Data.SetSize, 0);
  for Name in Value.Split([',', '[', ']', ' ']) do
  begin
    Member := GetEnumValue(TypeInfo, Name);
    if Member >= 0 then PByte(Members)[Member div 8] := PByte(Members)[Member div 8] or 1 shl (Member mod 8)
    else if Name <> '' then raise EPropertyError.Create('Unknown enumeration value: "' + Name + '"');
  end;
end;

end.
