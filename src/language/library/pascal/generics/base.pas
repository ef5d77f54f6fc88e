// What the generic containers share: enumeration, and sorting and searching in arrays.
unit Generics.Collections;
{$mode delphi}
interface
uses sysutils, classes, generics.defaults;
type
  TCollectionNotification = (cnAdded, cnRemoved, cnExtracted);
  TCollectionNotifyEvent<T> = procedure(ASender: TObject; constref AItem: T;
    AAction: TCollectionNotification) of object;
  TPair<TKey, TValue> = record
  public
    Key: TKey;
    Value: TValue;
    class function Create(AKey: TKey; AValue: TValue): TPair<TKey, TValue>; static;
  end;
  TEnumerator<T> = class
  protected
    function DoGetCurrent: T; virtual; abstract;
    function DoMoveNext: Boolean; virtual; abstract;
  public
    function MoveNext: Boolean;
    property Current: T read DoGetCurrent;
  end;
  // A container keeps its items in numbered slots, so one enumerator serves them all.
  TSlots<T> = class
  protected
    function GetCount: SizeInt; virtual; abstract;
    function NextSlot(var Slot: SizeInt): Boolean; virtual;
    function ItemInSlot(Slot: SizeInt): T; virtual; abstract;
  end;
  TSlotEnumerator<T> = class(TEnumerator<T>)
  private
    FSlots: TSlots<T>;
    FSlot: SizeInt;
  protected
    function DoGetCurrent: T; override;
    function DoMoveNext: Boolean; override;
  public
    constructor Create(ASlots: TSlots<T>);
  end;
  TEnumerable<T> = class(TSlots<T>)
  protected
    function DoGetEnumerator: TEnumerator<T>; virtual;
  public
    function GetEnumerator: TEnumerator<T>;
    function ToArray: TArray<T>; virtual;
    property Count: SizeInt read GetCount;
  end;
  TBinarySearchResult = record
    FoundIndex, CandidateIndex, CompareResult: SizeInt;
  end;
  TArrayHelper<T> = class
  private
    class function Order(constref Left, Right: T; const AComparer: IComparer<T>): Integer;
    class procedure SortRange(var AValues: array of T; Low, High: SizeInt; const AComparer: IComparer<T>);
  public
    class procedure Sort(var AValues: array of T; const AComparer: IComparer<T> = nil); overload;
    class procedure Sort(var AValues: array of T; const AComparer: IComparer<T>; AIndex, ACount: SizeInt); overload;
    class function BinarySearch(constref AValues: array of T; constref AItem: T; out AFoundIndex: SizeInt;
      const AComparer: IComparer<T> = nil): Boolean; overload;
    class function BinarySearch(constref AValues: array of T; constref AItem: T; out AFoundIndex: SizeInt;
      const AComparer: IComparer<T>; AIndex, ACount: SizeInt): Boolean; overload;
    class function BinarySearch(constref AValues: array of T; constref AItem: T; out ASearchResult: TBinarySearchResult;
      const AComparer: IComparer<T> = nil): Boolean; overload;
  end;
procedure RequireInRange(IsInRange: Boolean);
implementation

procedure RequireInRange(IsInRange: Boolean);
begin
  if not IsInRange then raise EArgumentOutOfRangeException.Create('Argument out of range');
end;

class function TPair<TKey, TValue>.Create(AKey: TKey; AValue: TValue): TPair<TKey, TValue>;
begin
  Result.Key := AKey;
  Result.Value := AValue;
end;

function TEnumerator<T>.MoveNext: Boolean;
begin
  Result := DoMoveNext;
end;

function TSlots<T>.NextSlot(var Slot: SizeInt): Boolean;
begin
  Inc(Slot);
  Result := Slot < GetCount;
end;

constructor TSlotEnumerator<T>.Create(ASlots: TSlots<T>);
begin
  FSlots := ASlots;
  FSlot := -1;
end;

function TSlotEnumerator<T>.DoGetCurrent: T;
begin
  Result := FSlots.ItemInSlot(FSlot);
end;

function TSlotEnumerator<T>.DoMoveNext: Boolean;
begin
  Result := FSlots.NextSlot(FSlot);
