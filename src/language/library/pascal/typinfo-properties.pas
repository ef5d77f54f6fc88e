// Reading and writing published properties by their names.
unit typinfo;
{$mode objfpc}{$H+}
interface
uses variants;
type
  TPropInfo = __PropInfo;
  PPropInfo = ^TPropInfo;
  TPropList = array[0..65535] of PPropInfo;
  PPropList = ^TPropList;
const
  tkAny = [Low(TTypeKind)..High(TTypeKind)];
  tkMethods = [tkMethod];
  tkProperties = tkAny - tkMethods - [tkUnknown];
function GetPropInfo(TypeInfo: PTypeInfo; const PropName: string): PPropInfo;
function GetPropInfo(AClass: TClass; const PropName: string): PPropInfo;
function GetPropInfo(Instance: TObject; const PropName: string): PPropInfo;
function FindPropInfo(Instance: TObject; const PropName: string): PPropInfo;
function IsPublishedProp(Instance: TObject; const PropName: string): Boolean;
function IsPublishedProp(AClass: TClass; const PropName: string): Boolean;
function PropType(Instance: TObject; const PropName: string): TTypeKind;
function PropIsType(Instance: TObject; const PropName: string; TypeKind: TTypeKind): Boolean;
function GetPropList(TypeInfo: PTypeInfo; TypeKinds: TTypeKinds; PropList: PPropList; Sorted: Boolean = True): LongInt;
function GetPropList(TypeInfo: PTypeInfo; out PropList: PPropList): SizeInt;
function GetPropList(Instance: TObject; out PropList: PPropList): Integer;
procedure GetPropInfos(TypeInfo: PTypeInfo; PropList: PPropList);
function GetOrdProp(Instance: TObject; PropInfo: PPropInfo): Int64;
function GetOrdProp(Instance: TObject; const PropName: string): Int64;
procedure SetOrdProp(Instance: TObject; PropInfo: PPropInfo; Value: Int64);
procedure SetOrdProp(Instance: TObject; const PropName: string; Value: Int64);
function GetStrProp(Instance: TObject; PropInfo: PPropInfo): string;
function GetStrProp(Instance: TObject; const PropName: string): string;
procedure SetStrProp(Instance: TObject; PropInfo: PPropInfo; const Value: string);
procedure SetStrProp(Instance: TObject; const PropName, Value: string);
function GetFloatProp(Instance: TObject; PropInfo: PPropInfo): Extended;
function GetFloatProp(Instance: TObject; const PropName: string): Extended;
procedure SetFloatProp(Instance: TObject; PropInfo: PPropInfo; Value: Extended);
procedure SetFloatProp(Instance: TObject; const PropName: string; Value: Extended);
function GetObjectProp(Instance: TObject; PropInfo: PPropInfo): TObject;
function GetObjectProp(Instance: TObject; const PropName: string): TObject;
procedure SetObjectProp(Instance: TObject; PropInfo: PPropInfo; Value: TObject);
procedure SetObjectProp(Instance: TObject; const PropName: string; Value: TObject);
function GetEnumProp(Instance: TObject; PropInfo: PPropInfo): string;
function GetEnumProp(Instance: TObject; const PropName: string): string;
procedure SetEnumProp(Instance: TObject; PropInfo: PPropInfo; const Value: string);
procedure SetEnumProp(Instance: TObject; const PropName, Value: string);
function GetSetProp(Instance: TObject; PropInfo: PPropInfo; Brackets: Boolean = False): string;
function GetSetProp(Instance: TObject; const PropName: string; Brackets: Boolean = False): string;
procedure SetSetProp(Instance: TObject; const PropName, Value: string);
procedure SetSetProp(Instance: TObject; PropInfo: PPropInfo; const Value: string);
function GetPropValue(Instance: TObject; const PropName: string; PreferStrings: Boolean = True): Variant;
procedure SetPropValue(Instance: TObject; const PropName: string; const Value: Variant);
function GetInt64Prop(Instance: TObject; PropInfo: PPropInfo): Int64;
function GetInt64Prop(Instance: TObject; const PropName: string): Int64;
procedure SetInt64Prop(Instance: TObject; PropInfo: PPropInfo; Value: Int64);
procedure SetInt64Prop(Instance: TObject; const PropName: string; Value: Int64);
function IsReadableProp(PropInfo: PPropInfo): Boolean;
function IsWriteableProp(PropInfo: PPropInfo): Boolean;
function IsStoredProp(Instance: TObject; PropInfo: PPropInfo): Boolean;
function IsStoredProp(Instance: TObject; const PropName: string): Boolean;
function GetPropList(AClass: TClass; out PropList: PPropList): Integer;
function GetPropValue(Instance: TObject; PropInfo: PPropInfo; PreferStrings: Boolean = True): Variant;
procedure SetPropValue(Instance: TObject; PropInfo: PPropInfo; const Value: Variant);
function GetObjectPropClass(Instance: TObject; const PropName: string): TClass;
implementation

