{$mode objfpc}{$H+}
uses strings;
type
  TTree = class;
const
  Size = 3;
type
  TRow = array[1..Size] of integer;
  TTree = class
  public type
  public type
    TNode = class
    public type TLeaf = class end;
    end;
  end;

function Kept(given: array of integer): TRow;
begin
  result := given
end;

var row: TRow = (4, 5, 6); letters: array[0..4] of char; start: pchar = 'abc';
  entry: record name: string[5] end = (name: 'ab');
begin
  (writeln(Kept(row)[3]));
  letters := start;
  writeln(letters, ord(letters[4]), strpos(start, nil) = nil);
  writeln(ord(entry.name[3]), ' ', ord(entry.name[5]));
  writeln(TTree.TNode.TLeaf.ClassName)
end.
