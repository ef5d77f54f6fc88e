// Maps as lists of keys and values, in the order of adding unless they are sorted.
unit fgl;
{$mode objfpc}{$H+}
interface
type
  generic TFPGMap<TKey, TData> = class(TFPSList)
  public type TKeyCompareFunc = function(const Key1, Key2: TKey): Integer;
  public type TDataCompareFunc = function(const Data1, Data2: TData): Integer;
  private
    FKeys: array of TKey;
    FValues: array of TData;
    FSorted: Boolean;
    FDuplicates: TDuplicates;
    FOnKeyCompare: TKeyCompareFunc;
    FOnDataCompare: TDataCompareFunc;
    function Order(const Key1, Key2: TKey): Integer;
    procedure PutIn(Index: Integer; const AKey: TKey; const AData: TData);
    procedure RefuseIfSorted;
    function GetKey(Index: Integer): TKey;
    procedure PutKey(Index: Integer; const AKey: TKey);
    function GetData(Index: Integer): TData;
    procedure PutData(Index: Integer; const AData: TData);
    function GetKeyData(const AKey: TKey): TData;
    procedure SetSorted(Value: Boolean);
    procedure SortRange(Low, High: Integer);
  protected
    procedure Discard(const AData: TData); virtual;
  public
    destructor Destroy; override;
    function Add(const AKey: TKey; const AData: TData): Integer; overload;
    function Add(const AKey: TKey): Integer; overload;
    procedure AddOrSetData(const AKey: TKey; const AData: TData);
    procedure Clear;
    procedure Delete(Index: Integer);
    procedure Exchange(Index1, Index2: Integer);
    function Find(const AKey: TKey; out Index: Integer): Boolean;
    function IndexOf(const AKey: TKey): Integer;
    function IndexOfData(const AData: TData): Integer;
    procedure InsertKeyData(Index: Integer; const AKey: TKey; const AData: TData);
    function Remove(const AKey: TKey): Integer;
    procedure Sort;
    function TryGetData(const AKey: TKey; out AData: TData): Boolean;
    property Count: Integer read FCount;
    property Data[Index: Integer]: TData read GetData write PutData;
    property Duplicates: TDuplicates read FDuplicates write FDuplicates;
    property KeyData[const AKey: TKey]: TData read GetKeyData write AddOrSetData; default;
    property Keys[Index: Integer]: TKey read GetKey write PutKey;
    property OnCompare: TKeyCompareFunc read FOnKeyCompare write FOnKeyCompare;
    property OnKeyCompare: TKeyCompareFunc read FOnKeyCompare write FOnKeyCompare;
    property OnDataCompare: TDataCompareFunc read FOnDataCompare write FOnDataCompare;
    property Sorted: Boolean read FSorted write SetSorted;
  end;
  generic TFPGMapObject<TKey, TData> = class(specialize TFPGMap<TKey, TData>)
  private
    FFreeObjects: Boolean;
  protected
    procedure Discard(const AData: TData); override;
  public
    constructor Create(AFreeObjects: Boolean = True);
  end;
  generic TFPGMapInterfacedObjectData<TKey, TData> = class(specialize TFPGMap<TKey, TData>);
implementation

destructor TFPGMap.Destroy;
begin
  Clear;
  inherited Destroy;
end;

procedure TFPGMap.Discard(const AData: TData);
begin
end;

function TFPGMap.Order(const Key1, Key2: TKey): Integer;
begin
  if Assigned(FOnKeyCompare) then Result := FOnKeyCompare(Key1, Key2)
  else if Key1 < Key2 then Result := -1
  else Result := Ord(Key1 > Key2);
end;

procedure TFPGMap.RefuseIfSorted;
begin
  if FSorted then raise EListError.Create('Operation not allowed on sorted list');
end;

procedure TFPGMap.PutIn(Index: Integer; const AKey: TKey; const AData: TData);
var I: Integer;
begin
  CheckIndex(Index, FCount + 1);
  if FCount = Length(FKeys) then
  begin
    SetLength(FKeys, 2 * FCount + 4);
    SetLength(FValues, 2 * FCount + 4);
  end;
  for I := FCount downto Index + 1 do
  begin
    FKeys[I] := FKeys[I - 1];
    FValues[I] := FValues[I - 1];
  end;
  FKeys[Index] := AKey;
  FValues[Index] := AData;
  Inc(FCount);
end;

function TFPGMap.Add(const AKey: TKey): Integer;
begin
  Result := FCount;
  if FSorted and Find(AKey, Result) then
  begin
    if FDuplicates = dupIgnore then Exit;
    if FDuplicates = dupError then raise EListError.Create('Duplicates not allowed in this list ($0)');
  end;
  PutIn(Result, AKey, Default(TData));
end;

function TFPGMap.Add(const AKey: TKey; const AData: TData): Integer;
begin
  Result := Add(AKey);
  PutData(Result, AData);