end;

function TEnumerable<T>.DoGetEnumerator: TEnumerator<T>;
begin
  Result := TSlotEnumerator<T>.Create(Self);
end;

function TEnumerable<T>.GetEnumerator: TEnumerator<T>;
begin
  Result := DoGetEnumerator;
end;

function TEnumerable<T>.ToArray: TArray<T>;
var Item: T; Filled: SizeInt;
begin
  Result := nil;
  Filled := 0;
  for Item in Self do
  begin
    if Filled = Length(Result) then SetLength(Result, 2 * Filled + 4);
    Result[Filled] := Item;
    Inc(Filled);
  end;
  SetLength(Result, Filled);
end;

class function TArrayHelper<T>.Order(constref Left, Right: T; const AComparer: IComparer<T>): Integer;
begin
  if AComparer = nil then Result := __Compare(Left, Right) else Result := AComparer.Compare(Left, Right);
end;

// Hoare's quicksort around the middle item, which leaves equal items in the order that Free Pascal's build does.
class procedure TArrayHelper<T>.SortRange(var AValues: array of T; Low, High: SizeInt; const AComparer: IComparer<T>);
var I, J: SizeInt; Pivot, Item: T;
begin
  I := Low;
  J := High;
  Pivot := AValues[(Low + High) div 2];
  repeat
    while Order(AValues[I], Pivot, AComparer) < 0 do Inc(I);
    while Order(AValues[J], Pivot, AComparer) > 0 do Dec(J);
    if I > J then Break;
    Item := AValues[I];
    AValues[I] := AValues[J];
    AValues[J] := Item;
    Inc(I);
    Dec(J);
  until I > J;
  if Low < J then SortRange(AValues, Low, J, AComparer);
  if I < High then SortRange(AValues, I, High, AComparer);
end;

class procedure TArrayHelper<T>.Sort(var AValues: array of T; const AComparer: IComparer<T>);
begin
  Sort(AValues, AComparer, 0, Length(AValues));
end;

class procedure TArrayHelper<T>.Sort(var AValues: array of T; const AComparer: IComparer<T>; AIndex, ACount: SizeInt);
begin
  if ACount > 1 then SortRange(AValues, AIndex, AIndex + ACount - 1, AComparer);
end;

class function TArrayHelper<T>.BinarySearch(constref AValues: array of T; constref AItem: T; out AFoundIndex: SizeInt;
  const AComparer: IComparer<T>): Boolean;
begin
  Result := BinarySearch(AValues, AItem, AFoundIndex, AComparer, 0, Length(AValues));
end;

class function TArrayHelper<T>.BinarySearch(constref AValues: array of T; constref AItem: T; out AFoundIndex: SizeInt;
  const AComparer: IComparer<T>; AIndex, ACount: SizeInt): Boolean;
var Low, High, Side: SizeInt;
begin
  Low := AIndex;
  High := AIndex + ACount - 1;
  while Low <= High do
  begin
    AFoundIndex := (Low + High) div 2;
    Side := Order(AValues[AFoundIndex], AItem, AComparer);
    if Side = 0 then Exit(True);
    if Side < 0 then Low := AFoundIndex + 1 else High := AFoundIndex - 1;
  end;
  AFoundIndex := -1;
  Result := False;
end;

// The candidate is the first item that is not less, or else the last.
class function TArrayHelper<T>.BinarySearch(constref AValues: array of T; constref AItem: T;
  out ASearchResult: TBinarySearchResult; const AComparer: IComparer<T>): Boolean;
var Low, High, Middle: SizeInt;
begin
  Result := BinarySearch(AValues, AItem, ASearchResult.FoundIndex, AComparer);
  Low := 0;
  High := Length(AValues) - 1;
  while Low < High do
  begin
    Middle := (Low + High) div 2;
    if Order(AValues[Middle], AItem, AComparer) < 0 then Low := Middle + 1 else High := Middle;
  end;
  if Result then High := ASearchResult.FoundIndex;
  ASearchResult.CandidateIndex := High;
  ASearchResult.CompareResult := 0;
  if High >= 0 then ASearchResult.CompareResult := Order(AValues[High], AItem, AComparer);
end;

end.
