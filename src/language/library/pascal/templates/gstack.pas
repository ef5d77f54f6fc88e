// A stack.
unit gstack;
{$mode objfpc}{$H+}
interface
uses gvector;
type
  generic TStack<T> = class(specialize TVector<T>)
  public
    procedure Push(Value: T);
    procedure Pop;
    function Top: T;
  end;
implementation

procedure TStack.Push(Value: T);
begin
  PushBack(Value);
end;

procedure TStack.Pop;
begin
  PopBack;
end;

function TStack.Top: T;
begin
  Result := Back;
end;

end.
