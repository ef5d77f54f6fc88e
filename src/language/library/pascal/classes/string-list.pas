// TStringList: strings in an array, sorted or not, each with an object.
unit classes;
{$mode objfpc}{$H+}
interface
type
  TStringList = class;
  TStringListSortCompare = function(List: TStringList; Index1, Index2: Integer): Integer;
  TStringList = class(TStrings)
  private
    FItems: array of string;
    FObjects: array of TObject;
    FCount: Integer;
    FSorted, FCaseSensitive, FOwnsObjects: Boolean;
    FDuplicates: TDuplicates;
    FOnChange, FOnChanging: TNotifyEvent;
    procedure CheckIndex(Index, Limit: Integer);
    procedure RefuseIfSorted;
    procedure ExchangeItems(Index1, Index2: Integer);
    procedure SortRange(Low, High: Integer; Compare: TStringListSortCompare);
    procedure SetSorted(Value: Boolean);
    procedure SetCaseSensitive(Value: Boolean);
    procedure DropAll;
  protected
    procedure Changed; virtual;
    procedure Changing; virtual;
    function Get(Index: Integer): string; override;
    function GetCount: Integer; override;
    function GetObject(Index: Integer): TObject; override;
    function GetCapacity: Integer;
    procedure SetCapacity(NewCapacity: Integer);
    procedure Put(Index: Integer; const S: string); override;
    procedure PutObject(Index: Integer; AObject: TObject); override;
    procedure SetUpdateState(Updating: Boolean); override;
    procedure InsertItem(Index: Integer; const S: string); virtual;
    function DoCompareText(const S1, S2: string): PtrInt; override;
  public
    destructor Destroy; override;
    function Add(const S: string): Integer; override;
    procedure Clear; override;
    procedure Delete(Index: Integer); override;
    procedure Exchange(Index1, Index2: Integer); override;
    function Find(const S: string; out Index: Integer): Boolean; virtual;
    function IndexOf(const S: string): Integer; override;
    procedure Insert(Index: Integer; const S: string); override;
    procedure Sort; virtual;
    procedure CustomSort(CompareFn: TStringListSortCompare); virtual;
    property Capacity: Integer read GetCapacity write SetCapacity;
    property CaseSensitive: Boolean read FCaseSensitive write SetCaseSensitive;
    property Duplicates: TDuplicates read FDuplicates write FDuplicates;
    property OnChange: TNotifyEvent read FOnChange write FOnChange;
    property OnChanging: TNotifyEvent read FOnChanging write FOnChanging;
    property OwnsObjects: Boolean read FOwnsObjects write FOwnsObjects;
    property Sorted: Boolean read FSorted write SetSorted;
  end;
implementation

destructor TStringList.Destroy;
begin
  DropAll;
  inherited Destroy;
end;

procedure TStringList.DropAll;
var I: Integer;
begin
  if FOwnsObjects then for I := 0 to FCount - 1 do FObjects[I].Free;
  FCount := 0;
  SetCapacity(0);
end;

procedure TStringList.CheckIndex(Index, Limit: Integer);
begin
  if (Index < 0) or (Index >= Limit) then
    raise EStringListError.Create('List index (' + IntToStr(Index) + ') out of bounds');
end;

procedure TStringList.RefuseIfSorted;
begin
  if FSorted then raise EStringListError.Create('Operation not allowed on sorted list');
end;

procedure TStringList.Changing;
begin
  if (FUpdateCount = 0) and Assigned(FOnChanging) then FOnChanging(Self);
end;

procedure TStringList.Changed;
begin
  if (FUpdateCount = 0) and Assigned(FOnChange) then FOnChange(Self);
  if (FUpdateCount = 0) and Assigned(__Tell) then __Tell(Self, ooChange, nil);
end;

procedure TStringList.SetUpdateState(Updating: Boolean);
begin
  if Updating then Changing else Changed;
end;

function TStringList.GetCount: Integer;
begin
  Result := FCount;
end;

function TStringList.GetCapacity: Integer;
begin
  Result := Length(FItems);
end;

procedure TStringList.SetCapacity(NewCapacity: Integer);
begin
  SetLength(FItems, NewCapacity);
  SetLength(FObjects, NewCapacity);
  if FCount > NewCapacity then FCount := NewCapacity;
end;

function TStringList.Get(Index: Integer): string;
begin
  CheckIndex(Index, FCount);
  Result := FItems[Index];
end;

function TStringList.GetObject(Index: Integer): TObject;
begin
  CheckIndex(Index, FCount);
  Result := FObjects[Index];
end;

procedure TStringList.Put(Index: Integer; const S: string);
begin
  RefuseIfSorted;
  CheckIndex(Index, FCount);
  Changing;
  FItems[Index] := S;
  Changed;
end;

procedure TStringList.PutObject(Index: Integer; AObject: TObject);
begin
  CheckIndex(Index, FCount);
  Changing;
  FObjects[Index] := AObject;
  Changed;
end;

