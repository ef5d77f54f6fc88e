// Free Pascal's first generic lists and maps.
unit fgl;
{$mode objfpc}{$H+}
interface
uses sysutils, types;
type
  EListError = class(Exception);
  TFPSList = class
  protected
    FCount: Integer;
    procedure CheckIndex(Index, Limit: Integer);
  end;
  generic TFPGListEnumerator<T> = class
  public type TGetter = function(Index: Integer): T of object;
  private
    FList: TFPSList;
    FGet: TGetter;
    FPosition: Integer;
    function GetCurrent: T;
  public
    constructor Create(AList: TFPSList; AGet: TGetter);
    function MoveNext: Boolean;
    property Current: T read GetCurrent;
  end;
  generic TFPGList<T> = class(TFPSList)
  public type TCompareFunc = function(const Item1, Item2: T): Integer;
  public type TFPGListEnumeratorSpec = specialize TFPGListEnumerator<T>;
  private
    FItems: array of T;
    function GetCapacity: Integer;
    procedure SetCapacity(NewCapacity: Integer);
    procedure SetCount(NewCount: Integer);
    function GetFirst: T;
    function GetLast: T;
    procedure SetFirst(const Item: T);
    procedure SetLast(const Item: T);
    function TakeOut(Index: Integer): T;
    procedure SortRange(Low, High: Integer; Compare: TCompareFunc);
  protected
    function Get(Index: Integer): T;
    procedure Put(Index: Integer; const Item: T);
    procedure Discard(const Item: T); virtual;
  public
    destructor Destroy; override;
    function Add(const Item: T): Integer;
    procedure AddList(Source: TFPGList);
    procedure Assign(Source: TFPGList);
    procedure Clear;
    procedure Delete(Index: Integer);
    procedure DeleteRange(IndexFrom, IndexTo: Integer);
    procedure Exchange(Index1, Index2: Integer);
    function Extract(const Item: T): T;
    function GetEnumerator: TFPGListEnumeratorSpec;
    function IndexOf(const Item: T): Integer;
    procedure Insert(Index: Integer; const Item: T);
    procedure Move(CurIndex, NewIndex: Integer);
    function Remove(const Item: T): Integer;
    procedure Sort(Compare: TCompareFunc);
    property Capacity: Integer read GetCapacity write SetCapacity;
    property Count: Integer read FCount write SetCount;
    property First: T read GetFirst write SetFirst;
    property Last: T read GetLast write SetLast;
    property Items[Index: Integer]: T read Get write Put; default;
  end;
  generic TFPGObjectList<T> = class(specialize TFPGList<T>)
  private
    FFreeObjects: Boolean;
  protected
    procedure Discard(const Item: T); override;
  public
    constructor Create(AFreeObjects: Boolean = True);
    property FreeObjects: Boolean read FFreeObjects write FFreeObjects;
  end;
  generic TFPGInterfacedObjectList<T> = class(specialize TFPGList<T>);
implementation

procedure TFPSList.CheckIndex(Index, Limit: Integer);
begin
  if (Index < 0) or (Index >= Limit) then raise EListError.Create('List index (' + IntToStr(Index) + ') out of bounds');
end;

constructor TFPGListEnumerator.Create(AList: TFPSList; AGet: TGetter);
begin
  FList := AList;
  FGet := AGet;
  FPosition := -1;
end;

function TFPGListEnumerator.GetCurrent: T;
begin
  Result := FGet(FPosition);
end;

function TFPGListEnumerator.MoveNext: Boolean;
begin
  Inc(FPosition);
  Result := FPosition < FList.FCount;
end;

destructor TFPGList.Destroy;
begin
  Clear;
  inherited Destroy;
end;

procedure TFPGList.Discard(const Item: T);
begin
end;

function TFPGList.GetCapacity: Integer;
begin
  Result := Length(FItems);
end;

procedure TFPGList.SetCapacity(NewCapacity: Integer);
begin
  if NewCapacity < FCount then raise EListError.Create('List capacity (' + IntToStr(NewCapacity) + ') exceeded.');
  SetLength(FItems, NewCapacity);
end;

procedure TFPGList.SetCount(NewCount: Integer);
begin
  if NewCount < FCount then DeleteRange(NewCount, FCount - 1);
  if NewCount > Length(FItems) then SetLength(FItems, NewCount);
  FCount := NewCount;
