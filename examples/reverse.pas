program reverse;
{ Reverses a linked list, and builds a search tree. Press d to watch them as you step. }
type
  Link = ^Cell;
  Cell = record key: integer; next: Link end;
  Tree = ^Node;
  Node = record key: integer; left, right: Tree end;
var
  head: Link;
  root: Tree;

procedure insert(var t: Tree; key: integer);
begin
  if t = nil then
  begin
    new(t);
    t^.key := key; t^.left := nil; t^.right := nil
  end
  else if key < t^.key then insert(t^.left, key)
  else insert(t^.right, key)
end;

procedure push(key: integer);
var cell: Link;
begin
  new(cell);
  cell^.key := key;
  cell^.next := head;
  head := cell;
  insert(root, key)
end;

procedure reverseList;
var prev, cur, next: Link;
begin
  prev := nil;
  cur := head;
  while cur <> nil do
  begin
    next := cur^.next;
    cur^.next := prev;
    prev := cur;
    cur := next
  end;
  head := prev
end;

begin
  head := nil; root := nil;
  push(40); push(20); push(60); push(10); push(30); push(70);
  reverseList;
  writeln(head^.key)
end.