function TStringList.DoCompareText(const S1, S2: string): PtrInt;
begin
  if FCaseSensitive then Result := CompareStr(S1, S2)
  else if FUseLocale then Result := AnsiCompareText(S1, S2)
  else Result := CompareText(S1, S2);
end;

procedure TStringList.InsertItem(Index: Integer; const S: string);
var I: Integer;
begin
  Changing;
  if FCount = Length(FItems) then
    if FCount = 0 then SetCapacity(4) else if FCount < 256 then SetCapacity(4 * FCount)
    else SetCapacity(FCount * 5 div 4);
  for I := FCount downto Index + 1 do
  begin
    FItems[I] := FItems[I - 1];
    FObjects[I] := FObjects[I - 1];
  end;
  FItems[Index] := S;
  FObjects[Index] := nil;
  Inc(FCount);
  Changed;
end;

function TStringList.Add(const S: string): Integer;
begin
  Result := FCount;
  if FSorted and Find(S, Result) then
  begin
    if FDuplicates = dupIgnore then Exit;
    if FDuplicates = dupError then raise EStringListError.Create('String list does not allow duplicates');
  end;
  InsertItem(Result, S);
end;

procedure TStringList.Insert(Index: Integer; const S: string);
begin
  RefuseIfSorted;
  CheckIndex(Index, FCount + 1);
  InsertItem(Index, S);
end;

procedure TStringList.Clear;
begin
  if FCount = 0 then Exit;
  Changing;
  DropAll;
  Changed;
end;

procedure TStringList.Delete(Index: Integer);
var I: Integer;
begin
  CheckIndex(Index, FCount);
  Changing;
  if FOwnsObjects then FObjects[Index].Free;
  Dec(FCount);
  for I := Index to FCount - 1 do
  begin
    FItems[I] := FItems[I + 1];
    FObjects[I] := FObjects[I + 1];
  end;
  Changed;
end;

procedure TStringList.ExchangeItems(Index1, Index2: Integer);
var S: string; Attached: TObject;
begin
  S := FItems[Index1];
  FItems[Index1] := FItems[Index2];
  FItems[Index2] := S;
  Attached := FObjects[Index1];
  FObjects[Index1] := FObjects[Index2];
  FObjects[Index2] := Attached;
end;

procedure TStringList.Exchange(Index1, Index2: Integer);
begin
  CheckIndex(Index1, FCount);
  CheckIndex(Index2, FCount);
  Changing;
  ExchangeItems(Index1, Index2);
  Changed;
end;

function TStringList.Find(const S: string; out Index: Integer): Boolean;
var High, Middle: Integer; Order: PtrInt;
begin
  if not FSorted then raise EListError.Create('Cannot use find on unsorted list');
  Result := False;
  Index := 0;
  High := FCount - 1;
  while Index <= High do
  begin
    Middle := (Index + High) div 2;
    Order := DoCompareText(S, FItems[Middle]);
    if Order > 0 then Index := Middle + 1 else High := Middle - 1;
    if Order = 0 then Result := True;
    if Result and (FDuplicates <> dupAccept) then Index := Middle;
  end;
end;

function TStringList.IndexOf(const S: string): Integer;
begin
  if not FSorted then Result := inherited IndexOf(S) else if not Find(S, Result) then Result := -1;
end;

procedure TStringList.SetSorted(Value: Boolean);
begin
  if Value and not FSorted then Sort;
  FSorted := Value;
end;

procedure TStringList.SetCaseSensitive(Value: Boolean);
begin
  if Value = FCaseSensitive then Exit;
  FCaseSensitive := Value;
  if not FSorted then Exit;
  FSorted := False;
  SetSorted(True);
end;

function CompareListedStrings(List: TStringList; Index1, Index2: Integer): Integer;
begin
  Result := List.DoCompareText(List.FItems[Index1], List.FItems[Index2]);
end;

procedure TStringList.Sort;
begin
  CustomSort(@CompareListedStrings);
end;

procedure TStringList.CustomSort(CompareFn: TStringListSortCompare);
begin
  if FSorted or (FCount < 2) then Exit;
  Changing;
  SortRange(0, FCount - 1, CompareFn);
  Changed;
end;

// Free Pascal's build draws each pivot with Random. That shows in the order of equal strings, and in later draws.
procedure TStringList.SortRange(Low, High: Integer; Compare: TStringListSortCompare);
var Left, Right, Pivot: Integer;
begin
  if (High = Low + 1) and (Compare(Self, Low, High) > 0) then ExchangeItems(Low, High);
  if High <= Low + 1 then Exit;
  Left := Low;
  Right := High;
  Pivot := Low + Random(Int64(High - Low));
  while Left < Right do
  begin
    while (Left < Pivot) and (Compare(Self, Left, Pivot) <= 0) do Inc(Left);
    while (Right > Pivot) and (Compare(Self, Right, Pivot) > 0) do Dec(Right);
    ExchangeItems(Left, Right);
    if Pivot = Left then Pivot := Right else if Pivot = Right then Pivot := Left;
  end;
  SortRange(Low, Pivot - 1, Compare);
  SortRange(Pivot + 1, High, Compare);
end;

end.
