// Dictionaries: open addressing with linear probing. The hash function, the table's sizes and the way it
// grows decide the order of enumeration, and give the order that Free Pascal's build does.
unit Generics.Collections;
{$mode delphi}
interface
type
  TDictionaryKeys<TKey, TValue> = class(TEnumerable<TKey>)
  private
    FPairs: TSlots<TPair<TKey, TValue>>;
  protected
    function GetCount: SizeInt; override;
    function NextSlot(var Slot: SizeInt): Boolean; override;
    function ItemInSlot(Slot: SizeInt): TKey; override;
  end;
  TDictionaryValues<TKey, TValue> = class(TEnumerable<TValue>)
  private
    FPairs: TSlots<TPair<TKey, TValue>>;
  protected
    function GetCount: SizeInt; override;
    function NextSlot(var Slot: SizeInt): Boolean; override;
    function ItemInSlot(Slot: SizeInt): TValue; override;
  end;
  TDictionary<TKey, TValue> = class(TEnumerable<TPair<TKey, TValue>>)
  private
    FKeys: TArray<TKey>;
    FValues: TArray<TValue>;
    // Zero marks an empty slot: a key's hash always has its top bit set.
    FHashes: array of UInt32;
    FCount: SizeInt;
    FComparer: IEqualityComparer<TKey>;
    FKeyView, FValueView: TObject;
    FOnKeyNotify: TCollectionNotifyEvent<TKey>;
    FOnValueNotify: TCollectionNotifyEvent<TValue>;
    function HashOf(constref AKey: TKey): UInt32;
    function FindSlot(constref AKey: TKey; Hash: UInt32): SizeInt;
    function SlotOf(constref AKey: TKey): SizeInt;
    procedure Vacate(Slot: SizeInt; AAction: TCollectionNotification);
    procedure Rehash(NewSize: SizeInt);
    function GetCapacity: SizeInt;
    procedure SetCapacity(ACapacity: SizeInt);
    function GetItem(const AKey: TKey): TValue;
    procedure SetItem(const AKey: TKey; const AValue: TValue);
    function GetKeys: TDictionaryKeys<TKey, TValue>;
    function GetValues: TDictionaryValues<TKey, TValue>;
  protected
    function GetCount: SizeInt; override;
    function NextSlot(var Slot: SizeInt): Boolean; override;
    function ItemInSlot(Slot: SizeInt): TPair<TKey, TValue>; override;
    procedure KeyNotify(constref AKey: TKey; AAction: TCollectionNotification); virtual;
    procedure ValueNotify(constref AValue: TValue; AAction: TCollectionNotification); virtual;
  public type TDictionaryPair = TPair<TKey, TValue>;
  public type TPairEnumerator = TEnumerator<TPair<TKey, TValue>>;
  public type TKeyCollection = TDictionaryKeys<TKey, TValue>;
  public type TValueCollection = TDictionaryValues<TKey, TValue>;
  public
    constructor Create(ACapacity: SizeInt = 0; const AComparer: IEqualityComparer<TKey> = nil); overload;
    constructor Create(const AComparer: IEqualityComparer<TKey>); overload;
    constructor Create(ACollection: TEnumerable<TPair<TKey, TValue>>); overload;
    destructor Destroy; override;
    procedure Add(constref AKey: TKey; constref AValue: TValue); overload;
    procedure Add(constref APair: TPair<TKey, TValue>); overload;
    procedure AddOrSetValue(constref AKey: TKey; constref AValue: TValue);
    function TryAdd(constref AKey: TKey; constref AValue: TValue): Boolean;
    function TryGetValue(constref AKey: TKey; out AValue: TValue): Boolean;
    function ContainsKey(constref AKey: TKey): Boolean;
    function ContainsValue(constref AValue: TValue): Boolean;
    procedure Remove(constref AKey: TKey);
    function ExtractPair(constref AKey: TKey): TPair<TKey, TValue>;
    procedure Clear;
    procedure TrimExcess;
    property Capacity: SizeInt read GetCapacity write SetCapacity;
    property Count: SizeInt read FCount;
    property Items[const Index: TKey]: TValue read GetItem write SetItem; default;
    property Keys: TDictionaryKeys<TKey, TValue> read GetKeys;
    property Values: TDictionaryValues<TKey, TValue> read GetValues;
    property OnKeyNotify: TCollectionNotifyEvent<TKey> read FOnKeyNotify write FOnKeyNotify;
    property OnValueNotify: TCollectionNotifyEvent<TValue> read FOnValueNotify write FOnValueNotify;
  end;
  THashMap<TKey, TValue> = class(TDictionary<TKey, TValue>);
  TFastHashMap<TKey, TValue> = class(TDictionary<TKey, TValue>);