end;

function TFPGList.Get(Index: Integer): T;
begin
  CheckIndex(Index, FCount);
  Result := FItems[Index];
end;

procedure TFPGList.Put(Index: Integer; const Item: T);
begin
  Discard(Get(Index));
  FItems[Index] := Item;
end;

function TFPGList.GetFirst: T;
begin
  if FCount = 0 then Result := Default(T) else Result := FItems[0];
end;

function TFPGList.GetLast: T;
begin
  if FCount = 0 then Result := Default(T) else Result := FItems[FCount - 1];
end;

procedure TFPGList.SetFirst(const Item: T);
begin
  Put(0, Item);
end;

procedure TFPGList.SetLast(const Item: T);
begin
  Put(FCount - 1, Item);
end;

function TFPGList.Add(const Item: T): Integer;
begin
  Result := FCount;
  Insert(FCount, Item);
end;

procedure TFPGList.Insert(Index: Integer; const Item: T);
var I: Integer;
begin
  CheckIndex(Index, FCount + 1);
  if FCount = Length(FItems) then
    SetLength(FItems, FCount + 4 + 4 * Ord(FCount > 3) + 8 * Ord(FCount > 8) + FCount div 4 * Ord(FCount > 127));
  for I := FCount downto Index + 1 do FItems[I] := FItems[I - 1];
  FItems[Index] := Item;
  Inc(FCount);
end;

procedure TFPGList.AddList(Source: TFPGList);
var I: Integer;
begin
  for I := 0 to Source.FCount - 1 do Add(Source.Get(I));
end;

procedure TFPGList.Assign(Source: TFPGList);
begin
  Clear;
  AddList(Source);
end;

procedure TFPGList.Clear;
var I: Integer;
begin
  for I := 0 to FCount - 1 do Discard(FItems[I]);
  FCount := 0;
  FItems := nil;
end;

function TFPGList.TakeOut(Index: Integer): T;
var I: Integer;
begin
  Result := Get(Index);
  Dec(FCount);
  for I := Index to FCount - 1 do FItems[I] := FItems[I + 1];
  FItems[FCount] := Default(T);
end;

procedure TFPGList.Delete(Index: Integer);
begin
  Discard(TakeOut(Index));
end;

procedure TFPGList.DeleteRange(IndexFrom, IndexTo: Integer);
var I: Integer;
begin
  for I := IndexFrom to IndexTo do Delete(IndexFrom);
end;

procedure TFPGList.Exchange(Index1, Index2: Integer);
var Item: T;
begin
  Item := Get(Index1);
  FItems[Index1] := Get(Index2);
  FItems[Index2] := Item;
end;

function TFPGList.Extract(const Item: T): T;
begin
  if IndexOf(Item) < 0 then Result := Default(T) else Result := TakeOut(IndexOf(Item));
end;

function TFPGList.GetEnumerator: TFPGListEnumeratorSpec;
begin
  Result := TFPGListEnumeratorSpec.Create(Self, @Get);
end;

function TFPGList.IndexOf(const Item: T): Integer;
var I: Integer;
begin
  for I := 0 to FCount - 1 do if FItems[I] = Item then Exit(I);
  Result := -1;
end;

procedure TFPGList.Move(CurIndex, NewIndex: Integer);
begin
  CheckIndex(NewIndex, FCount);
  Insert(NewIndex, TakeOut(CurIndex));
end;

function TFPGList.Remove(const Item: T): Integer;
begin
  Result := IndexOf(Item);
  if Result >= 0 then Delete(Result);
end;

procedure TFPGList.Sort(Compare: TCompareFunc);
begin
  if FCount > 1 then SortRange(0, FCount - 1, Compare);
end;

// Hoare's quicksort around the middle item, which leaves equal items in the order that Free Pascal's build does.
procedure TFPGList.SortRange(Low, High: Integer; Compare: TCompareFunc);
var I, J: Integer; Pivot: T;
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

constructor TFPGObjectList.Create(AFreeObjects: Boolean);
begin
  FFreeObjects := AFreeObjects;
end;

procedure TFPGObjectList.Discard(const Item: T);
begin
  if FFreeObjects then Item.Free;
end;

end.