function GetPropInfo(TypeInfo: PTypeInfo; const PropName: string): PPropInfo;
var I: Integer;
begin
  for I := 0 to High(__Properties) do
    if (__Properties[I].Owner = TypeInfo) and SameText(__Properties[I].Name, PropName) then Exit(@__Properties[I]);
  Result := nil;
end;

function GetPropInfo(AClass: TClass; const PropName: string): PPropInfo;
begin
  Result := GetPropInfo(PTypeInfo(AClass.ClassInfo), PropName);
end;

function GetPropInfo(Instance: TObject; const PropName: string): PPropInfo;
begin
  Result := GetPropInfo(PTypeInfo(Instance.ClassInfo), PropName);
end;

function FindPropInfo(Instance: TObject; const PropName: string): PPropInfo;
begin
  Result := GetPropInfo(Instance, PropName);
  if Result = nil then raise EPropertyError.Create('Unknown property: "' + PropName + '"');
end;

function IsPublishedProp(Instance: TObject; const PropName: string): Boolean;
begin
  Result := GetPropInfo(Instance, PropName) <> nil;
end;

function IsPublishedProp(AClass: TClass; const PropName: string): Boolean;
begin
  Result := GetPropInfo(AClass, PropName) <> nil;
end;

function PropType(Instance: TObject; const PropName: string): TTypeKind;
begin
  Result := FindPropInfo(Instance, PropName)^.PropType^.Kind;
end;

function PropIsType(Instance: TObject; const PropName: string; TypeKind: TTypeKind): Boolean;
begin
  Result := PropType(Instance, PropName) = TypeKind;
end;

// With no list, it only counts.
function GetPropList(TypeInfo: PTypeInfo; TypeKinds: TTypeKinds; PropList: PPropList; Sorted: Boolean): LongInt;
var I, Place: Integer;
begin
  Result := 0;
  for I := 0 to High(__Properties) do
    if (__Properties[I].Owner = TypeInfo) and (__Properties[I].PropType^.Kind in TypeKinds) then
    begin
      Place := Result;
      Inc(Result);
      if PropList = nil then Continue;
      while Sorted and (Place > 0) and (PropList^[Place - 1]^.Name > __Properties[I].Name) do
      begin
        PropList^[Place] := PropList^[Place - 1];
        Dec(Place);
      end;
      PropList^[Place] := @__Properties[I];
    end;
end;

procedure GetPropInfos(TypeInfo: PTypeInfo; PropList: PPropList);
begin
  GetPropList(TypeInfo, tkAny, PropList, False);
end;

function GetPropList(TypeInfo: PTypeInfo; out PropList: PPropList): SizeInt;
begin
  Result := GetPropList(TypeInfo, tkAny, nil);
  PropList := nil;
  if Result > 0 then GetMem(PropList, Result * SizeOf(Pointer));
  GetPropInfos(TypeInfo, PropList);
end;

function GetPropList(Instance: TObject; out PropList: PPropList): Integer;
begin
  Result := GetPropList(PTypeInfo(Instance.ClassInfo), PropList);
end;

function ReadProperty(Instance: TObject; PropInfo: PPropInfo): __PropertyValue;
begin
  Result := Default(__PropertyValue);
  if not Assigned(PropInfo^.GetProc) then raise EPropertyError.Create('Property ' + PropInfo^.Name + ' has no getter');
  PropInfo^.GetProc(Instance, Result);
end;

procedure WriteProperty(Instance: TObject; PropInfo: PPropInfo; Whole: Int64; Number: Extended; const Text: string;
  Other: TObject);
var Carried: __PropertyValue;
begin
  Carried.Whole := Whole;
  Carried.Number := Number;
  Carried.Text := Text;
  Carried.Instance := Other;
  if not Assigned(PropInfo^.SetProc) then raise EPropertyError.Create('Property ' + PropInfo^.Name + ' has no setter');
  PropInfo^.SetProc(Instance, Carried);
