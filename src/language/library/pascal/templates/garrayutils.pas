// Sorting and shuffling, for anything that can be indexed.
unit garrayutils;
{$mode objfpc}{$H+}
interface
type
  generic TOrderingArrayUtils<TArr, TValue, TCompare> = class
  private
    class procedure SortRange(var Arr: TArr; Low, High: SizeInt);
  public
    class procedure Sort(var Arr: TArr; Size: SizeUInt);
  end;
implementation

class procedure TOrderingArrayUtils.SortRange(var Arr: TArr; Low, High: SizeInt);
var I, J: SizeInt; Pivot, Item: TValue;
begin
  I := Low;
  J := High;
  Pivot := Arr[(Low + High) div 2];
  repeat
    while TCompare.c(Arr[I], Pivot) do Inc(I);
    while TCompare.c(Pivot, Arr[J]) do Dec(J);
    if I > J then Break;
    Item := Arr[I];
    Arr[I] := Arr[J];
    Arr[J] := Item;
    Inc(I);
    Dec(J);
  until I > J;
  if Low < J then SortRange(Arr, Low, J);
  if I < High then SortRange(Arr, I, High);
end;

class procedure TOrderingArrayUtils.Sort(var Arr: TArr; Size: SizeUInt);
begin
  if Size > 1 then SortRange(Arr, 0, Size - 1);
end;

end.
