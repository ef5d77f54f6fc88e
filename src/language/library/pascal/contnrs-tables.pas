// Tables with string keys. Entries stay in the order of adding, and a chained hash table finds them.
unit contnrs;
{$mode objfpc}{$H+}
interface
type
  EDuplicate = class(Exception);
  EKeyNotFound = class(Exception);
  generic TNamedItems<T> = class
  private
    FKeys: array of string;
    FValues: array of T;
    FCount: Integer;
    // Both hold an entry's index plus one, so that zero ends a chain.
    FChainStarts, FChainLinks: array of Integer;
    procedure Link(Index: Integer);
    procedure Relink;
    function TakeOut(Index: Integer): T;
    procedure CheckIndex(Index: Integer);
  protected
    function Append(const AName: string; const Item: T): Integer;
    procedure Discard(const Item: T); virtual;
    function Get(Index: Integer): T;
    procedure Put(Index: Integer; const Item: T);
    function ValueOf(const AName: string): T;
  public
    destructor Destroy; override;
    procedure Clear;
    function FindIndexOf(const AName: string): Integer;
    function NameOfIndex(Index: Integer): string;
    property Count: Integer read FCount;
  end;
  generic TNamedList<T> = class(specialize TNamedItems<T>)
  private
    // The list grows as it needs to, so this is only noted.
    FCapacity: Integer;
  public
    function Add(const AName: string; const Item: T): Integer;
    procedure Delete(Index: Integer);
    function Find(const AName: string): T;
    function IndexOf(const Item: T): Integer;
    function Remove(const Item: T): Integer;
    property Capacity: Integer write FCapacity;
    property Items[Index: Integer]: T read Get write Put; default;
  end;
  TFPHashList = class(specialize TNamedList<Pointer>);
  TFPHashObjectList = class(specialize TNamedList<TObject>)
  private
    FOwnsObjects: Boolean;
  protected
    procedure Discard(const Item: TObject); override;
  public
    constructor Create(FreeObjects: Boolean = True);
    property OwnsObjects: Boolean read FOwnsObjects write FOwnsObjects;
  end;
  THTCustomNode = class
  public
    Key: string;
  end;
  generic TNamedNode<T> = class(THTCustomNode)
  public
    Data: T;
  end;
  THTStringNode = specialize TNamedNode<string>;
  THTDataNode = specialize TNamedNode<Pointer>;
  THTObjectNode = specialize TNamedNode<TObject>;
  generic TNamedTable<T> = class(specialize TNamedItems<T>)
  public type TIterator = procedure(Item: T; const Key: string; var Continue: Boolean) of object;
  private
    FFound: specialize TNamedNode<T>;
    procedure SetValue(const AKey: string; const Item: T);
  public
    destructor Destroy; override;
    procedure Add(const AKey: string; const Item: T);
    procedure Delete(const AKey: string);
    function Find(const AKey: string): THTCustomNode;
    function IsEmpty: Boolean;
    procedure Iterate(AMethod: TIterator);
    property Items[const AKey: string]: T read ValueOf write SetValue; default;
  end;
  TFPStringHashTable = class(specialize TNamedTable<string>);
  TFPDataHashTable = class(specialize TNamedTable<Pointer>);
  TFPObjectHashTable = class(specialize TNamedTable<TObject>)
  private
    FOwnsObjects: Boolean;
  protected
    procedure Discard(const Item: TObject); override;
  public
    constructor Create(AOwnsObjects: Boolean = True);
    property OwnsObjects: Boolean read FOwnsObjects;
  end;
function RSHash(const S: string; const TableSize: LongWord): LongWord;
function CompareAsNumbers(Item1, Item2: Pointer): Integer;
implementation

// Robert Sedgewick's string hash.
function RSHash(const S: string; const TableSize: LongWord): LongWord;
var Factor: LongWord; I: Integer;
begin
  Factor := 63689;
  Result := 0;
  for I := 1 to Length(S) do
  begin
    Result := (QWord(Result) * Factor + Ord(S[I])) and $FFFFFFFF;
    Factor := QWord(Factor) * 378551 and $FFFFFFFF;
  end;
  Result := Result and $7FFFFFFF mod TableSize;
end;

function CompareAsNumbers(Item1, Item2: Pointer): Integer;
begin
  Result := Ord(PtrUInt(Item1) > PtrUInt(Item2)) - Ord(PtrUInt(Item1) < PtrUInt(Item2));
end;

destructor TNamedItems.Destroy;
begin
  Clear;
  inherited Destroy;
end;

procedure TNamedItems.Discard(const Item: T);
begin
end;

procedure TNamedItems.CheckIndex(Index: Integer);
begin
  if (Index < 0) or (Index >= FCount) then
    raise EListError.Create('List index (' + IntToStr(Index) + ') out of bounds');
end;

procedure TNamedItems.Link(Index: Integer);
var Chain: Integer;
begin
  Chain := __Hash(FKeys[Index]) mod Length(FKeys);
  FChainLinks[Index] := FChainStarts[Chain];
  FChainStarts[Chain] := Index + 1;
end;

