// An ordered map: the tree of `gset`, with a value for each node.
unit gmap;
{$mode objfpc}{$H+}
interface
uses gset;
type
  generic TMapPair<TKey, TValue> = record
    Key: TKey;
    Value: TValue;
  end;
  generic TOrderedPairs<TKey, TValue, TCompare> = class(specialize TOrderedKeys<TKey, TCompare>)
  public
    FValues: array of TValue;
  end;
  generic TMapIterator<TKey, TValue, TCompare> = class(specialize TSetIterator<TKey, TCompare>)
  public type TPair = specialize TMapPair<TKey, TValue>;
  public type PValue = ^TValue;
  public
    FPairs: specialize TOrderedPairs<TKey, TValue, TCompare>;
    function GetKey: TKey;
    function GetValue: TValue;
    procedure SetValue(AValue: TValue);
    function GetMutable: PValue;
    function GetPair: TPair;
    function GetEnumerator: TMapIterator;
    property Key: TKey read GetKey;
    property Value: TValue read GetValue write SetValue;
    property MutableValue: PValue read GetMutable;
    property Data: TPair read GetPair;
    property Current: TPair read GetPair;
  end;
  generic TMap<TKey, TValue, TCompare> = class(specialize TOrderedPairs<TKey, TValue, TCompare>)
  public type TPair = specialize TMapPair<TKey, TValue>;
  public type TIterator = specialize TMapIterator<TKey, TValue, TCompare>;
  private
    function IteratorAt(Node: LongInt): TIterator;
  public
    procedure Insert(Key: TKey; Value: TValue);
    function TryGetValue(Key: TKey; out Value: TValue): Boolean;
    function GetValue(Key: TKey): TValue;
    function GetEnumerator: TIterator;
    function Min: TIterator;
    function Max: TIterator;
    function Find(Key: TKey): TIterator;
    function FindLess(Key: TKey): TIterator;
    function FindLessEqual(Key: TKey): TIterator;
    function FindGreater(Key: TKey): TIterator;
    function FindGreaterEqual(Key: TKey): TIterator;
    property Items[Key: TKey]: TValue read GetValue write Insert; default;
  end;
implementation

function TMapIterator.GetKey: TKey;
begin
  Result := FPairs.FKeys[FNode];
end;

function TMapIterator.GetValue: TValue;
begin
  Result := FPairs.FValues[FNode];
end;

procedure TMapIterator.SetValue(AValue: TValue);
begin
  FPairs.FValues[FNode] := AValue;
end;

function TMapIterator.GetMutable: PValue;
begin
  Result := @FPairs.FValues[FNode];
end;

function TMapIterator.GetPair: TPair;
begin
  Result.Key := GetKey;
  Result.Value := GetValue;
end;

function TMapIterator.GetEnumerator: TMapIterator;
begin
  Result := Self;
end;

function TMap.IteratorAt(Node: LongInt): TIterator;
begin
  if Node = 0 then Exit(nil);
  Result := GetEnumerator;
  Result.FNode := Node;
end;

procedure TMap.Insert(Key: TKey; Value: TValue);
var Node: LongInt;
begin
  Node := NodeFor(Key);
  if Node >= Length(FValues) then SetLength(FValues, Length(FKeys));
  FValues[Node] := Value;
end;

function TMap.TryGetValue(Key: TKey; out Value: TValue): Boolean;
var Node: LongInt;
begin
  Node := NodeOf(Key);
  Result := Node <> 0;
  if Result then Value := FValues[Node];
end;

// Free Pascal's build follows a nil pointer for a key that is missing.
function TMap.GetValue(Key: TKey): TValue;
begin
  if not TryGetValue(Key, Result) then Result := IteratorAt(0).GetValue;
end;

function TMap.GetEnumerator: TIterator;
begin
  Result := TIterator.Create;
  Result.FTree := Self;
  Result.FPairs := Self;
end;

function TMap.Min: TIterator;
begin
  Result := IteratorAt(Extreme(False));
end;

function TMap.Max: TIterator;
begin
  Result := IteratorAt(Extreme(True));
end;

function TMap.Find(Key: TKey): TIterator;
begin
  Result := IteratorAt(NodeOf(Key));
end;

function TMap.FindLess(Key: TKey): TIterator;
begin
  Result := IteratorAt(Nearest(Key, False, False));
end;

function TMap.FindLessEqual(Key: TKey): TIterator;
begin
  Result := IteratorAt(Nearest(Key, False, True));
end;

function TMap.FindGreater(Key: TKey): TIterator;
begin
  Result := IteratorAt(Nearest(Key, True, False));
end;

function TMap.FindGreaterEqual(Key: TKey): TIterator;
begin
  Result := IteratorAt(Nearest(Key, True, True));
end;

end.
