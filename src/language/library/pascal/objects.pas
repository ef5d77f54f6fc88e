// Turbo Pascal's base object, and its collections.
unit objects;
{$mode objfpc}{$H-}{$modeswitch nestedprocvars}
interface
const
  coIndexError = -1;
  coOverflow = -2;
  MaxCollectionSize = 32 * 1024 * 1024;
type
  Sw_Integer = LongInt;
  Sw_Word = Cardinal;
  PString = ^ShortString;
  FNameStr = string;
  WordRec = packed record Lo, Hi: Byte end;
  LongRec = packed record Lo, Hi: Word end;
  TItemList = array[0..MaxCollectionSize - 1] of Pointer;
  PItemList = ^TItemList;
  TPoint = object
    X, Y: Sw_Integer;
  end;
  PPoint = ^TPoint;
  TRect = object
    A, B: TPoint;
    procedure Assign(XA, YA, XB, YB: Sw_Integer);
    procedure Copy(R: TRect);
    procedure Move(DX, DY: Sw_Integer);
    procedure Grow(DX, DY: Sw_Integer);
    procedure Intersect(R: TRect);
    procedure Union(R: TRect);
    function Empty: Boolean;
    function Equals(R: TRect): Boolean;
    function Contains(P: TPoint): Boolean;
  end;
  PRect = ^TRect;
  PObject = ^TObject;
  TObject = object
    constructor Init;
    destructor Done; virtual;
    procedure Free;
  end;
  __ItemAction = procedure(Item: Pointer) is nested;
  __ItemTest = function(Item: Pointer): Boolean is nested;
  PCollection = ^TCollection;
  TCollection = object(TObject)
    Items: PItemList;
    Count, Limit, Delta: Sw_Integer;
    constructor Init(ALimit, ADelta: Sw_Integer);
    destructor Done; virtual;
    procedure Error(Code, Info: Integer); virtual;
    function HasIndex(Index: Sw_Integer): Boolean;
    procedure SetLimit(ALimit: Sw_Integer); virtual;
    function At(Index: Sw_Integer): Pointer;
    procedure AtPut(Index: Sw_Integer; Item: Pointer);
    procedure AtInsert(Index: Sw_Integer; Item: Pointer);
    procedure AtDelete(Index: Sw_Integer);
    procedure AtFree(Index: Sw_Integer);
    function IndexOf(Item: Pointer): Sw_Integer; virtual;
    procedure Insert(Item: Pointer); virtual;
    procedure Delete(Item: Pointer);
    procedure DeleteAll;
    procedure Free(Item: Pointer);
    procedure FreeItem(Item: Pointer); virtual;
    procedure FreeAll;
    procedure Pack;
    procedure ForEach(Action: __ItemAction);
    function FirstThat(Test: __ItemTest): Pointer;
    function LastThat(Test: __ItemTest): Pointer;
  end;
  PSortedCollection = ^TSortedCollection;
  TSortedCollection = object(TCollection)
    Duplicates: Boolean;
    function KeyOf(Item: Pointer): Pointer; virtual;
    function Compare(Key1, Key2: Pointer): Sw_Integer; virtual;
    function Search(Key: Pointer; var Index: Sw_Integer): Boolean; virtual;
    function IndexOf(Item: Pointer): Sw_Integer; virtual;
    procedure Insert(Item: Pointer); virtual;
  end;
  PStringCollection = ^TStringCollection;
  TStringCollection = object(TSortedCollection)
    function Compare(Key1, Key2: Pointer): Sw_Integer; virtual;
    procedure FreeItem(Item: Pointer); virtual;
  end;
function NewStr(const S: string): PString;
procedure DisposeStr(P: PString);
implementation

procedure TRect.Assign(XA, YA, XB, YB: Sw_Integer);
begin
  A.X := XA;
  A.Y := YA;
  B.X := XB;
  B.Y := YB;
end;

procedure TRect.Copy(R: TRect);
begin
  Assign(R.A.X, R.A.Y, R.B.X, R.B.Y);