end;

function GetOrdProp(Instance: TObject; PropInfo: PPropInfo): Int64;
begin
  if PropInfo^.PropType^.Kind = tkClass then Result := PtrInt(ReadProperty(Instance, PropInfo).Instance)
  else Result := ReadProperty(Instance, PropInfo).Whole;
end;

function GetOrdProp(Instance: TObject; const PropName: string): Int64;
begin
  Result := GetOrdProp(Instance, FindPropInfo(Instance, PropName));
end;

procedure SetOrdProp(Instance: TObject; PropInfo: PPropInfo; Value: Int64);
begin
  WriteProperty(Instance, PropInfo, Value, 0, '', TObject(Value));
end;

procedure SetOrdProp(Instance: TObject; const PropName: string; Value: Int64);
begin
  SetOrdProp(Instance, FindPropInfo(Instance, PropName), Value);
end;

function GetStrProp(Instance: TObject; PropInfo: PPropInfo): string;
begin
  Result := ReadProperty(Instance, PropInfo).Text;
end;

function GetStrProp(Instance: TObject; const PropName: string): string;
begin
  Result := GetStrProp(Instance, FindPropInfo(Instance, PropName));
end;

procedure SetStrProp(Instance: TObject; PropInfo: PPropInfo; const Value: string);
begin
  if PropInfo^.PropType^.Kind in [tkSString, tkAString, tkUString] then
    WriteProperty(Instance, PropInfo, 0, 0, Value, nil);
end;

procedure SetStrProp(Instance: TObject; const PropName, Value: string);
begin
  SetStrProp(Instance, FindPropInfo(Instance, PropName), Value);
end;

function GetFloatProp(Instance: TObject; PropInfo: PPropInfo): Extended;
begin
  Result := ReadProperty(Instance, PropInfo).Number;
end;

function GetFloatProp(Instance: TObject; const PropName: string): Extended;
begin
  Result := GetFloatProp(Instance, FindPropInfo(Instance, PropName));
end;

procedure SetFloatProp(Instance: TObject; PropInfo: PPropInfo; Value: Extended);
begin
  WriteProperty(Instance, PropInfo, 0, Value, '', nil);
end;

procedure SetFloatProp(Instance: TObject; const PropName: string; Value: Extended);
begin
  SetFloatProp(Instance, FindPropInfo(Instance, PropName), Value);
end;

function GetObjectProp(Instance: TObject; PropInfo: PPropInfo): TObject;
begin
  Result := ReadProperty(Instance, PropInfo).Instance;
end;

function GetObjectProp(Instance: TObject; const PropName: string): TObject;
begin
  Result := GetObjectProp(Instance, FindPropInfo(Instance, PropName));
end;

procedure SetObjectProp(Instance: TObject; PropInfo: PPropInfo; Value: TObject);
begin
  WriteProperty(Instance, PropInfo, 0, 0, '', Value);
end;

procedure SetObjectProp(Instance: TObject; const PropName: string; Value: TObject);
begin
  SetObjectProp(Instance, FindPropInfo(Instance, PropName), Value);
end;

function GetEnumProp(Instance: TObject; PropInfo: PPropInfo): string;
begin
  Result := GetEnumName(PropInfo^.PropType, GetOrdProp(Instance, PropInfo));
end;

function GetEnumProp(Instance: TObject; const PropName: string): string;
begin
  Result := GetEnumProp(Instance, FindPropInfo(Instance, PropName));
end;

procedure SetEnumProp(Instance: TObject; const PropName, Value: string);
begin
  SetEnumProp(Instance, FindPropInfo(Instance, PropName), Value);
end;

procedure SetEnumProp(Instance: TObject; PropInfo: PPropInfo; const Value: string);
var Ordinal: Integer;
begin
  Ordinal := GetEnumValue(PropInfo^.PropType, Value);
  if Ordinal < 0 then raise EPropertyError.Create('Unknown enumeration value: "' + Value + '"');
  SetOrdProp(Instance, PropInfo, Ordinal);
end;

function GetSetProp(Instance: TObject; PropInfo: PPropInfo; Brackets: Boolean): string;
begin
  Result := SetToString(PropInfo^.PropType, LongInt(GetOrdProp(Instance, PropInfo)), Brackets);
end;

