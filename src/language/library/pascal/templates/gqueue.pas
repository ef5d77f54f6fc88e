// A queue.
unit gqueue;
{$mode objfpc}{$H+}
interface
uses gdeque;
type
  generic TQueue<T> = class(specialize TDeque<T>)
  public
    procedure Push(Value: T);
    procedure Pop;
  end;
implementation

procedure TQueue.Push(Value: T);
begin
  PushBack(Value);
end;

procedure TQueue.Pop;
begin
  PopFront;
end;

end.
