// A binary heap, with the greatest item on top.
unit gpriorityqueue;
{$mode objfpc}{$H+}
interface
uses gvector;
type
  generic TPriorityQueue<T, TCompare> = class(specialize TVector<T>)
  private
    procedure Swap(I, J: SizeInt);
  public
    function Top: T;
    procedure Push(Value: T);
    procedure Pop;
  end;
implementation

procedure TPriorityQueue.Swap(I, J: SizeInt);
var Item: T;
begin
  Item := Items[I];
  Items[I] := Items[J];
  Items[J] := Item;
end;

function TPriorityQueue.Top: T;
begin
  Result := Front;
end;

procedure TPriorityQueue.Push(Value: T);
var Here: SizeInt;
begin
  Here := Size;
  PushBack(Value);
  while (Here > 0) and TCompare.c(Items[(Here - 1) div 2], Items[Here]) do
  begin
    Swap(Here, (Here - 1) div 2);
    Here := (Here - 1) div 2;
  end;
end;

procedure TPriorityQueue.Pop;
var Here, Child, Greatest: SizeInt;
begin
  if IsEmpty then Exit;
  Items[0] := Back;
  PopBack;
  Greatest := 0;
  repeat
    Here := Greatest;
    for Child := 2 * Here + 1 to 2 * Here + 2 do
      if (Child < Size) and TCompare.c(Items[Greatest], Items[Child]) then Greatest := Child;
    if Greatest <> Here then Swap(Here, Greatest);
  until Greatest = Here;
end;

end.