function GetSetProp(Instance: TObject; const PropName: string; Brackets: Boolean): string;
begin
  Result := GetSetProp(Instance, FindPropInfo(Instance, PropName), Brackets);
end;

procedure SetSetProp(Instance: TObject; PropInfo: PPropInfo; const Value: string);
begin
  SetOrdProp(Instance, PropInfo, StringToSet(PropInfo^.PropType, Value));
end;

procedure SetSetProp(Instance: TObject; const PropName, Value: string);
begin
  SetSetProp(Instance, FindPropInfo(Instance, PropName), Value);
end;

function GetPropValue(Instance: TObject; const PropName: string; PreferStrings: Boolean): Variant;
var Kind: TTypeKind;
begin
  Kind := PropType(Instance, PropName);
  if Kind in [tkSString, tkAString, tkUString] then Result := GetStrProp(Instance, PropName)
  else if Kind = tkFloat then Result := GetFloatProp(Instance, PropName)
  else if PreferStrings and (Kind = tkEnumeration) then Result := GetEnumProp(Instance, PropName)
  else if PreferStrings and (Kind = tkSet) then Result := GetSetProp(Instance, PropName)
  else Result := GetOrdProp(Instance, PropName);
end;

procedure SetPropValue(Instance: TObject; const PropName: string; const Value: Variant);
var Kind: TTypeKind;
begin
  Kind := PropType(Instance, PropName);
  if Kind in [tkSString, tkAString, tkUString] then SetStrProp(Instance, PropName, VarToStr(Value))
  else if Kind = tkFloat then SetFloatProp(Instance, PropName, VariantReal(Value))
  else if Kind = tkBool then SetOrdProp(Instance, PropName, Ord(VariantTruth(Value)))
  else if VarIsStr(Value) and (Kind = tkEnumeration) then SetEnumProp(Instance, PropName, VarToStr(Value))
  else if VarIsStr(Value) and (Kind = tkSet) then SetSetProp(Instance, PropName, VarToStr(Value))
  else if VarIsStr(Value) and (Kind = tkChar) then SetOrdProp(Instance, PropName, Ord(VariantCharacter(Value)))
  else SetOrdProp(Instance, PropName, VariantInteger(Value));
end;

function GetInt64Prop(Instance: TObject; PropInfo: PPropInfo): Int64;
begin
  Result := GetOrdProp(Instance, PropInfo);
end;

function GetInt64Prop(Instance: TObject; const PropName: string): Int64;
begin
  Result := GetOrdProp(Instance, PropName);
end;

procedure SetInt64Prop(Instance: TObject; PropInfo: PPropInfo; Value: Int64);
begin
  SetOrdProp(Instance, PropInfo, Value);
end;

procedure SetInt64Prop(Instance: TObject; const PropName: string; Value: Int64);
begin
  SetOrdProp(Instance, PropName, Value);
end;

function IsReadableProp(PropInfo: PPropInfo): Boolean;
begin
  Result := Assigned(PropInfo^.GetProc);
end;

function IsWriteableProp(PropInfo: PPropInfo): Boolean;
begin
  Result := Assigned(PropInfo^.SetProc);
end;

function IsStoredProp(Instance: TObject; PropInfo: PPropInfo): Boolean;
var Carried: __PropertyValue;
begin
  if not Assigned(PropInfo^.StoredProc) then Exit(not PropInfo^.IsNeverStored);
  PropInfo^.StoredProc(Instance, Carried);
  Result := Carried.Whole <> 0;
end;

function IsStoredProp(Instance: TObject; const PropName: string): Boolean;
begin
  Result := IsStoredProp(Instance, FindPropInfo(Instance, PropName));
end;

function GetPropList(AClass: TClass; out PropList: PPropList): Integer;
begin
  Result := GetPropList(PTypeInfo(AClass.ClassInfo), PropList);
end;

function GetPropValue(Instance: TObject; PropInfo: PPropInfo; PreferStrings: Boolean): Variant;
begin
  Result := GetPropValue(Instance, PropInfo^.Name, PreferStrings);
end;

procedure SetPropValue(Instance: TObject; PropInfo: PPropInfo; const Value: Variant);
begin
  SetPropValue(Instance, PropInfo^.Name, Value);
end;

function GetObjectPropClass(Instance: TObject; const PropName: string): TClass;
begin
  Result := FindPropInfo(Instance, PropName)^.PropType^.Data.ClassType;
end;

end.