implementation

function TDictionaryKeys<TKey, TValue>.GetCount: SizeInt;
begin
  Result := FPairs.GetCount;
end;

function TDictionaryKeys<TKey, TValue>.NextSlot(var Slot: SizeInt): Boolean;
begin
  Result := FPairs.NextSlot(Slot);
end;

function TDictionaryKeys<TKey, TValue>.ItemInSlot(Slot: SizeInt): TKey;
begin
  Result := FPairs.ItemInSlot(Slot).Key;
end;

function TDictionaryValues<TKey, TValue>.GetCount: SizeInt;
begin
  Result := FPairs.GetCount;
end;

function TDictionaryValues<TKey, TValue>.NextSlot(var Slot: SizeInt): Boolean;
begin
  Result := FPairs.NextSlot(Slot);
end;

function TDictionaryValues<TKey, TValue>.ItemInSlot(Slot: SizeInt): TValue;
begin
  Result := FPairs.ItemInSlot(Slot).Value;
end;

constructor TDictionary<TKey, TValue>.Create(ACapacity: SizeInt; const AComparer: IEqualityComparer<TKey>);
begin
  FComparer := AComparer;
  SetCapacity(ACapacity);
end;

constructor TDictionary<TKey, TValue>.Create(const AComparer: IEqualityComparer<TKey>);
begin
  FComparer := AComparer;
end;

constructor TDictionary<TKey, TValue>.Create(ACollection: TEnumerable<TPair<TKey, TValue>>);
var Pair: TPair<TKey, TValue>;
begin
  for Pair in ACollection do Add(Pair);
end;

destructor TDictionary<TKey, TValue>.Destroy;
begin
  Clear;
  FKeyView.Free;
  FValueView.Free;
  inherited Destroy;
end;

function TDictionary<TKey, TValue>.GetCount: SizeInt;
begin
  Result := FCount;
end;

function TDictionary<TKey, TValue>.NextSlot(var Slot: SizeInt): Boolean;
begin
  repeat
    Inc(Slot);
  until (Slot >= Length(FHashes)) or (FHashes[Slot] <> 0);
  Result := Slot < Length(FHashes);
end;

function TDictionary<TKey, TValue>.ItemInSlot(Slot: SizeInt): TPair<TKey, TValue>;
begin
  Result.Key := FKeys[Slot];
  Result.Value := FValues[Slot];
end;

procedure TDictionary<TKey, TValue>.KeyNotify(constref AKey: TKey; AAction: TCollectionNotification);
begin
  if Assigned(FOnKeyNotify) then FOnKeyNotify(Self, AKey, AAction);
end;

procedure TDictionary<TKey, TValue>.ValueNotify(constref AValue: TValue; AAction: TCollectionNotification);
begin
  if Assigned(FOnValueNotify) then FOnValueNotify(Self, AValue, AAction);
end;

function TDictionary<TKey, TValue>.HashOf(constref AKey: TKey): UInt32;
begin
  if FComparer = nil then Result := __Hash(AKey) else Result := FComparer.GetHashCode(AKey);
  Result := Result or $80000000;
end;

