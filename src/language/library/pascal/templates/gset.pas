// An ordered set: a treap whose nodes are indices into arrays. Node 0 stands for none.
unit gset;
{$mode objfpc}{$H+}
interface
type
  generic TOrderedKeys<T, TCompare> = class
  public
    FKeys: array of T;
    FLeft, FRight: array of LongInt;
    // Free nodes are chained through FLeft.
    FRoot, FCount, FUsed, FFree: LongInt;
    function Priority(Node: LongInt): LongWord;
    procedure Split(Node: LongInt; const Key: T; out Less, Rest: LongInt);
    function Merged(Less, Rest: LongInt): LongInt;
    function Nearest(const Key: T; Above, OrEqual: Boolean): LongInt;
    function NodeOf(const Key: T): LongInt;
    function Extreme(Greatest: Boolean): LongInt;
    function NodeFor(const Key: T): LongInt;
    function Without(Node, Unwanted: LongInt): LongInt;
    procedure Delete(Key: T);
    function Size: SizeUInt;
    function IsEmpty: Boolean;
  end;
  generic TSetIterator<T, TCompare> = class
  public
    FTree: specialize TOrderedKeys<T, TCompare>;
    FNode: LongInt;
    function GetData: T;
    function MoveTo(Node: LongInt): Boolean;
    function Next: Boolean;
    function Prev: Boolean;
    function MoveNext: Boolean;
    property Data: T read GetData;
    property Current: T read GetData;
  end;
  generic TSet<T, TCompare> = class(specialize TOrderedKeys<T, TCompare>)
  public type TIterator = specialize TSetIterator<T, TCompare>;
  private
    function IteratorAt(Node: LongInt): TIterator;
  public
    procedure Insert(Value: T);
    function InsertAndGetIterator(Value: T): TIterator;
    function GetEnumerator: TIterator;
    function Min: TIterator;
    function Max: TIterator;
    function Find(Key: T): TIterator;
    function FindLess(Key: T): TIterator;
    function FindLessEqual(Key: T): TIterator;
    function FindGreater(Key: T): TIterator;
    function FindGreaterEqual(Key: T): TIterator;
  end;
implementation

function TOrderedKeys.Priority(Node: LongInt): LongWord;
begin
  Result := Int64(Node) * 2654435761 and $FFFFFFFF;
  Result := Int64(Result xor (Result shr 15)) * 1540483477 and $FFFFFFFF;
end;

procedure TOrderedKeys.Split(Node: LongInt; const Key: T; out Less, Rest: LongInt);
begin
  Less := Node;
  Rest := Node;
  if Node = 0 then Exit;
  if TCompare.c(FKeys[Node], Key) then Split(FRight[Node], Key, FRight[Node], Rest)
  else Split(FLeft[Node], Key, Less, FLeft[Node]);
end;

function TOrderedKeys.Merged(Less, Rest: LongInt): LongInt;
begin
  if (Less = 0) or (Rest = 0) then Exit(Less + Rest);
  if Priority(Less) > Priority(Rest) then Result := Less else Result := Rest;
  if Result = Less then FRight[Less] := Merged(FRight[Less], Rest) else FLeft[Rest] := Merged(Less, FLeft[Rest]);
end;

function TOrderedKeys.Nearest(const Key: T; Above, OrEqual: Boolean): LongInt;
var Node: LongInt; Fits: Boolean;
begin
  Result := 0;
  Node := FRoot;
  while Node <> 0 do
  begin
    if Above = OrEqual then Fits := TCompare.c(FKeys[Node], Key) else Fits := TCompare.c(Key, FKeys[Node]);
    Fits := Fits <> OrEqual;
    if Fits then Result := Node;
    if Fits = Above then Node := FLeft[Node] else Node := FRight[Node];
  end;
end;

function TOrderedKeys.NodeOf(const Key: T): LongInt;
begin
  Result := Nearest(Key, True, True);
  if (Result <> 0) and TCompare.c(Key, FKeys[Result]) then Result := 0;
end;

