// A collection, which makes and owns its items.
unit classes;
{$mode objfpc}{$H+}
interface
type
  TCollection = class;
  TCollectionNotification = (cnAdded, cnExtracting, cnDeleting);
  TCollectionItem = class(TPersistent)
  private
    FCollection: TCollection;
    FID: Integer;
    function GetIndex: Integer;
  protected
    procedure SetCollection(Value: TCollection); virtual;
    procedure Changed(AllItems: Boolean);
    function GetOwner: TPersistent; override;
    function GetDisplayName: string; virtual;
    procedure SetIndex(Value: Integer); virtual;
  public
    constructor Create(ACollection: TCollection); virtual;
    destructor Destroy; override;
    property Collection: TCollection read FCollection write SetCollection;
    property DisplayName: string read GetDisplayName;
    property ID: Integer read FID;
    property Index: Integer read GetIndex write SetIndex;
  end;
  TCollectionItemClass = class of TCollectionItem;
  TCollectionSortCompare = function(Item1, Item2: TCollectionItem): Integer;
  TCollectionEnumerator = class(TListEnumerator)
  public
    function GetCurrent: TCollectionItem;
    property Current: TCollectionItem read GetCurrent;
  end;
  TCollection = class(TPersistent)
  private
    FContents: TFPList;
    FItemClass: TCollectionItemClass;
    FNextID, FUpdateCount: Integer;
    FIsEnding: Boolean;
    function GetCount: Integer;
  protected
    procedure Changed;
    function GetItem(Index: Integer): TCollectionItem;
    procedure SetItem(Index: Integer; Value: TCollectionItem);
    procedure Update(Item: TCollectionItem); virtual;
    procedure Notify(Item: TCollectionItem; Action: TCollectionNotification); virtual;
  public
    constructor Create(AItemClass: TCollectionItemClass);
    destructor Destroy; override;
    function Owner: TPersistent;
    function Add: TCollectionItem;
    procedure Assign(Source: TPersistent); override;
    procedure BeginUpdate; virtual;
    procedure EndUpdate; virtual;
    procedure Clear;
    procedure Delete(Index: Integer);
    procedure Exchange(Index1, Index2: Integer);
    function FindItemID(ID: Integer): TCollectionItem;
    function GetEnumerator: TCollectionEnumerator;
    function Insert(Index: Integer): TCollectionItem;
    procedure Move(Index1, Index2: Integer);
    procedure Sort(Compare: TCollectionSortCompare);
    property Count: Integer read GetCount;
    property ItemClass: TCollectionItemClass read FItemClass;
    property Items[Index: Integer]: TCollectionItem read GetItem write SetItem;
  end;
  TOwnedCollection = class(TCollection)
  private
    FOwner: TPersistent;
  protected
    function GetOwner: TPersistent; override;
  public
    constructor Create(AOwner: TPersistent; AItemClass: TCollectionItemClass);
  end;
implementation

constructor TCollectionItem.Create(ACollection: TCollection);
begin
  SetCollection(ACollection);
end;

destructor TCollectionItem.Destroy;
begin
  SetCollection(nil);
  inherited Destroy;
end;

procedure TCollectionItem.SetCollection(Value: TCollection);
var Old: TCollection;
begin
  Old := FCollection;
  if Value = Old then Exit;
  if Old <> nil then
  begin
    Old.Notify(Self, cnExtracting);
    Old.FContents.Remove(Self);
    FCollection := nil;
    Old.Changed;
  end;
  if Value = nil then Exit;
  FCollection := Value;
  Value.FContents.Add(Self);
  FID := Value.FNextID;
  Inc(Value.FNextID);
  Value.Notify(Self, cnAdded);
  Value.Changed;
end;

procedure TCollectionItem.Changed(AllItems: Boolean);
begin
  if (FCollection = nil) or (FCollection.FUpdateCount > 0) then Exit;
  if AllItems then FCollection.Update(nil) else FCollection.Update(Self);
end;

function TCollectionItem.GetOwner: TPersistent;
begin
  Result := FCollection;
end;

function TCollectionItem.GetDisplayName: string;
begin
  Result := ClassName;
