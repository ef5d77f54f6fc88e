// Sets, and the generic containers that free the objects they hold.
unit Generics.Collections;
{$mode delphi}
interface
type
  THashSet<T> = class(TEnumerable<T>)
  private
    FMembers: TDictionary<T, Boolean>;
    function GetCapacity: SizeInt;
    procedure SetCapacity(ACapacity: SizeInt);
  protected
    function GetCount: SizeInt; override;
    function NextSlot(var Slot: SizeInt): Boolean; override;
    function ItemInSlot(Slot: SizeInt): T; override;
  public
    constructor Create(const AComparer: IEqualityComparer<T> = nil); overload;
    constructor Create(ACollection: TEnumerable<T>); overload;
    destructor Destroy; override;
    function Add(constref AValue: T): Boolean;
    function AddRange(constref AValues: array of T): Boolean; overload;
    function AddRange(AEnumerable: TEnumerable<T>): Boolean; overload;
    function Remove(constref AValue: T): Boolean;
    function Contains(constref AValue: T): Boolean;
    procedure Clear;
    procedure TrimExcess;
    procedure UnionWith(AHashSet: THashSet<T>);
    procedure IntersectWith(AHashSet: THashSet<T>);
    procedure ExceptWith(AHashSet: THashSet<T>);
    procedure SymmetricExceptWith(AHashSet: THashSet<T>);
    property Capacity: SizeInt read GetCapacity write SetCapacity;
  end;
  TSortedSet<T> = class(TSortedList<T>)
  public
    function Add(constref AValue: T): Boolean; reintroduce;
    function Remove(constref AValue: T): Boolean;
    function Contains(constref AValue: T): Boolean;
  end;
  TSortedHashSet<T> = class(TSortedSet<T>);
  TObjectList<T: class> = class(TList<T>)
  private
    FOwnsObjects: Boolean;
  protected
    procedure Notify(constref AValue: T; AAction: TCollectionNotification); override;
  public
    constructor Create(AOwnsObjects: Boolean = True); overload;
    constructor Create(const AComparer: IComparer<T>; AOwnsObjects: Boolean = True); overload;
    property OwnsObjects: Boolean read FOwnsObjects write FOwnsObjects;
  end;
  TObjectQueue<T: class> = class(TQueue<T>)
  private
    FOwnsObjects: Boolean;
  protected
    procedure Notify(constref AValue: T; AAction: TCollectionNotification); override;
  public
    constructor Create(AOwnsObjects: Boolean = True);
    property OwnsObjects: Boolean read FOwnsObjects write FOwnsObjects;
  end;
  TObjectStack<T: class> = class(TStack<T>)
  private
    FOwnsObjects: Boolean;
  protected
    procedure Notify(constref AValue: T; AAction: TCollectionNotification); override;
  public
    constructor Create(AOwnsObjects: Boolean = True);
    property OwnsObjects: Boolean read FOwnsObjects write FOwnsObjects;
  end;
  TDictionaryOwnership = (doOwnsKeys, doOwnsValues);
  TDictionaryOwnerships = set of TDictionaryOwnership;
  TObjectDictionary<TKey, TValue> = class(TDictionary<TKey, TValue>)
  private
    FOwnerships: TDictionaryOwnerships;
  protected
    procedure KeyNotify(constref AKey: TKey; AAction: TCollectionNotification); override;
    procedure ValueNotify(constref AValue: TValue; AAction: TCollectionNotification); override;
  public
    constructor Create(AOwnerships: TDictionaryOwnerships; ACapacity: SizeInt = 0); overload;
    constructor Create(AOwnerships: TDictionaryOwnerships; const AComparer: IEqualityComparer<TKey>); overload;
  end;
  TObjectHashMap<TKey, TValue> = class(TObjectDictionary<TKey, TValue>);
implementation

constructor THashSet<T>.Create(const AComparer: IEqualityComparer<T>);
begin
  FMembers := TDictionary<T, Boolean>.Create(AComparer);
end;

constructor THashSet<T>.Create(ACollection: TEnumerable<T>);
begin
  FMembers := TDictionary<T, Boolean>.Create;
  AddRange(ACollection);
end;

destructor THashSet<T>.Destroy;
begin
  FMembers.Free;
  inherited Destroy;
end;

function THashSet<T>.GetCapacity: SizeInt;
begin
  Result := FMembers.Capacity;
end;

procedure THashSet<T>.SetCapacity(ACapacity: SizeInt);
begin
  FMembers.Capacity := ACapacity;
end;

function THashSet<T>.GetCount: SizeInt;
begin
  Result := FMembers.Count;
end;

function THashSet<T>.NextSlot(var Slot: SizeInt): Boolean;
begin
  Result := FMembers.NextSlot(Slot);
end;

function THashSet<T>.ItemInSlot(Slot: SizeInt): T;
begin
  Result := FMembers.FKeys[Slot];
