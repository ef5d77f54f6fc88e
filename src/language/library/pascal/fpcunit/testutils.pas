// What `fpcunit` is built on.
unit testutils;
{$mode objfpc}{$H+}
interface
uses sysutils, classes;
type
  TNoRefCountObject = class(TObject, IUnknown)
  protected
    function QueryInterface(constref IID: TGuid; out Obj): LongInt; virtual;
    function _AddRef: LongInt;
    function _Release: LongInt;
  end;
function __MethodNames(Owner: TClass): TStringArray;
procedure FreeObjects(List: TFPList);
procedure GetMethodList(Owner: TClass; List: TStrings);
procedure GetMethodList(Instance: TObject; List: TStrings);
implementation

function TNoRefCountObject.QueryInterface(constref IID: TGuid; out Obj): LongInt;
begin
  if GetInterface(IID, Obj) then Result := S_OK else Result := E_NOINTERFACE;
end;

function TNoRefCountObject._AddRef: LongInt;
begin
  Result := -1;
end;

function TNoRefCountObject._Release: LongInt;
begin
  Result := -1;
end;

// The class's own published methods come first, but one that an ancestor has too stands with the ancestor's.
function __MethodNames(Owner: TClass): TStringArray;
var I: Integer;
begin
  Result := nil;
  if Owner.ClassParent = nil then Exit;
  for I := 0 to High(__Methods) do
    if (__Methods[I].Owner = Owner) and (Owner.ClassParent.MethodAddress(__Methods[I].Name) = nil) then
      Result := Concat(Result, [__Methods[I].Name]);
  Result := Concat(Result, __MethodNames(Owner.ClassParent));
end;

procedure FreeObjects(List: TFPList);
var Item: Pointer;
begin
  for Item in List do TObject(Item).Free;
end;

procedure GetMethodList(Owner: TClass; List: TStrings);
var Name: string;
begin
  List.Clear;
  for Name in __MethodNames(Owner) do List.Add(Name);
end;

procedure GetMethodList(Instance: TObject; List: TStrings);
begin
  GetMethodList(Instance.ClassType, List);
end;

end.