procedure TNamedItems.Relink;
var I: Integer;
begin
  FChainStarts := nil;
  SetLength(FChainStarts, Length(FKeys));
  SetLength(FChainLinks, Length(FKeys));
  for I := 0 to FCount - 1 do Link(I);
end;

function TNamedItems.Append(const AName: string; const Item: T): Integer;
begin
  if FCount = Length(FKeys) then
  begin
    SetLength(FKeys, 2 * FCount + 7);
    SetLength(FValues, Length(FKeys));
    Relink;
  end;
  Result := FCount;
  FKeys[Result] := AName;
  FValues[Result] := Item;
  Link(Result);
  Inc(FCount);
end;

function TNamedItems.TakeOut(Index: Integer): T;
var I: Integer;
begin
  Result := Get(Index);
  Dec(FCount);
  for I := Index to FCount - 1 do
  begin
    FKeys[I] := FKeys[I + 1];
    FValues[I] := FValues[I + 1];
  end;
  Relink;
end;

function TNamedItems.Get(Index: Integer): T;
begin
  CheckIndex(Index);
  Result := FValues[Index];
end;

procedure TNamedItems.Put(Index: Integer; const Item: T);
begin
  if Get(Index) <> Item then Discard(FValues[Index]);
  FValues[Index] := Item;
end;

function TNamedItems.ValueOf(const AName: string): T;
var Index: Integer;
begin
  Index := FindIndexOf(AName);
  if Index < 0 then Result := Default(T) else Result := FValues[Index];
end;

procedure TNamedItems.Clear;
var I: Integer;
begin
  for I := 0 to FCount - 1 do Discard(FValues[I]);
  FCount := 0;
  Relink;
end;

function TNamedItems.FindIndexOf(const AName: string): Integer;
begin
  if FCount = 0 then Exit(-1);
  Result := FChainStarts[__Hash(AName) mod Length(FKeys)] - 1;
  while (Result >= 0) and (FKeys[Result] <> AName) do Result := FChainLinks[Result] - 1;
end;

function TNamedItems.NameOfIndex(Index: Integer): string;
begin
  CheckIndex(Index);
  Result := FKeys[Index];
end;

function TNamedList.Add(const AName: string; const Item: T): Integer;
begin
  Result := Append(AName, Item);
end;

procedure TNamedList.Delete(Index: Integer);
begin
  Discard(TakeOut(Index));
end;

function TNamedList.Find(const AName: string): T;
begin
  Result := ValueOf(AName);
end;

function TNamedList.IndexOf(const Item: T): Integer;
var I: Integer;
begin
  for I := 0 to FCount - 1 do if FValues[I] = Item then Exit(I);
  Result := -1;
end;

function TNamedList.Remove(const Item: T): Integer;
begin
  Result := IndexOf(Item);
  if Result >= 0 then Delete(Result);
end;

constructor TFPHashObjectList.Create(FreeObjects: Boolean);
begin
  FOwnsObjects := FreeObjects;
end;

procedure TFPHashObjectList.Discard(const Item: TObject);
begin
  if FOwnsObjects then Item.Free;
end;

destructor TNamedTable.Destroy;
begin
  FFound.Free;
  inherited Destroy;
end;

procedure TNamedTable.Add(const AKey: string; const Item: T);
begin
  if FindIndexOf(AKey) >= 0 then raise EDuplicate.Create('An item with key ' + AKey + ' already exists');
  Append(AKey, Item);
end;

procedure TNamedTable.SetValue(const AKey: string; const Item: T);
begin
  if FindIndexOf(AKey) < 0 then Append(AKey, Item) else FValues[FindIndexOf(AKey)] := Item;
end;

procedure TNamedTable.Delete(const AKey: string);
begin
  if FindIndexOf(AKey) >= 0 then Discard(TakeOut(FindIndexOf(AKey)));
end;

// The node is a copy of the entry, and holds until the next search.
function TNamedTable.Find(const AKey: string): THTCustomNode;
begin
  if FindIndexOf(AKey) < 0 then Exit(nil);
  if FFound = nil then FFound := specialize TNamedNode<T>.Create;
  FFound.Key := AKey;
  FFound.Data := ValueOf(AKey);
  Result := FFound;
end;

function TNamedTable.IsEmpty: Boolean;
begin
  Result := FCount = 0;
end;

// Free Pascal's build visits the entries in the order of their RSHash, in a table of 196,613 chains.
procedure TNamedTable.Iterate(AMethod: TIterator);
var Order: TFPList; I, Index: Integer; GoOn: Boolean;
begin
  Order := TFPList.Create;
  for I := 0 to FCount - 1 do Order.Add(Pointer(Int64(RSHash(FKeys[I], 196613)) shl 32 + I));
  Order.Sort(@CompareAsNumbers);
  GoOn := True;
  for I := 0 to Order.Count - 1 do
  begin
    Index := PtrUInt(Order[I]) and MaxInt;
    if GoOn then AMethod(FValues[Index], FKeys[Index], GoOn);
  end;
  Order.Free;
end;

constructor TFPObjectHashTable.Create(AOwnsObjects: Boolean);
begin
  FOwnsObjects := AOwnsObjects;
end;

procedure TFPObjectHashTable.Discard(const Item: TObject);
begin
  if FOwnsObjects then Item.Free;
end;

end.