function TOrderedKeys.Extreme(Greatest: Boolean): LongInt;
var Node: LongInt;
begin
  Result := 0;
  Node := FRoot;
  while Node <> 0 do
  begin
    Result := Node;
    if Greatest then Node := FRight[Node] else Node := FLeft[Node];
  end;
end;

function TOrderedKeys.NodeFor(const Key: T): LongInt;
var Less, Rest: LongInt;
begin
  Result := NodeOf(Key);
  if Result <> 0 then Exit;
  Result := FFree;
  if Result <> 0 then FFree := FLeft[Result] else Inc(FUsed);
  if Result = 0 then Result := FUsed;
  if Result >= Length(FKeys) then
  begin
    SetLength(FKeys, 2 * Result + 2);
    SetLength(FLeft, Length(FKeys));
    SetLength(FRight, Length(FKeys));
  end;
  FKeys[Result] := Key;
  FLeft[Result] := 0;
  FRight[Result] := 0;
  Split(FRoot, Key, Less, Rest);
  FRoot := Merged(Merged(Less, Result), Rest);
  Inc(FCount);
end;

function TOrderedKeys.Without(Node, Unwanted: LongInt): LongInt;
begin
  Result := Node;
  if Node = Unwanted then Result := Merged(FLeft[Node], FRight[Node])
  else if TCompare.c(FKeys[Unwanted], FKeys[Node]) then FLeft[Node] := Without(FLeft[Node], Unwanted)
  else FRight[Node] := Without(FRight[Node], Unwanted);
end;

procedure TOrderedKeys.Delete(Key: T);
var Node: LongInt;
begin
  Node := NodeOf(Key);
  if Node = 0 then Exit;
  FRoot := Without(FRoot, Node);
  FLeft[Node] := FFree;
  FFree := Node;
  Dec(FCount);
end;

function TOrderedKeys.Size: SizeUInt;
begin
  Result := FCount;
end;

function TOrderedKeys.IsEmpty: Boolean;
begin
  Result := FCount = 0;
end;

function TSetIterator.GetData: T;
begin
  Result := FTree.FKeys[FNode];
end;

function TSetIterator.MoveTo(Node: LongInt): Boolean;
begin
  Result := Node <> 0;
  if Result then FNode := Node;
end;

function TSetIterator.Next: Boolean;
begin
  Result := MoveTo(FTree.Nearest(FTree.FKeys[FNode], True, False));
end;

function TSetIterator.Prev: Boolean;
begin
  Result := MoveTo(FTree.Nearest(FTree.FKeys[FNode], False, False));
end;

function TSetIterator.MoveNext: Boolean;
begin
  if FNode = 0 then Result := MoveTo(FTree.Extreme(False)) else Result := Next;
end;

function TSet.IteratorAt(Node: LongInt): TIterator;
begin
  if Node = 0 then Exit(nil);
  Result := GetEnumerator;
  Result.FNode := Node;
end;

procedure TSet.Insert(Value: T);
begin
  NodeFor(Value);
end;

function TSet.InsertAndGetIterator(Value: T): TIterator;
begin
  Result := IteratorAt(NodeFor(Value));
end;

function TSet.GetEnumerator: TIterator;
begin
  Result := TIterator.Create;
  Result.FTree := Self;
end;

function TSet.Min: TIterator;
begin
  Result := IteratorAt(Extreme(False));
end;

function TSet.Max: TIterator;
begin
  Result := IteratorAt(Extreme(True));
end;

function TSet.Find(Key: T): TIterator;
begin
  Result := IteratorAt(NodeOf(Key));
end;

function TSet.FindLess(Key: T): TIterator;
begin
  Result := IteratorAt(Nearest(Key, False, False));
end;

function TSet.FindLessEqual(Key: T): TIterator;
begin
  Result := IteratorAt(Nearest(Key, False, True));
end;

function TSet.FindGreater(Key: T): TIterator;
begin
  Result := IteratorAt(Nearest(Key, True, False));
end;

function TSet.FindGreaterEqual(Key: T): TIterator;
begin
  Result := IteratorAt(Nearest(Key, True, True));
end;

end.
