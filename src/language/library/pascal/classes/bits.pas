// An array of bits that grows.
unit classes;
{$mode objfpc}{$H+}
interface
type
  EBitsError = class(Exception);
  TBits = class
  private
    FItems: array of Boolean;
    FCount: Integer;
    procedure SetBit(Bit: LongInt; Value: Boolean);
    procedure SetSize(Value: LongInt);
  public
    constructor Create(TheSize: LongInt = 0); virtual;
    procedure AndBits(BitSet: TBits);
    procedure OrBits(BitSet: TBits);
    procedure XorBits(BitSet: TBits);
    procedure Clear(Bit: LongInt);
    procedure ClearAll;
    function Get(Bit: LongInt): Boolean;
    procedure Grow(NBit: LongInt);
    function OpenBit: LongInt;
    procedure SetOn(Bit: LongInt);
    property Bits[Bit: LongInt]: Boolean read Get write SetBit; default;
    property Size: LongInt read FCount write SetSize;
  end;
implementation

constructor TBits.Create(TheSize: LongInt);
begin
  SetSize(TheSize);
end;

procedure TBits.SetSize(Value: LongInt);
begin
  SetLength(FItems, Value);
  FCount := Value;
end;

procedure TBits.Grow(NBit: LongInt);
begin
  if NBit > FCount then SetSize(NBit);
end;

procedure TBits.SetBit(Bit: LongInt; Value: Boolean);
begin
  if Bit < 0 then raise EBitsError.Create('Invalid bit index : ' + IntToStr(Bit));
  Grow(Bit + 1);
  FItems[Bit] := Value;
end;

function TBits.Get(Bit: LongInt): Boolean;
begin
  if (Bit < 0) or (Bit >= FCount) then raise EBitsError.Create('Invalid bit index : ' + IntToStr(Bit));
  Result := FItems[Bit];
end;

procedure TBits.SetOn(Bit: LongInt);
begin
  SetBit(Bit, True);
end;

procedure TBits.Clear(Bit: LongInt);
begin
  SetBit(Bit, False);
end;

procedure TBits.ClearAll;
begin
  FItems := nil;
  SetLength(FItems, FCount);
end;

function TBits.OpenBit: LongInt;
begin
  Result := 0;
  while (Result < FCount) and FItems[Result] do Inc(Result);
end;

procedure TBits.AndBits(BitSet: TBits);
var I: LongInt;
begin
  for I := 0 to FCount - 1 do FItems[I] := FItems[I] and (I < BitSet.FCount) and BitSet.FItems[I];
end;

procedure TBits.OrBits(BitSet: TBits);
var I: LongInt;
begin
  Grow(BitSet.FCount);
  for I := 0 to BitSet.FCount - 1 do FItems[I] := FItems[I] or BitSet.FItems[I];
end;

procedure TBits.XorBits(BitSet: TBits);
var I: LongInt;
begin
  Grow(BitSet.FCount);
  for I := 0 to BitSet.FCount - 1 do FItems[I] := FItems[I] xor BitSet.FItems[I];
end;

end.
