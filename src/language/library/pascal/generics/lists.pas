// Generic lists, queues and stacks.
unit Generics.Collections;
{$mode delphi}
interface
type
  TCustomList<T> = class(TEnumerable<T>)
  protected
    FItems: TArray<T>;
    // The items start at FHead, so that taking the first one moves no other.
    FHead, FCount: SizeInt;
    FOnNotify: TCollectionNotifyEvent<T>;
    function GetCount: SizeInt; override;
    function ItemInSlot(Slot: SizeInt): T; override;
    function GetCapacity: SizeInt;
    procedure SetCapacity(AValue: SizeInt);
    procedure PutIn(AIndex: SizeInt; constref AValue: T);
    function TakeOut(AIndex: SizeInt; AAction: TCollectionNotification): T;
    procedure Notify(constref AValue: T; AAction: TCollectionNotification); virtual;
  public type TEnumerator = TEnumerator<T>;
  public
    destructor Destroy; override;
    procedure Clear;
    procedure TrimExcess;
    property Capacity: SizeInt read GetCapacity write SetCapacity;
    property OnNotify: TCollectionNotifyEvent<T> read FOnNotify write FOnNotify;
  end;
  TList<T> = class(TCustomList<T>)
  private
    FComparer: IComparer<T>;
    function GetItem(AIndex: SizeInt): T;
    procedure SetItem(AIndex: SizeInt; const AValue: T);
    procedure SetCount(AValue: SizeInt);
  public
    constructor Create; overload;
    constructor Create(const AComparer: IComparer<T>); overload;
    constructor Create(ACollection: TEnumerable<T>); overload;
    function Add(constref AValue: T): SizeInt; virtual;
    procedure AddRange(constref AValues: array of T); overload;
    procedure AddRange(AEnumerable: TEnumerable<T>); overload;
    procedure Insert(AIndex: SizeInt; constref AValue: T); virtual;
    procedure InsertRange(AIndex: SizeInt; constref AValues: array of T); overload;
    procedure InsertRange(AIndex: SizeInt; AEnumerable: TEnumerable<T>); overload;
    function Remove(constref AValue: T): SizeInt;
    procedure Delete(AIndex: SizeInt);
    procedure DeleteRange(AIndex, ACount: SizeInt);
    function ExtractIndex(const AIndex: SizeInt): T;
    function Extract(constref AValue: T): T;
    procedure Exchange(AIndex1, AIndex2: SizeInt);
    procedure Move(AIndex, ANewIndex: SizeInt);
    function First: T;
    function Last: T;
    function Contains(constref AValue: T): Boolean;
    function IndexOf(constref AValue: T): SizeInt;
    function LastIndexOf(constref AValue: T): SizeInt;
    procedure Reverse;
    procedure Sort; overload;
    procedure Sort(const AComparer: IComparer<T>); overload;
    function BinarySearch(constref AItem: T; out AIndex: SizeInt): Boolean; overload;
    function BinarySearch(constref AItem: T; out AIndex: SizeInt; const AComparer: IComparer<T>): Boolean; overload;
    property Count: SizeInt read FCount write SetCount;
    property Items[Index: SizeInt]: T read GetItem write SetItem; default;
  end;
  TSortedList<T> = class(TList<T>)
  private
    FDuplicates: TDuplicates;
  public
    function Add(constref AValue: T): SizeInt; override;
    property Duplicates: TDuplicates read FDuplicates write FDuplicates;
  end;
  TQueue<T> = class(TCustomList<T>)
  public
    procedure Enqueue(constref AValue: T);
    function Dequeue: T;
    function Extract: T;
    function Peek: T;
  end;
  TStack<T> = class(TCustomList<T>)
  public
    procedure Push(constref AValue: T);
    function Pop: T;
    function Extract: T;
    function Peek: T;
  end;
implementation

destructor TCustomList<T>.Destroy;
begin
  Clear;
  inherited Destroy;
end;

function TCustomList<T>.GetCount: SizeInt;
begin
  Result := FCount;
end;

function TCustomList<T>.ItemInSlot(Slot: SizeInt): T;
begin
  RequireInRange((Slot >= 0) and (Slot < FCount));
  Result := FItems[FHead + Slot];
end;

function TCustomList<T>.GetCapacity: SizeInt;
begin
  Result := Length(FItems);
end;