end;

function THashSet<T>.Add(constref AValue: T): Boolean;
begin
  Result := FMembers.TryAdd(AValue, True);
end;

function THashSet<T>.AddRange(constref AValues: array of T): Boolean;
var I: SizeInt;
begin
  Result := True;
  for I := 0 to High(AValues) do if not Add(AValues[I]) then Result := False;
end;

function THashSet<T>.AddRange(AEnumerable: TEnumerable<T>): Boolean;
begin
  Result := AddRange(AEnumerable.ToArray);
end;

function THashSet<T>.Remove(constref AValue: T): Boolean;
begin
  Result := Contains(AValue);
  FMembers.Remove(AValue);
end;

function THashSet<T>.Contains(constref AValue: T): Boolean;
begin
  Result := FMembers.ContainsKey(AValue);
end;

procedure THashSet<T>.Clear;
begin
  FMembers.Clear;
end;

procedure THashSet<T>.UnionWith(AHashSet: THashSet<T>);
begin
  AddRange(AHashSet);
end;

procedure THashSet<T>.IntersectWith(AHashSet: THashSet<T>);
var Item: T;
begin
  for Item in ToArray do if not AHashSet.Contains(Item) then Remove(Item);
end;

procedure THashSet<T>.ExceptWith(AHashSet: THashSet<T>);
var Item: T;
begin
  for Item in AHashSet.ToArray do Remove(Item);
end;

procedure THashSet<T>.SymmetricExceptWith(AHashSet: THashSet<T>);
var Item: T; Common: TArray<T>;
begin
  Common := nil;
  for Item in AHashSet.ToArray do if not Add(Item) then Insert(Item, Common, Length(Common));
  for Item in Common do Remove(Item);
end;

function TSortedSet<T>.Add(constref AValue: T): Boolean;
begin
  Result := not Contains(AValue);
  if Result then inherited Add(AValue);
end;

function TSortedSet<T>.Remove(constref AValue: T): Boolean;
begin
  Result := inherited Remove(AValue) >= 0;
end;

function TSortedSet<T>.Contains(constref AValue: T): Boolean;
var Index: SizeInt;
begin
  Result := BinarySearch(AValue, Index);
end;

constructor TObjectList<T>.Create(AOwnsObjects: Boolean);
begin
  FOwnsObjects := AOwnsObjects;
end;

constructor TObjectList<T>.Create(const AComparer: IComparer<T>; AOwnsObjects: Boolean);
begin
  FComparer := AComparer;
  FOwnsObjects := AOwnsObjects;
end;

procedure TObjectList<T>.Notify(constref AValue: T; AAction: TCollectionNotification);
begin
  inherited Notify(AValue, AAction);
  if FOwnsObjects and (AAction = cnRemoved) then AValue.Free;
end;

constructor TObjectQueue<T>.Create(AOwnsObjects: Boolean);
begin
  FOwnsObjects := AOwnsObjects;
end;

procedure TObjectQueue<T>.Notify(constref AValue: T; AAction: TCollectionNotification);
begin
  inherited Notify(AValue, AAction);
  if FOwnsObjects and (AAction = cnRemoved) then AValue.Free;
end;

constructor TObjectStack<T>.Create(AOwnsObjects: Boolean);
begin
  FOwnsObjects := AOwnsObjects;
end;

procedure TObjectStack<T>.Notify(constref AValue: T; AAction: TCollectionNotification);
begin
  inherited Notify(AValue, AAction);
  if FOwnsObjects and (AAction = cnRemoved) then AValue.Free;
end;

constructor TObjectDictionary<TKey, TValue>.Create(AOwnerships: TDictionaryOwnerships; ACapacity: SizeInt);
begin
  FOwnerships := AOwnerships;
  SetCapacity(ACapacity);
end;

constructor TObjectDictionary<TKey, TValue>.Create(AOwnerships: TDictionaryOwnerships;
  const AComparer: IEqualityComparer<TKey>);
begin
  FOwnerships := AOwnerships;
  FComparer := AComparer;
end;

procedure TObjectDictionary<TKey, TValue>.KeyNotify(constref AKey: TKey; AAction: TCollectionNotification);
begin
  inherited KeyNotify(AKey, AAction);
  if (doOwnsKeys in FOwnerships) and (AAction = cnRemoved) then TObject(__Reference(AKey)).Free;
end;

procedure TObjectDictionary<TKey, TValue>.ValueNotify(constref AValue: TValue; AAction: TCollectionNotification);
begin
  inherited ValueNotify(AValue, AAction);
  if (doOwnsValues in FOwnerships) and (AAction = cnRemoved) then TObject(__Reference(AValue)).Free;
end;

procedure THashSet<T>.TrimExcess;
begin
  FMembers.TrimExcess;
end;

end.
