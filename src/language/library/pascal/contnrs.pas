// Lists of objects, stacks and queues.
unit contnrs;
{$mode objfpc}{$H+}
interface
uses sysutils, classes;
type
  TObjectList = class(TList)
  private
    FOwnsObjects: Boolean;
  protected
    procedure Notify(Ptr: Pointer; Action: TListNotification); override;
    function GetItem(Index: Integer): TObject;
    procedure SetItem(Index: Integer; AObject: TObject);
  public
    constructor Create(FreeObjects: Boolean = True);
    function Extract(Item: TObject): TObject;
    function FindInstanceOf(AClass: TClass; AExact: Boolean = True; AStartAt: Integer = 0): Integer;
    function First: TObject;
    function Last: TObject;
    property Items[Index: Integer]: TObject read GetItem write SetItem; default;
    property OwnsObjects: Boolean read FOwnsObjects write FOwnsObjects;
  end;
  TFPObjectList = class(TObjectList);
  TClassList = class(TList)
  protected
    function GetItem(Index: Integer): TClass;
    procedure SetItem(Index: Integer; AClass: TClass);
  public
    function Add(AClass: TClass): Integer;
    function IndexOf(AClass: TClass): Integer;
    function Remove(AClass: TClass): Integer;
    property Items[Index: Integer]: TClass read GetItem write SetItem; default;
  end;
  TOrderedList = class
  private
    FContents: TList;
  protected
    function NextIndex: Integer; virtual; abstract;
    property List: TList read FContents;
  public
    constructor Create;
    destructor Destroy; override;
    function AtLeast(ACount: Integer): Boolean;
    function Count: Integer;
    function Push(AItem: Pointer): Pointer;
    function Pop: Pointer;
    function Peek: Pointer;
  end;
  TStack = class(TOrderedList)
  protected
    function NextIndex: Integer; override;
  end;
  TQueue = class(TOrderedList)
  protected
    function NextIndex: Integer; override;
  end;
  TObjectStack = class(TStack)
  public
    function Pop: TObject;
    function Peek: TObject;
  end;
  TObjectQueue = class(TQueue)
  public
    function Pop: TObject;
    function Peek: TObject;
  end;
implementation

constructor TObjectList.Create(FreeObjects: Boolean);
begin
  FOwnsObjects := FreeObjects;
end;

procedure TObjectList.Notify(Ptr: Pointer; Action: TListNotification);
begin
  if FOwnsObjects and (Action = lnDeleted) then TObject(Ptr).Free;
  inherited Notify(Ptr, Action);
end;

function TObjectList.GetItem(Index: Integer): TObject;
begin
  Result := TObject(Get(Index));
end;

procedure TObjectList.SetItem(Index: Integer; AObject: TObject);
begin
  Put(Index, Pointer(AObject));
end;

function TObjectList.Extract(Item: TObject): TObject;
begin
  Result := TObject(inherited Extract(Pointer(Item)));
end;

function TObjectList.FindInstanceOf(AClass: TClass; AExact: Boolean; AStartAt: Integer): Integer;
var I: Integer;
begin
  for I := AStartAt to Count - 1 do
    if (GetItem(I).ClassType = AClass) or not AExact and GetItem(I).InheritsFrom(AClass) then Exit(I);
  Result := -1;
end;

function TObjectList.First: TObject;
begin
  Result := TObject(inherited First);
end;

function TObjectList.Last: TObject;
begin
  Result := TObject(inherited Last);
end;

constructor TOrderedList.Create;
begin
  FContents := TList.Create;
end;

destructor TOrderedList.Destroy;
begin
  FContents.Free;
  inherited Destroy;
end;

function TOrderedList.AtLeast(ACount: Integer): Boolean;
begin
  Result := Count >= ACount;
end;

function TOrderedList.Count: Integer;
begin
  Result := FContents.Count;
end;

function TOrderedList.Push(AItem: Pointer): Pointer;
begin
  FContents.Add(AItem);
  Result := AItem;
end;

function TOrderedList.Pop: Pointer;
begin
  Result := Peek;
  if Count > 0 then FContents.Delete(NextIndex);
end;

function TOrderedList.Peek: Pointer;
begin
  if Count = 0 then Result := nil else Result := FContents[NextIndex];
end;

function TStack.NextIndex: Integer;
begin
  Result := Count - 1;
end;

function TQueue.NextIndex: Integer;
begin
  Result := 0;
end;

function TObjectStack.Pop: TObject;
begin
  Result := TObject(inherited Pop);
end;

function TObjectStack.Peek: TObject;
begin
  Result := TObject(inherited Peek);
end;

function TObjectQueue.Pop: TObject;
begin
  Result := TObject(inherited Pop);
end;

function TObjectQueue.Peek: TObject;
begin
  Result := TObject(inherited Peek);
end;

function TClassList.GetItem(Index: Integer): TClass;
begin
  Result := TClass(Get(Index));
end;

procedure TClassList.SetItem(Index: Integer; AClass: TClass);
begin
  Put(Index, Pointer(AClass));
end;

function TClassList.Add(AClass: TClass): Integer;
begin
  Result := inherited Add(Pointer(AClass));
end;

function TClassList.IndexOf(AClass: TClass): Integer;
begin
  Result := inherited IndexOf(Pointer(AClass));
end;

function TClassList.Remove(AClass: TClass): Integer;
begin
  Result := inherited Remove(Pointer(AClass));
end;

end.