procedure TCustomList<T>.SetCapacity(AValue: SizeInt);
begin
  while FCount > AValue do TakeOut(FCount - 1, cnRemoved);
  if FHead > 0 then FItems := Copy(FItems, FHead, FCount);
  FHead := 0;
  SetLength(FItems, AValue);
end;

procedure TCustomList<T>.TrimExcess;
begin
  SetCapacity(FCount);
end;

procedure TCustomList<T>.Notify(constref AValue: T; AAction: TCollectionNotification);
begin
  if Assigned(FOnNotify) then FOnNotify(Self, AValue, AAction);
end;

procedure TCustomList<T>.PutIn(AIndex: SizeInt; constref AValue: T);
var I: SizeInt;
begin
  RequireInRange((AIndex >= 0) and (AIndex <= FCount));
  if FHead + FCount = Length(FItems) then
    if FCount < 4 then SetCapacity(4) else SetCapacity(FCount + FCount div 2);
  for I := FHead + FCount downto FHead + AIndex + 1 do FItems[I] := FItems[I - 1];
  FItems[FHead + AIndex] := AValue;
  Inc(FCount);
  Notify(AValue, cnAdded);
end;

function TCustomList<T>.TakeOut(AIndex: SizeInt; AAction: TCollectionNotification): T;
var I: SizeInt;
begin
  Result := ItemInSlot(AIndex);
  Dec(FCount);
  if AIndex = 0 then
  begin
    FItems[FHead] := Default(T);
    Inc(FHead);
  end
  else
  begin
    for I := FHead + AIndex to FHead + FCount - 1 do FItems[I] := FItems[I + 1];
    FItems[FHead + FCount] := Default(T);
  end;
  Notify(Result, AAction);
end;

procedure TCustomList<T>.Clear;
begin
  while FCount > 0 do TakeOut(0, cnRemoved);
  SetCapacity(0);
end;

constructor TList<T>.Create;
begin
end;

constructor TList<T>.Create(const AComparer: IComparer<T>);
begin
  FComparer := AComparer;
end;

constructor TList<T>.Create(ACollection: TEnumerable<T>);
var Item: T;
begin
  for Item in ACollection do Add(Item);
end;

function TList<T>.GetItem(AIndex: SizeInt): T;
begin
  RequireInRange((AIndex >= 0) and (AIndex < FCount));
  Result := FItems[FHead + AIndex];
end;

procedure TList<T>.SetItem(AIndex: SizeInt; const AValue: T);
begin
  Notify(GetItem(AIndex), cnRemoved);
  FItems[FHead + AIndex] := AValue;
  Notify(AValue, cnAdded);
end;

procedure TList<T>.SetCount(AValue: SizeInt);
begin
  RequireInRange(AValue >= 0);
  while FCount > AValue do TakeOut(AValue, cnRemoved);
  if FHead + AValue > Length(FItems) then SetCapacity(AValue);
  FCount := AValue;
end;

function TList<T>.Add(constref AValue: T): SizeInt;
begin
  Result := FCount;
  PutIn(FCount, AValue);
end;

procedure TList<T>.AddRange(constref AValues: array of T);
var I: SizeInt;
begin
  for I := 0 to High(AValues) do Add(AValues[I]);
end;

procedure TList<T>.AddRange(AEnumerable: TEnumerable<T>);
begin
  AddRange(AEnumerable.ToArray);
end;

procedure TList<T>.Insert(AIndex: SizeInt; constref AValue: T);
begin
  PutIn(AIndex, AValue);
end;

procedure TList<T>.InsertRange(AIndex: SizeInt; constref AValues: array of T);
var I: SizeInt;
begin
  for I := 0 to High(AValues) do PutIn(AIndex + I, AValues[I]);
end;

procedure TList<T>.InsertRange(AIndex: SizeInt; AEnumerable: TEnumerable<T>);
begin
  InsertRange(AIndex, AEnumerable.ToArray);
end;

function TList<T>.Remove(constref AValue: T): SizeInt;
begin
  Result := IndexOf(AValue);
  if Result >= 0 then TakeOut(Result, cnRemoved);
end;

procedure TList<T>.Delete(AIndex: SizeInt);
begin
  TakeOut(AIndex, cnRemoved);
end;

procedure TList<T>.DeleteRange(AIndex, ACount: SizeInt);
var I: SizeInt;
begin
  RequireInRange((AIndex >= 0) and (ACount >= 0) and (AIndex + ACount <= FCount));
  for I := 1 to ACount do TakeOut(AIndex, cnRemoved);
