// Lists of pointers.
unit Classes;
{$mode objfpc}{$H+}
interface
const
  MaxListSize = MaxInt div 16;
type
  TPointerList = array[0..MaxListSize - 1] of Pointer;
  PPointerList = ^TPointerList;
  TListSortCompare = function(Item1, Item2: Pointer): Integer;
  TListCallback = procedure(Data, Arg: Pointer) of object;
  TListStaticCallback = procedure(Data, Arg: Pointer);
  TListNotification = (lnAdded, lnExtracted, lnDeleted);
  TFPList = class;
  TListEnumerator = class
  private
    FList: TFPList;
    FPosition: Integer;
  public
    constructor Create(AList: TFPList);
    function GetCurrent: Pointer;
    function MoveNext: Boolean;
    property Current: Pointer read GetCurrent;
  end;
  TFPListEnumerator = TListEnumerator;
  TFPList = class
  private
    FItems: array of Pointer;
    FCount: Integer;
    procedure CheckIndex(Index, Limit: Integer);
    function TakeOut(Index: Integer): Pointer;
    procedure SortRange(Low, High: Integer; Compare: TListSortCompare);
    function GetPointerList: PPointerList;
  protected
    function Get(Index: Integer): Pointer;
    procedure Put(Index: Integer; Item: Pointer);
    procedure Notify(Ptr: Pointer; Action: TListNotification); virtual;
    function GetCapacity: Integer;
    procedure SetCapacity(NewCapacity: Integer);
    procedure SetCount(NewCount: Integer);
  public
    destructor Destroy; override;
    function Add(Item: Pointer): Integer;
    procedure AddList(AList: TFPList);
    procedure Assign(Source: TFPList);
    procedure Clear; virtual;
    procedure Delete(Index: Integer);
    procedure Exchange(Index1, Index2: Integer);
    function Expand: TFPList;
    function Extract(Item: Pointer): Pointer;
    function First: Pointer;
    procedure ForEachCall(Proc: TListCallback; Arg: Pointer);
    procedure ForEachCall(Proc: TListStaticCallback; Arg: Pointer);
    function GetEnumerator: TListEnumerator;
    function IndexOf(Item: Pointer): Integer;
    procedure Insert(Index: Integer; Item: Pointer);
    function Last: Pointer;
    procedure Move(CurIndex, NewIndex: Integer);
    procedure Pack;
    function Remove(Item: Pointer): Integer;
    procedure Sort(Compare: TListSortCompare);
    property Capacity: Integer read GetCapacity write SetCapacity;
    property Count: Integer read FCount write SetCount;
    property Items[Index: Integer]: Pointer read Get write Put; default;
    property List: PPointerList read GetPointerList;
  end;
  TList = class(TFPList
    , IFPObserved
  )
  protected
    procedure Notify(Ptr: Pointer; Action: TListNotification); override;
  public
    destructor Destroy; override;
    procedure Exchange(Index1, Index2: Integer);
    procedure FPOAttachObserver(AObserver: TObject);
    procedure FPODetachObserver(AObserver: TObject);
    procedure FPONotifyObservers(ASender: TObject; AOperation: TFPObservedOperation; Data: Pointer);
  end;
implementation

constructor TListEnumerator.Create(AList: TFPList);
begin
  FList := AList;
  FPosition := -1;
end;

function TListEnumerator.GetCurrent: Pointer;
begin
  Result := FList.Get(FPosition);
end;

function TListEnumerator.MoveNext: Boolean;
begin
  Inc(FPosition);
  Result := FPosition < FList.FCount;
end;

destructor TFPList.Destroy;
begin
  Clear;
  inherited Destroy;
end;

procedure TFPList.CheckIndex(Index, Limit: Integer);
begin
  if (Index < 0) or (Index >= Limit) then raise EListError.Create('List index (' + IntToStr(Index) + ') out of bounds');
end;

function TFPList.Get(Index: Integer): Pointer;
begin
  CheckIndex(Index, FCount);
  Result := FItems[Index];
end;

procedure TFPList.Put(Index: Integer; Item: Pointer);
var Old: Pointer;
begin
  Old := Get(Index);
  FItems[Index] := Item;
  if Old <> nil then Notify(Old, lnDeleted);
  if Item <> nil then Notify(Item, lnAdded);
end;

procedure TFPList.Notify(Ptr: Pointer; Action: TListNotification);
begin
end;

function TFPList.GetPointerList: PPointerList;
begin
  Result := PPointerList(FItems);
end;

function TFPList.GetCapacity: Integer;
begin
  Result := Length(FItems);
end;

procedure TFPList.SetCapacity(NewCapacity: Integer);
begin
  if NewCapacity < FCount then raise EListError.Create('List capacity (' + IntToStr(NewCapacity) + ') exceeded.');
  SetLength(FItems, NewCapacity);
end;

procedure TFPList.SetCount(NewCount: Integer);
begin
  if NewCount < 0 then raise EListError.Create('List count (' + IntToStr(NewCount) + ') out of bounds.');
  if NewCount > Length(FItems) then SetLength(FItems, NewCount);
  while FCount < NewCount do Add(nil);
  while FCount > NewCount do Delete(FCount - 1);
end;