// The slot that holds the key, or else the empty one where it would go.
function TDictionary<TKey, TValue>.FindSlot(constref AKey: TKey; Hash: UInt32): SizeInt;
begin
  Result := Hash and High(FHashes);
  while FHashes[Result] <> 0 do
  begin
    if FHashes[Result] = Hash then
      if FComparer = nil then
      begin
        if __Compare(FKeys[Result], AKey) = 0 then Exit;
      end
      else if FComparer.Equals(FKeys[Result], AKey) then Exit;
    Result := (Result + 1) and High(FHashes);
  end;
end;

function TDictionary<TKey, TValue>.SlotOf(constref AKey: TKey): SizeInt;
begin
  if FCount = 0 then Exit(-1);
  Result := FindSlot(AKey, HashOf(AKey));
  if FHashes[Result] = 0 then Result := -1;
end;

procedure TDictionary<TKey, TValue>.Rehash(NewSize: SizeInt);
var OldKeys: TArray<TKey>; OldValues: TArray<TValue>; OldHashes: array of UInt32; I, Slot: SizeInt;
begin
  if NewSize = Length(FHashes) then Exit;
  OldKeys := FKeys;
  OldValues := FValues;
  OldHashes := FHashes;
  FKeys := nil;
  FValues := nil;
  FHashes := nil;
  SetLength(FKeys, NewSize);
  SetLength(FValues, NewSize);
  SetLength(FHashes, NewSize);
  for I := 0 to High(OldHashes) do
    if OldHashes[I] <> 0 then
    begin
      Slot := OldHashes[I] and (NewSize - 1);
      while FHashes[Slot] <> 0 do Slot := (Slot + 1) and (NewSize - 1);
      FKeys[Slot] := OldKeys[I];
      FValues[Slot] := OldValues[I];
      FHashes[Slot] := OldHashes[I];
    end;
end;

function TDictionary<TKey, TValue>.GetCapacity: SizeInt;
begin
  Result := Length(FHashes);
end;

procedure TDictionary<TKey, TValue>.SetCapacity(ACapacity: SizeInt);
var NewSize: SizeInt;
begin
  RequireInRange(ACapacity >= FCount);
  NewSize := 8 * Ord(ACapacity > 0);
  while (NewSize < ACapacity) or (FCount > 0) and (NewSize = FCount) do NewSize := 2 * NewSize;
  Rehash(NewSize);
end;

procedure TDictionary<TKey, TValue>.TrimExcess;
begin
  SetCapacity(FCount + 1);
end;

function TDictionary<TKey, TValue>.TryAdd(constref AKey: TKey; constref AValue: TValue): Boolean;
begin
  Result := SlotOf(AKey) < 0;
  if Result then Add(AKey, AValue);
end;

procedure TDictionary<TKey, TValue>.Add(constref AKey: TKey; constref AValue: TValue);
var Hash: UInt32; Slot: SizeInt;
begin
  if FHashes = nil then Rehash(8) else if 4 * FCount >= 3 * Length(FHashes) then Rehash(2 * Length(FHashes));
  Hash := HashOf(AKey);
  Slot := FindSlot(AKey, Hash);
  if FHashes[Slot] <> 0 then raise EListError.Create('Duplicates not allowed in dictionary');
  FKeys[Slot] := AKey;
  FValues[Slot] := AValue;
  FHashes[Slot] := Hash;
  Inc(FCount);
  KeyNotify(AKey, cnAdded);
  ValueNotify(AValue, cnAdded);
end;

procedure TDictionary<TKey, TValue>.Add(constref APair: TPair<TKey, TValue>);
begin
  Add(APair.Key, APair.Value);
end;

procedure TDictionary<TKey, TValue>.AddOrSetValue(constref AKey: TKey; constref AValue: TValue);
begin
  if SlotOf(AKey) < 0 then Add(AKey, AValue) else SetItem(AKey, AValue);
end;

function TDictionary<TKey, TValue>.GetItem(const AKey: TKey): TValue;
var Slot: SizeInt;
begin
  Slot := SlotOf(AKey);
  if Slot < 0 then raise EListError.Create('Dictionary key does not exist');
  Result := FValues[Slot];
