{$mode objfpc}{$H+}
uses avl_tree, sha1;
type TItem = class key, serial: integer; destructor Destroy; override; end;

destructor TItem.Destroy;
begin
  write(' ', key)
end;

function ByKey(a, b: pointer): integer;
begin
  result := TItem(a).key - TItem(b).key
end;

function KeyFirst(key, item: pointer): integer;
begin
  result := PtrInt(key) - TItem(item).key
end;

function Shape(node: TAVLTreeNode): string;
begin
  if node = nil then exit('');
  WriteStr(result, '(', Shape(node.Left), TItem(node.Data).serial, ':', node.Balance, Shape(node.Right), ')')
end;

var tree: TAVLTree; item: TItem; node: TAVLTreeNode; i: integer; shapes: string = ''; context: TSHA1Context; digest: TSHA1Digest;
begin
  RandSeed := 5;
  tree := TAVLTree.Create(@ByKey);
  for i := 1 to 400 do
  begin
    item := TItem.Create;
    item.key := random(30);
    item.serial := i;
    if (i < 60) or (random(3) = 0) then tree.Add(item) else tree.Remove(item);
    shapes := shapes + Shape(tree.Root)
  end;
  writeln(tree.Count, ' ', SHA1Print(SHA1String(shapes)));
  for node in tree do write(TItem(node.Data).serial, ' ');
  writeln(TItem(tree.FindPrecessor(tree.FindHighest).Data).key, tree.FindKey(pointer(99), @KeyFirst) = nil);
  tree.FreeAndClear;
  writeln(' ', tree.Count);
  tree.Free;

  tree := TAVLTree.Create;
  for i := 1 to 3 do tree.Add(pointer(PtrInt(i)));
  writeln(PtrInt(tree.FindLowest.Data));

  writeln(SHA1Print(SHA1String('')), ' ', SHA1Print(SHA1String(StringOfChar('x', 56))));
  SHA1Init(context);
  SHA1Update(context, pchar('ab')^, 2);
  SHA1Update(context, pchar('cd')^, 1);
  SHA1Final(context, digest);
  writeln(SHA1Match(digest, SHA1String('abc')))
end.