function TFPList.Expand: TFPList;
var Step: Integer;
begin
  Result := Self;
  if FCount < Length(FItems) then Exit;
  if FCount > 127 then Step := FCount div 4 else if FCount > 8 then Step := 16 else Step := 4 + 4 * Ord(FCount > 3);
  SetLength(FItems, FCount + Step);
end;

function TFPList.Add(Item: Pointer): Integer;
begin
  Result := FCount;
  Insert(FCount, Item);
end;

procedure TFPList.Insert(Index: Integer; Item: Pointer);
var I: Integer;
begin
  CheckIndex(Index, FCount + 1);
  Expand;
  for I := FCount downto Index + 1 do FItems[I] := FItems[I - 1];
  FItems[Index] := Item;
  Inc(FCount);
  if Item <> nil then Notify(Item, lnAdded);
end;

procedure TFPList.AddList(AList: TFPList);
var I: Integer;
begin
  for I := 0 to AList.FCount - 1 do Add(AList.FItems[I]);
end;

procedure TFPList.Assign(Source: TFPList);
begin
  Clear;
  AddList(Source);
end;

procedure TFPList.Clear;
begin
  while FCount > 0 do Delete(FCount - 1);
  FItems := nil;
end;

function TFPList.TakeOut(Index: Integer): Pointer;
var I: Integer;
begin
  Result := Get(Index);
  Dec(FCount);
  for I := Index to FCount - 1 do FItems[I] := FItems[I + 1];
end;

procedure TFPList.Delete(Index: Integer);
var Old: Pointer;
begin
  Old := TakeOut(Index);
  if Old <> nil then Notify(Old, lnDeleted);
end;

procedure TFPList.Exchange(Index1, Index2: Integer);
var Item: Pointer;
begin
  Item := Get(Index1);
  FItems[Index1] := Get(Index2);
  FItems[Index2] := Item;
end;

function TFPList.Extract(Item: Pointer): Pointer;
begin
  if IndexOf(Item) < 0 then Exit(nil);
  Result := TakeOut(IndexOf(Item));
  Notify(Result, lnExtracted);
end;

function TFPList.First: Pointer;
begin
  if FCount = 0 then Result := nil else Result := FItems[0];
end;

function TFPList.Last: Pointer;
begin
  if FCount = 0 then Result := nil else Result := FItems[FCount - 1];
end;

procedure TFPList.ForEachCall(Proc: TListCallback; Arg: Pointer);
var I: Integer;
begin
  for I := 0 to FCount - 1 do if FItems[I] <> nil then Proc(FItems[I], Arg);
end;

procedure TFPList.ForEachCall(Proc: TListStaticCallback; Arg: Pointer);
var I: Integer;
begin
  for I := 0 to FCount - 1 do if FItems[I] <> nil then Proc(FItems[I], Arg);
end;

function TFPList.GetEnumerator: TListEnumerator;
begin
  Result := TListEnumerator.Create(Self);
end;

function TFPList.IndexOf(Item: Pointer): Integer;
var I: Integer;
begin
  for I := 0 to FCount - 1 do if FItems[I] = Item then Exit(I);
  Result := -1;
end;

procedure TFPList.Move(CurIndex, NewIndex: Integer);
var I: Integer;
begin
  CheckIndex(CurIndex, FCount);
  CheckIndex(NewIndex, FCount);
  for I := CurIndex to NewIndex - 1 do Exchange(I, I + 1);
  for I := CurIndex downto NewIndex + 1 do Exchange(I, I - 1);
end;

procedure TFPList.Pack;
var I, Kept: Integer;
begin
  Kept := 0;
  for I := 0 to FCount - 1 do
    if FItems[I] <> nil then
    begin
      FItems[Kept] := FItems[I];
      Inc(Kept);
    end;
  FCount := Kept;
end;

function TFPList.Remove(Item: Pointer): Integer;
begin
  Result := IndexOf(Item);
  if Result >= 0 then Delete(Result);
end;

procedure TFPList.Sort(Compare: TListSortCompare);
begin
  if FCount > 1 then SortRange(0, FCount - 1, Compare);
end;

// Hoare's quicksort around the middle item, which leaves equal items in the order that Free Pascal's build does.
procedure TFPList.SortRange(Low, High: Integer; Compare: TListSortCompare);
var I, J: Integer; Pivot: Pointer;
begin
  I := Low;
  J := High;
  Pivot := FItems[(Low + High) div 2];
  repeat
    while Compare(Pivot, Get(I)) > 0 do Inc(I);
    while Compare(Pivot, Get(J)) < 0 do Dec(J);
    if I > J then Break;
    Exchange(I, J);
    Inc(I);
    Dec(J);
  until I > J;
  if Low < J then SortRange(Low, J, Compare);
  if I < High then SortRange(I, High, Compare);
end;

procedure TList.Notify(Ptr: Pointer; Action: TListNotification);
begin
  if Assigned(__Tell) then if Action = lnAdded then __Tell(Self, ooAddItem, Ptr) else __Tell(Self, ooDeleteItem, Ptr);
end;

destructor TList.Destroy;
begin
  inherited Destroy;
  if Assigned(__Tell) then __Tell(Self, ooFree, nil);
end;

procedure TList.Exchange(Index1, Index2: Integer);
begin
  inherited Exchange(Index1, Index2);
  if Assigned(__Tell) then __Tell(Self, ooChange, nil);
end;

end.
