{ A binary search tree of pointers: fills it, looks keys up, and walks it. }
program tree;
type link = ^node;
     node = record key: longint; left, right: link end;
var root: link;
    i, seed, hits: longint;

procedure add(key: longint);
var at, fresh: link;
begin
  new(fresh);
  fresh^.key := key; fresh^.left := nil; fresh^.right := nil;
  if root = nil then begin root := fresh; exit end;
  at := root;
  while true do
    if key < at^.key then
      if at^.left = nil then begin at^.left := fresh; exit end else at := at^.left
    else if at^.right = nil then begin at^.right := fresh; exit end else at := at^.right
end;

function holds(key: longint): boolean;
var at: link;
begin
  at := root;
  while (at <> nil) and (at^.key <> key) do
    if key < at^.key then at := at^.left else at := at^.right;
  holds := at <> nil
end;

function height(at: link): longint;
var left, right: longint;
begin
  if at = nil then exit(0);
  left := height(at^.left);
  right := height(at^.right);
  if left > right then height := left + 1 else height := right + 1
end;

begin
  root := nil; seed := 3; hits := 0;
  for i := 1 to 200000 do
  begin
    seed := (seed * 1103 + 12345) mod 1000003;
    add(seed)
  end;
  for i := 1 to 500000 do
    if holds(2 * i) then inc(hits);
  writeln(hits, ' ', height(root))
end.