end;

function TCollectionItem.GetIndex: Integer;
begin
  if FCollection = nil then Result := -1 else Result := FCollection.FContents.IndexOf(Self);
end;

procedure TCollectionItem.SetIndex(Value: Integer);
begin
  if (FCollection = nil) or (Value = GetIndex) then Exit;
  FCollection.FContents.Move(GetIndex, Value);
  Changed(True);
end;

function TCollectionEnumerator.GetCurrent: TCollectionItem;
begin
  Result := TCollectionItem(inherited GetCurrent);
end;

constructor TCollection.Create(AItemClass: TCollectionItemClass);
begin
  FItemClass := AItemClass;
  FContents := TFPList.Create;
end;

destructor TCollection.Destroy;
begin
  FUpdateCount := 1;
  FIsEnding := True;
  Clear;
  FContents.Free;
  inherited Destroy;
end;

function TCollection.GetCount: Integer;
begin
  Result := FContents.Count;
end;

procedure TCollection.Changed;
begin
  if FUpdateCount = 0 then Update(nil);
end;

procedure TCollection.Update(Item: TCollectionItem);
begin
  if Assigned(__Tell) then __Tell(Self, ooChange, Item);
end;

procedure TCollection.Notify(Item: TCollectionItem; Action: TCollectionNotification);
begin
  if FIsEnding or not Assigned(__Tell) then Exit;
  if Action = cnAdded then __Tell(Self, ooAddItem, Item) else __Tell(Self, ooDeleteItem, Item);
end;

function TCollection.GetItem(Index: Integer): TCollectionItem;
begin
  Result := TCollectionItem(FContents[Index]);
end;

procedure TCollection.SetItem(Index: Integer; Value: TCollectionItem);
begin
  GetItem(Index).Assign(Value);
end;

function TCollection.Owner: TPersistent;
begin
  Result := GetOwner;
end;

function TCollection.Add: TCollectionItem;
begin
  Result := FItemClass.Create(Self);
end;

function TCollection.Insert(Index: Integer): TCollectionItem;
begin
  Result := Add;
  Result.SetIndex(Index);
end;

procedure TCollection.Assign(Source: TPersistent);
var I: Integer;
begin
  if Source is TCollection then
  begin
    Clear;
    for I := 0 to TCollection(Source).Count - 1 do Add.Assign(TCollection(Source).GetItem(I));
  end
  else inherited Assign(Source);
end;

procedure TCollection.BeginUpdate;
begin
  Inc(FUpdateCount);
end;

procedure TCollection.EndUpdate;
begin
  if FUpdateCount > 0 then Dec(FUpdateCount);
  Changed;
end;

procedure TCollection.Clear;
begin
  if Count = 0 then Exit;
  BeginUpdate;
  while Count > 0 do GetItem(Count - 1).Free;
  EndUpdate;
end;

procedure TCollection.Delete(Index: Integer);
begin
  Notify(GetItem(Index), cnDeleting);
  GetItem(Index).Free;
end;

procedure TCollection.Exchange(Index1, Index2: Integer);
begin
  FContents.Exchange(Index1, Index2);
end;

function TCollection.FindItemID(ID: Integer): TCollectionItem;
var I: Integer;
begin
  for I := 0 to Count - 1 do if GetItem(I).FID = ID then Exit(GetItem(I));
  Result := nil;
end;

function TCollection.GetEnumerator: TCollectionEnumerator;
begin
  Result := TCollectionEnumerator.Create(FContents);
end;

procedure TCollection.Sort(Compare: TCollectionSortCompare);
begin
  FContents.Sort(TListSortCompare(Compare));
  Changed;
end;

constructor TOwnedCollection.Create(AOwner: TPersistent; AItemClass: TCollectionItemClass);
begin
  FOwner := AOwner;
  inherited Create(AItemClass);
end;

function TOwnedCollection.GetOwner: TPersistent;
begin
  Result := FOwner;
end;

procedure TCollection.Move(Index1, Index2: Integer);
begin
  GetItem(Index1).SetIndex(Index2);
end;

end.
