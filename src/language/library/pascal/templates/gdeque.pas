// A queue with two ends, in an array that is used as a ring.
unit gdeque;
{$mode objfpc}{$H+}
interface
type
  generic TDeque<T> = class
  public type PT = ^T;
  private
    FItems: array of T;
    FHead, FCount: SizeInt;
    function SlotOf(Position: SizeInt): SizeInt;
    procedure MakeRoom;
    function GetValue(Position: SizeUInt): T;
    procedure SetValue(Position: SizeUInt; Value: T);
    function GetMutable(Position: SizeUInt): PT;
  public
    function Size: SizeUInt;
    function IsEmpty: Boolean;
    procedure Clear;
    procedure PushBack(Value: T);
    procedure PushFront(Value: T);
    procedure PopBack;
    procedure PopFront;
    function Front: T;
    function Back: T;
    procedure Insert(Position: SizeUInt; Value: T);
    procedure Erase(Position: SizeUInt);
    property Items[I: SizeUInt]: T read GetValue write SetValue; default;
    property Mutable[I: SizeUInt]: PT read GetMutable;
  end;
implementation

function TDeque.SlotOf(Position: SizeInt): SizeInt;
begin
  Result := (FHead + Position) and High(FItems);
end;

procedure TDeque.MakeRoom;
var I: SizeInt;
begin
  if FCount < Length(FItems) then Exit;
  if FCount = 0 then SetLength(FItems, 1) else SetLength(FItems, 2 * FCount);
  for I := 0 to FHead - 1 do FItems[FCount + I] := FItems[I];
end;

function TDeque.GetValue(Position: SizeUInt): T;
begin
  Result := FItems[SlotOf(Position)];
end;

procedure TDeque.SetValue(Position: SizeUInt; Value: T);
begin
  FItems[SlotOf(Position)] := Value;
end;

function TDeque.GetMutable(Position: SizeUInt): PT;
begin
  Result := @FItems[SlotOf(Position)];
end;

function TDeque.Size: SizeUInt;
begin
  Result := FCount;
end;

function TDeque.IsEmpty: Boolean;
begin
  Result := FCount = 0;
end;

procedure TDeque.Clear;
begin
  FCount := 0;
end;

procedure TDeque.PushBack(Value: T);
begin
  MakeRoom;
  SetValue(FCount, Value);
  Inc(FCount);
end;

procedure TDeque.PushFront(Value: T);
begin
  MakeRoom;
  FHead := SlotOf(-1);
  FItems[FHead] := Value;
  Inc(FCount);
end;

procedure TDeque.PopBack;
begin
  if FCount > 0 then Dec(FCount);
end;

procedure TDeque.PopFront;
begin
  if FCount = 0 then Exit;
  FHead := SlotOf(1);
  Dec(FCount);
end;

function TDeque.Front: T;
begin
  Result := GetValue(0);
end;

function TDeque.Back: T;
begin
  Result := GetValue(FCount - 1);
end;

procedure TDeque.Insert(Position: SizeUInt; Value: T);
var I: SizeInt;
begin
  PushBack(Value);
  for I := FCount - 1 downto Position + 1 do SetValue(I, GetValue(I - 1));
  SetValue(Position, Value);
end;

procedure TDeque.Erase(Position: SizeUInt);
var I: SizeInt;
begin
  for I := Position to FCount - 2 do SetValue(I, GetValue(I + 1));
  if Position < FCount then PopBack;
end;

end.