end;

procedure TFPGMap.InsertKeyData(Index: Integer; const AKey: TKey; const AData: TData);
begin
  RefuseIfSorted;
  PutIn(Index, AKey, AData);
end;

procedure TFPGMap.AddOrSetData(const AKey: TKey; const AData: TData);
var Index: Integer;
begin
  Index := IndexOf(AKey);
  if Index < 0 then Add(AKey, AData) else PutData(Index, AData);
end;

function TFPGMap.GetKey(Index: Integer): TKey;
begin
  CheckIndex(Index, FCount);
  Result := FKeys[Index];
end;

procedure TFPGMap.PutKey(Index: Integer; const AKey: TKey);
begin
  RefuseIfSorted;
  CheckIndex(Index, FCount);
  FKeys[Index] := AKey;
end;

function TFPGMap.GetData(Index: Integer): TData;
begin
  CheckIndex(Index, FCount);
  Result := FValues[Index];
end;

procedure TFPGMap.PutData(Index: Integer; const AData: TData);
begin
  Discard(GetData(Index));
  FValues[Index] := AData;
end;

function TFPGMap.GetKeyData(const AKey: TKey): TData;
begin
  if not TryGetData(AKey, Result) then raise EListError.Create('Map key (address $0) does not exist');
end;

function TFPGMap.TryGetData(const AKey: TKey; out AData: TData): Boolean;
var Index: Integer;
begin
  Index := IndexOf(AKey);
  Result := Index >= 0;
  if Result then AData := FValues[Index] else AData := Default(TData);
end;

procedure TFPGMap.Clear;
var I: Integer;
begin
  for I := 0 to FCount - 1 do Discard(FValues[I]);
  FCount := 0;
  FKeys := nil;
  FValues := nil;
end;

procedure TFPGMap.Delete(Index: Integer);
var I: Integer;
begin
  PutData(Index, Default(TData));
  Dec(FCount);
  for I := Index to FCount - 1 do Exchange(I, I + 1);
end;

procedure TFPGMap.Exchange(Index1, Index2: Integer);
var Key: TKey; Value: TData;
begin
  Key := FKeys[Index1];
  FKeys[Index1] := FKeys[Index2];
  FKeys[Index2] := Key;
  Value := FValues[Index1];
  FValues[Index1] := FValues[Index2];
  FValues[Index2] := Value;
end;

function TFPGMap.Find(const AKey: TKey; out Index: Integer): Boolean;
var High, Middle, Side: Integer;
begin
  if not FSorted then raise EListError.Create('Cannot use find on unsorted list');
  Result := False;
  Index := 0;
  High := FCount - 1;
  while Index <= High do
  begin
    Middle := (Index + High) div 2;
    Side := Order(FKeys[Middle], AKey);
    if Side < 0 then Index := Middle + 1 else High := Middle - 1;
    if Side = 0 then Result := True;
    if Result and (FDuplicates <> dupAccept) then Index := Middle;
  end;
end;

function TFPGMap.IndexOf(const AKey: TKey): Integer;
var I: Integer;
begin
  if FSorted and Find(AKey, Result) then Exit;
  if not FSorted then for I := 0 to FCount - 1 do if Order(FKeys[I], AKey) = 0 then Exit(I);
  Result := -1;
end;

function TFPGMap.IndexOfData(const AData: TData): Integer;
var I: Integer;
begin
  for I := 0 to FCount - 1 do
    if Assigned(FOnDataCompare) then
    begin
      if FOnDataCompare(FValues[I], AData) = 0 then Exit(I);
    end
    else if __Compare(FValues[I], AData) = 0 then Exit(I);
  Result := -1;
end;

function TFPGMap.Remove(const AKey: TKey): Integer;
begin
  Result := IndexOf(AKey);
  if Result >= 0 then Delete(Result);
end;

procedure TFPGMap.SetSorted(Value: Boolean);
begin
  if Value and not FSorted then Sort;
  FSorted := Value;
end;

procedure TFPGMap.Sort;
begin
  if FCount > 1 then SortRange(0, FCount - 1);
end;

procedure TFPGMap.SortRange(Low, High: Integer);
var I, J: Integer; Pivot: TKey;
begin
  I := Low;
  J := High;
  Pivot := FKeys[(Low + High) div 2];
  repeat
    while Order(Pivot, GetKey(I)) > 0 do Inc(I);
    while Order(Pivot, GetKey(J)) < 0 do Dec(J);
    if I > J then Break;
    Exchange(I, J);
    Inc(I);
    Dec(J);
  until I > J;
  if Low < J then SortRange(Low, J);
  if I < High then SortRange(I, High);
end;

constructor TFPGMapObject.Create(AFreeObjects: Boolean);
begin
  FFreeObjects := AFreeObjects;
end;

procedure TFPGMapObject.Discard(const AData: TData);
begin
  if FFreeObjects then AData.Free;
end;

end.