end;

function TList<T>.ExtractIndex(const AIndex: SizeInt): T;
begin
  Result := TakeOut(AIndex, cnExtracted);
end;

function TList<T>.Extract(constref AValue: T): T;
begin
  if IndexOf(AValue) < 0 then Result := Default(T) else Result := TakeOut(IndexOf(AValue), cnExtracted);
end;

procedure TList<T>.Exchange(AIndex1, AIndex2: SizeInt);
var Item: T;
begin
  Item := GetItem(AIndex1);
  FItems[FHead + AIndex1] := GetItem(AIndex2);
  FItems[FHead + AIndex2] := Item;
end;

procedure TList<T>.Move(AIndex, ANewIndex: SizeInt);
var I: SizeInt;
begin
  RequireInRange((ANewIndex >= 0) and (ANewIndex < FCount));
  for I := AIndex to ANewIndex - 1 do Exchange(I, I + 1);
  for I := AIndex downto ANewIndex + 1 do Exchange(I, I - 1);
end;

function TList<T>.First: T;
begin
  Result := GetItem(0);
end;

function TList<T>.Last: T;
begin
  Result := GetItem(FCount - 1);
end;

function TList<T>.Contains(constref AValue: T): Boolean;
begin
  Result := IndexOf(AValue) >= 0;
end;

function TList<T>.IndexOf(constref AValue: T): SizeInt;
var I: SizeInt;
begin
  for I := 0 to FCount - 1 do if TArrayHelper<T>.Order(FItems[FHead + I], AValue, FComparer) = 0 then Exit(I);
  Result := -1;
end;

function TList<T>.LastIndexOf(constref AValue: T): SizeInt;
begin
  Result := FCount - 1;
  while (Result >= 0) and (TArrayHelper<T>.Order(GetItem(Result), AValue, FComparer) <> 0) do Dec(Result);
end;

procedure TList<T>.Reverse;
var I: SizeInt;
begin
  for I := 0 to FCount div 2 - 1 do Exchange(I, FCount - 1 - I);
end;

procedure TList<T>.Sort;
begin
  Sort(FComparer);
end;

procedure TList<T>.Sort(const AComparer: IComparer<T>);
begin
  TArrayHelper<T>.Sort(FItems, AComparer, FHead, FCount);
end;

function TList<T>.BinarySearch(constref AItem: T; out AIndex: SizeInt): Boolean;
begin
  Result := BinarySearch(AItem, AIndex, FComparer);
end;

function TList<T>.BinarySearch(constref AItem: T; out AIndex: SizeInt; const AComparer: IComparer<T>): Boolean;
begin
  Result := TArrayHelper<T>.BinarySearch(FItems, AItem, AIndex, AComparer, FHead, FCount);
  if Result then Dec(AIndex, FHead);
end;

function TSortedList<T>.Add(constref AValue: T): SizeInt;
var Side: Integer;
begin
  Result := FCount;
  Side := 1;
  while Result > 0 do
  begin
    Side := TArrayHelper<T>.Order(GetItem(Result - 1), AValue, FComparer);
    if Side <= 0 then Break;
    Dec(Result);
  end;
  if (Side = 0) and (FDuplicates = dupIgnore) then Exit(Result - 1);
  if (Side = 0) and (FDuplicates = dupError) then raise EListError.Create('Duplicates not allowed in the collection');
  PutIn(Result, AValue);
end;

procedure TQueue<T>.Enqueue(constref AValue: T);
begin
  PutIn(FCount, AValue);
end;

function TQueue<T>.Dequeue: T;
begin
  Result := TakeOut(0, cnRemoved);
end;

function TQueue<T>.Extract: T;
begin
  Result := TakeOut(0, cnExtracted);
end;

function TQueue<T>.Peek: T;
begin
  Result := ItemInSlot(0);
end;

procedure TStack<T>.Push(constref AValue: T);
begin
  PutIn(FCount, AValue);
end;

function TStack<T>.Pop: T;
begin
  Result := TakeOut(FCount - 1, cnRemoved);
end;

function TStack<T>.Extract: T;
begin
  Result := TakeOut(FCount - 1, cnExtracted);
end;

function TStack<T>.Peek: T;
begin
  Result := ItemInSlot(FCount - 1);
end;

end.