end;

procedure TDictionary<TKey, TValue>.SetItem(const AKey: TKey; const AValue: TValue);
var Slot: SizeInt; Old: TValue;
begin
  Slot := SlotOf(AKey);
  if Slot < 0 then raise EListError.Create('Item not found');
  Old := FValues[Slot];
  FValues[Slot] := AValue;
  ValueNotify(Old, cnRemoved);
  ValueNotify(AValue, cnAdded);
end;

function TDictionary<TKey, TValue>.TryGetValue(constref AKey: TKey; out AValue: TValue): Boolean;
var Slot: SizeInt;
begin
  Slot := SlotOf(AKey);
  Result := Slot >= 0;
  if Result then AValue := FValues[Slot] else AValue := Default(TValue);
end;

function TDictionary<TKey, TValue>.ContainsKey(constref AKey: TKey): Boolean;
begin
  Result := SlotOf(AKey) >= 0;
end;

function TDictionary<TKey, TValue>.ContainsValue(constref AValue: TValue): Boolean;
var Slot: SizeInt;
begin
  Slot := -1;
  while NextSlot(Slot) do if __Compare(FValues[Slot], AValue) = 0 then Exit(True);
  Result := False;
end;

// Each later entry of the same run moves back into the gap, unless its own first choice lies after the gap.
procedure TDictionary<TKey, TValue>.Vacate(Slot: SizeInt; AAction: TCollectionNotification);
var Old: TPair<TKey, TValue>; Later, Mask: SizeInt;
begin
  Old := ItemInSlot(Slot);
  Mask := High(FHashes);
  Later := (Slot + 1) and Mask;
  while FHashes[Later] <> 0 do
  begin
    if (Later - FHashes[Later] and Mask) and Mask >= (Later - Slot) and Mask then
    begin
      FKeys[Slot] := FKeys[Later];
      FValues[Slot] := FValues[Later];
      FHashes[Slot] := FHashes[Later];
      Slot := Later;
    end;
    Later := (Later + 1) and Mask;
  end;
  FKeys[Slot] := Default(TKey);
  FValues[Slot] := Default(TValue);
  FHashes[Slot] := 0;
  Dec(FCount);
  ValueNotify(Old.Value, AAction);
  KeyNotify(Old.Key, AAction);
end;

procedure TDictionary<TKey, TValue>.Remove(constref AKey: TKey);
var Slot: SizeInt;
begin
  Slot := SlotOf(AKey);
  if Slot >= 0 then Vacate(Slot, cnRemoved);
end;

function TDictionary<TKey, TValue>.ExtractPair(constref AKey: TKey): TPair<TKey, TValue>;
var Slot: SizeInt;
begin
  Slot := SlotOf(AKey);
  if Slot < 0 then Exit(Default(TPair<TKey, TValue>));
  Result := ItemInSlot(Slot);
  Vacate(Slot, cnExtracted);
end;

procedure TDictionary<TKey, TValue>.Clear;
var Slot: SizeInt;
begin
  FCount := 0;
  Slot := -1;
  while NextSlot(Slot) do
  begin
    FHashes[Slot] := 0;
    KeyNotify(FKeys[Slot], cnRemoved);
    ValueNotify(FValues[Slot], cnRemoved);
  end;
  Rehash(0);
end;

function TDictionary<TKey, TValue>.GetKeys: TDictionaryKeys<TKey, TValue>;
begin
  if FKeyView = nil then FKeyView := TDictionaryKeys<TKey, TValue>.Create;
  Result := TDictionaryKeys<TKey, TValue>(FKeyView);
  Result.FPairs := Self;
end;

function TDictionary<TKey, TValue>.GetValues: TDictionaryValues<TKey, TValue>;
begin
  if FValueView = nil then FValueView := TDictionaryValues<TKey, TValue>.Create;
  Result := TDictionaryValues<TKey, TValue>(FValueView);
  Result.FPairs := Self;
end;

end.
