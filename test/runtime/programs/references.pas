{ Counted references inside arrays, records and objects, which are freed with what holds them. }
{$mode objfpc}{$H+}
type
  TTree = record
    name: string;
    children: array of TTree
  end;
  TGrid = array of array of longint;
  TShelf = record
    names: array[1..20] of string;
    grid: TGrid
  end;
  TItem = class
    title: string;
    function size(extra: longint): longint;
  end;
  TBox = class(TItem)
    lines: array of string
  end;
  TItemClass = class of TItem;
  TMeasure = function(extra: longint): longint of object;

function TItem.size(extra: longint): longint;
begin
  result := length(title) + extra
end;

function grown(depth: longint): TTree;
var i: longint;
begin
  result := default(TTree);
  result.name := 'tree' + chr(48 + depth);
  setlength(result.children, depth);
  for i := 0 to depth - 1 do result.children[i] := grown(i)
end;

function square(side: longint): TGrid;
begin
  result := nil;
  setlength(result, side, side + 1);
  result[side - 1, side] := side
end;

function twice(constref value: longint; constref text: string): longint;
begin
  result := 2 * value + length(text)
end;

const kinds: array[boolean] of TItemClass = (TItem, TBox);
var
  i, total: longint;
  tree: TTree;
  shelf: TShelf;
  other: ^TShelf;
  names, shared: array of string;
  item: TItem;
  measure: TMeasure;
  block: plongint;

begin
  for i := 1 to 300 do
  begin
    tree := grown(i mod 4);
    shelf.names[i mod 20 + 1] := tree.name + '!';
    shelf.grid := square(i mod 5 + 1);
    new(other);
    other^ := shelf;
    if i mod 7 = 0 then shelf := default(TShelf);
    total := total + length(other^.grid[0]) + twice(i + 1, tree.name + '?');
    dispose(other);
    if i mod 3 = 0 then shared := names;
    setlength(names, i * 7 mod 11);
    if names <> nil then names[high(names)] := tree.name + '.';
    item := kinds[odd(i)].create;
    item.title := tree.name;
    if item is TBox then TBox(item).lines := names;
    measure := @item.size;
    total := total + measure(length(shared));
    item.free;
    getmem(block, 4 + i);
    block^ := i;
    total := total + block^;
    freemem(block)
  end;
  writeln(total)
end.