end;

procedure TRect.Move(DX, DY: Sw_Integer);
begin
  Assign(A.X + DX, A.Y + DY, B.X + DX, B.Y + DY);
end;

procedure TRect.Grow(DX, DY: Sw_Integer);
begin
  Assign(A.X - DX, A.Y - DY, B.X + DX, B.Y + DY);
  if Empty then Assign(0, 0, 0, 0);
end;

procedure TRect.Intersect(R: TRect);
begin
  if R.A.X > A.X then A.X := R.A.X;
  if R.A.Y > A.Y then A.Y := R.A.Y;
  if R.B.X < B.X then B.X := R.B.X;
  if R.B.Y < B.Y then B.Y := R.B.Y;
  if Empty then Assign(0, 0, 0, 0);
end;

procedure TRect.Union(R: TRect);
begin
  if R.A.X < A.X then A.X := R.A.X;
  if R.A.Y < A.Y then A.Y := R.A.Y;
  if R.B.X > B.X then B.X := R.B.X;
  if R.B.Y > B.Y then B.Y := R.B.Y;
end;

function TRect.Empty: Boolean;
begin
  Result := (A.X >= B.X) or (A.Y >= B.Y);
end;

function TRect.Equals(R: TRect): Boolean;
begin
  Result := (A.X = R.A.X) and (A.Y = R.A.Y) and (B.X = R.B.X) and (B.Y = R.B.Y);
end;

function TRect.Contains(P: TPoint): Boolean;
begin
  Result := (P.X >= A.X) and (P.X < B.X) and (P.Y >= A.Y) and (P.Y < B.Y);
end;

// As in Turbo Pascal, it clears the fields of every descendant.
constructor TObject.Init;
begin
  FillChar(PByte(@Self)[SizeOf(TObject)], SizeOf(Self) - SizeOf(TObject), 0);
end;

destructor TObject.Done;
begin
end;

procedure TObject.Free;
begin
  Dispose(PObject(@Self), Done);
end;

constructor TCollection.Init(ALimit, ADelta: Sw_Integer);
begin
  inherited Init;
  Delta := ADelta;
  SetLimit(ALimit);
end;

destructor TCollection.Done;
begin
  FreeAll;
  SetLimit(0);
end;

procedure TCollection.Error(Code, Info: Integer);
begin
  RunError(212 - Code);
end;

function TCollection.HasIndex(Index: Sw_Integer): Boolean;
begin
  Result := (Index >= 0) and (Index < Count);
  if not Result then Error(coIndexError, Index);
end;

procedure TCollection.SetLimit(ALimit: Sw_Integer);
var Old: PItemList; I: Sw_Integer;
begin
  if ALimit < Count then ALimit := Count;
  Old := Items;
  Items := nil;
  if ALimit > 0 then GetMem(Items, ALimit * SizeOf(Pointer));
  for I := 0 to Count - 1 do Items^[I] := Old^[I];
  if Old <> nil then FreeMem(Old);
  Limit := ALimit;
end;

function TCollection.At(Index: Sw_Integer): Pointer;
begin
  if HasIndex(Index) then Result := Items^[Index] else Result := nil;
end;

procedure TCollection.AtPut(Index: Sw_Integer; Item: Pointer);
begin
  if HasIndex(Index) then Items^[Index] := Item;
end;

procedure TCollection.AtInsert(Index: Sw_Integer; Item: Pointer);
var I: Sw_Integer;
begin
  if (Index <> Count) and not HasIndex(Index) then Exit;
  if Count = Limit then SetLimit(Limit + Delta);
  if Count = Limit then
  begin
    Error(coOverflow, Index);
    Exit;
  end;
  for I := Count downto Index + 1 do Items^[I] := Items^[I - 1];
  Items^[Index] := Item;
  Inc(Count);
end;

