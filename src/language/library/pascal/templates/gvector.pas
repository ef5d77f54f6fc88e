// An array that grows at its end.
unit gvector;
{$mode objfpc}{$H+}
interface
type
  generic TVectorEnumerator<T> = class
  private
    FItems: specialize TArray<T>;
    FCount, FPosition: SizeInt;
    function GetCurrent: T;
  public
    function MoveNext: Boolean;
    property Current: T read GetCurrent;
  end;
  generic TVector<T> = class
  public type PT = ^T;
  private
    FItems: specialize TArray<T>;
    FCount: SizeInt;
    function GetValue(Position: SizeUInt): T;
    procedure SetValue(Position: SizeUInt; const Value: T);
    function GetMutable(Position: SizeUInt): PT;
  public
    function Size: SizeUInt;
    function IsEmpty: Boolean;
    procedure Clear;
    procedure PushBack(const Value: T);
    procedure PopBack;
    function Front: T;
    function Back: T;
    procedure Insert(Position: SizeUInt; const Value: T);
    procedure Erase(Position: SizeUInt);
    procedure Reserve(Num: SizeUInt);
    procedure Resize(Num: SizeUInt);
    function GetEnumerator: specialize TVectorEnumerator<T>;
    property Items[I: SizeUInt]: T read GetValue write SetValue; default;
    property Mutable[I: SizeUInt]: PT read GetMutable;
  end;
implementation

function TVectorEnumerator.GetCurrent: T;
begin
  Result := FItems[FPosition - 1];
end;

function TVectorEnumerator.MoveNext: Boolean;
begin
  Inc(FPosition);
  Result := FPosition <= FCount;
end;

function TVector.GetValue(Position: SizeUInt): T;
begin
  Result := FItems[Position];
end;

procedure TVector.SetValue(Position: SizeUInt; const Value: T);
begin
  FItems[Position] := Value;
end;

function TVector.GetMutable(Position: SizeUInt): PT;
begin
  Result := @FItems[Position];
end;

function TVector.Size: SizeUInt;
begin
  Result := FCount;
end;

function TVector.IsEmpty: Boolean;
begin
  Result := FCount = 0;
end;

procedure TVector.Clear;
begin
  FCount := 0;
end;

procedure TVector.PushBack(const Value: T);
begin
  Reserve(FCount + 1);
  FItems[FCount] := Value;
  Inc(FCount);
end;

procedure TVector.PopBack;
begin
  if FCount > 0 then Dec(FCount);
end;

function TVector.Front: T;
begin
  Result := FItems[0];
end;

function TVector.Back: T;
begin
  Result := FItems[FCount - 1];
end;

procedure TVector.Insert(Position: SizeUInt; const Value: T);
var I: SizeInt;
begin
  PushBack(Value);
  for I := FCount - 1 downto Position + 1 do FItems[I] := FItems[I - 1];
  FItems[Position] := Value;
end;

procedure TVector.Erase(Position: SizeUInt);
var I: SizeInt;
begin
  if Position >= FCount then Exit;
  Dec(FCount);
  for I := Position to FCount - 1 do FItems[I] := FItems[I + 1];
end;

procedure TVector.Reserve(Num: SizeUInt);
begin
  if Num > 2 * Length(FItems) then SetLength(FItems, Num)
  else if Num > Length(FItems) then SetLength(FItems, 2 * Length(FItems));
end;

procedure TVector.Resize(Num: SizeUInt);
begin
  Reserve(Num);
  FCount := Num;
end;

function TVector.GetEnumerator: specialize TVectorEnumerator<T>;
begin
  Result := specialize TVectorEnumerator<T>.Create;
  Result.FItems := FItems;
  Result.FCount := FCount;
end;

end.
