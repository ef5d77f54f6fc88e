// Classes that are found by their names, and the lists that wrap another.
unit classes;
{$mode objfpc}{$H+}
interface
type
  EClassNotFound = class(EFilerError);
  IInterfaceList = interface
    ['{285DEA8A-B865-11D1-AAA7-00C04FB17A72}']
    function Get(Index: Integer): IUnknown;
    procedure Put(Index: Integer; Item: IUnknown);
    function GetCount: Integer;
    function Add(Item: IUnknown): Integer;
    procedure Clear;
    procedure Delete(Index: Integer);
    function First: IUnknown;
    function IndexOf(Item: IUnknown): Integer;
    procedure Insert(Index: Integer; Item: IUnknown);
    function Last: IUnknown;
    function Remove(Item: IUnknown): Integer;
    property Count: Integer read GetCount;
    property Items[Index: Integer]: IUnknown read Get write Put; default;
  end;
  TInterfaceList = class(TInterfacedObject
    , IInterfaceList
  )
  private
    FItems: array of IUnknown;
    procedure CheckIndex(Index, Limit: Integer);
    function GetCount: Integer;
  protected
    function Get(Index: Integer): IUnknown;
    procedure Put(Index: Integer; Item: IUnknown);
  public
    function Add(Item: IUnknown): Integer;
    procedure Clear;
    procedure Delete(Index: Integer);
    function First: IUnknown;
    function IndexOf(Item: IUnknown): Integer;
    procedure Insert(Index: Integer; Item: IUnknown);
    function Last: IUnknown;
    function Remove(Item: IUnknown): Integer;
    property Count: Integer read GetCount;
    property Items[Index: Integer]: IUnknown read Get write Put; default;
  end;
  // There is one thread, so nothing is ever locked.
  TThreadList = class
  private
    FContents: TList;
  public
    Duplicates: TDuplicates;
    constructor Create;
    destructor Destroy; override;
    procedure Add(Item: Pointer);
    procedure Clear;
    function LockList: TList;
    procedure Remove(Item: Pointer);
    procedure UnlockList;
  end;
procedure RegisterClass(AClass: TPersistentClass);
procedure RegisterClasses(const AClasses: array of TPersistentClass);
procedure UnRegisterClass(AClass: TPersistentClass);
function GetClass(const AClassName: string): TPersistentClass;
function FindClass(const AClassName: string): TPersistentClass;
implementation

var
  RegisteredClasses: array of TPersistentClass;

// A class's ancestors are registered with it.
procedure RegisterClass(AClass: TPersistentClass);
begin
  if GetClass(AClass.ClassName) <> nil then Exit;
  System.Insert(AClass, RegisteredClasses, Length(RegisteredClasses));
  if AClass <> TPersistent then RegisterClass(TPersistentClass(AClass.ClassParent));
end;

procedure RegisterClasses(const AClasses: array of TPersistentClass);
var I: Integer;
begin
  for I := 0 to High(AClasses) do RegisterClass(AClasses[I]);
end;

// Free Pascal's build still finds the class afterwards.
procedure UnRegisterClass(AClass: TPersistentClass);
begin
end;

function GetClass(const AClassName: string): TPersistentClass;
var I: Integer;
begin
  for I := 0 to High(RegisteredClasses) do
    if RegisteredClasses[I].ClassNameIs(AClassName) then Exit(RegisteredClasses[I]);
  Result := nil;
end;

function FindClass(const AClassName: string): TPersistentClass;
begin
  Result := GetClass(AClassName);
  if Result = nil then raise EClassNotFound.Create('Class "' + AClassName + '" not found');
end;

procedure TInterfaceList.CheckIndex(Index, Limit: Integer);
begin
  if (Index < 0) or (Index >= Limit) then raise EListError.Create('List index (' + IntToStr(Index) + ') out of bounds');
end;

function TInterfaceList.GetCount: Integer;
begin
  Result := Length(FItems);
end;

function TInterfaceList.Get(Index: Integer): IUnknown;
begin
  CheckIndex(Index, Count);
  Result := FItems[Index];
end;

procedure TInterfaceList.Put(Index: Integer; Item: IUnknown);
begin
  CheckIndex(Index, Count);
  FItems[Index] := Item;
end;

function TInterfaceList.Add(Item: IUnknown): Integer;
begin
  Result := Count;
  Insert(Result, Item);
end;

procedure TInterfaceList.Insert(Index: Integer; Item: IUnknown);
var I: Integer;
begin
  CheckIndex(Index, Count + 1);
  SetLength(FItems, Count + 1);
  for I := Count - 1 downto Index + 1 do FItems[I] := FItems[I - 1];
  FItems[Index] := Item;
end;

procedure TInterfaceList.Clear;
begin
  FItems := nil;
end;

procedure TInterfaceList.Delete(Index: Integer);
var I: Integer;
begin
  CheckIndex(Index, Count);
  for I := Index to Count - 2 do FItems[I] := FItems[I + 1];
  SetLength(FItems, Count - 1);
end;

function TInterfaceList.First: IUnknown;
begin
  Result := Get(0);
end;

function TInterfaceList.Last: IUnknown;
begin
  Result := Get(Count - 1);
end;

function TInterfaceList.IndexOf(Item: IUnknown): Integer;
var I: Integer;
begin
  for I := 0 to Count - 1 do if FItems[I] = Item then Exit(I);
  Result := -1;
end;

function TInterfaceList.Remove(Item: IUnknown): Integer;
begin
  Result := IndexOf(Item);
  if Result >= 0 then Delete(Result);
end;

constructor TThreadList.Create;
begin
  FContents := TList.Create;
end;

destructor TThreadList.Destroy;
begin
  FContents.Free;
  inherited Destroy;
end;

procedure TThreadList.Add(Item: Pointer);
begin
  if (Duplicates = dupAccept) or (FContents.IndexOf(Item) < 0) then FContents.Add(Item)
  else if Duplicates = dupError then raise EListError.Create('Duplicates not allowed in this list');
end;

procedure TThreadList.Clear;
begin
  FContents.Clear;
end;

function TThreadList.LockList: TList;
begin
  Result := FContents;
end;

procedure TThreadList.Remove(Item: Pointer);
begin
  FContents.Remove(Item);
end;

procedure TThreadList.UnlockList;
begin
end;

end.