procedure TCollection.AtDelete(Index: Sw_Integer);
var I: Sw_Integer;
begin
  if not HasIndex(Index) then Exit;
  Dec(Count);
  for I := Index to Count - 1 do Items^[I] := Items^[I + 1];
end;

procedure TCollection.AtFree(Index: Sw_Integer);
var Item: Pointer;
begin
  Item := At(Index);
  AtDelete(Index);
  FreeItem(Item);
end;

function TCollection.IndexOf(Item: Pointer): Sw_Integer;
var I: Sw_Integer;
begin
  for I := 0 to Count - 1 do if Items^[I] = Item then Exit(I);
  Result := -1;
end;

procedure TCollection.Insert(Item: Pointer);
begin
  AtInsert(Count, Item);
end;

procedure TCollection.Delete(Item: Pointer);
begin
  AtDelete(IndexOf(Item));
end;

procedure TCollection.DeleteAll;
begin
  Count := 0;
end;

procedure TCollection.Free(Item: Pointer);
begin
  AtFree(IndexOf(Item));
end;

procedure TCollection.FreeItem(Item: Pointer);
begin
  if Item <> nil then Dispose(PObject(Item), Done);
end;

procedure TCollection.FreeAll;
var I: Sw_Integer;
begin
  for I := Count - 1 downto 0 do FreeItem(At(I));
  Count := 0;
end;

procedure TCollection.Pack;
var I: Sw_Integer;
begin
  for I := Count - 1 downto 0 do if Items^[I] = nil then AtDelete(I);
end;

procedure TCollection.ForEach(Action: __ItemAction);
var I: Sw_Integer;
begin
  for I := 0 to Count - 1 do Action(Items^[I]);
end;

function TCollection.FirstThat(Test: __ItemTest): Pointer;
var I: Sw_Integer;
begin
  for I := 0 to Count - 1 do if Test(Items^[I]) then Exit(Items^[I]);
  Result := nil;
end;

function TCollection.LastThat(Test: __ItemTest): Pointer;
var I: Sw_Integer;
begin
  for I := Count - 1 downto 0 do if Test(Items^[I]) then Exit(Items^[I]);
  Result := nil;
end;

function TSortedCollection.KeyOf(Item: Pointer): Pointer;
begin
  Result := Item;
end;

function TSortedCollection.Compare(Key1, Key2: Pointer): Sw_Integer;
begin
  Result := 0;
  RunError(211);
end;

function TSortedCollection.Search(Key: Pointer; var Index: Sw_Integer): Boolean;
var High, Middle, Side: Sw_Integer;
begin
  Result := False;
  Index := 0;
  High := Count - 1;
  while Index <= High do
  begin
    Middle := (Index + High) div 2;
    Side := Compare(KeyOf(Items^[Middle]), Key);
    if Side < 0 then Index := Middle + 1 else High := Middle - 1;
    if Side = 0 then Result := True;
    if Result and not Duplicates then Index := Middle;
  end;
end;

function TSortedCollection.IndexOf(Item: Pointer): Sw_Integer;
begin
  Result := 0;
  if not Search(KeyOf(Item), Result) then Exit(-1);
  while Duplicates and (Result < Count) and (Items^[Result] <> Item) do Inc(Result);
  if Result = Count then Result := -1;
end;

procedure TSortedCollection.Insert(Item: Pointer);
var Index: Sw_Integer;
begin
  Index := 0;
  if not Search(KeyOf(Item), Index) or Duplicates then AtInsert(Index, Item);
end;

function TStringCollection.Compare(Key1, Key2: Pointer): Sw_Integer;
begin
  Result := Ord(PString(Key1)^ > PString(Key2)^) - Ord(PString(Key1)^ < PString(Key2)^);
end;

procedure TStringCollection.FreeItem(Item: Pointer);
begin
  DisposeStr(Item);
end;

function NewStr(const S: string): PString;
begin
  if S = '' then Exit(nil);
  New(Result);
  Result^ := S;
end;

procedure DisposeStr(P: PString);
begin
  if P <> nil then Dispose(P);
end;

end.
