{$mode objfpc}{$H+}{$modeswitch advancedrecords}
type
  generic TRow<T> = array of T;
  generic TPair<K, V> = record
    key: K; value: V;
    constructor Create(const aKey: K; const aValue: V);
  end;
  generic TStack<T> = class
  public type
    PNode = ^TNode;
    TNode = record item: T; next: PNode end;
    TEnumerator = class
      at, coming: PNode;
      function MoveNext: boolean;
      function GetCurrent: T;
      property Current: T read GetCurrent;
    end;
  class var Made: integer;
  private
    top: PNode;
  public
    constructor Create;
    procedure Push(const item: T); virtual;
    function Clone: TStack;
    function GetEnumerator: TEnumerator;
  end;
  generic TLoudStack<T> = class(specialize TStack<T>) procedure Push(const item: T); override; end;
  TNumbers = specialize TStack<longint>;
  TEntry = specialize TPair<string, longint>;

constructor TPair.Create(const aKey: K; const aValue: V); begin key := aKey; value := aValue end;
function TStack.TEnumerator.MoveNext: boolean;
begin at := coming; result := at <> nil; if result then coming := at^.next end;
function TStack.TEnumerator.GetCurrent: T; begin result := at^.item end;
constructor TStack.Create; begin inc(Made) end;
procedure TStack.Push(const item: T);
var node: PNode;
begin new(node); node^.item := item; node^.next := top; top := node end;
function TStack.Clone: TStack; begin result := TStack.Create; result.top := top end;
function TStack.GetEnumerator: TEnumerator; begin result := TEnumerator.Create; result.coming := top end;
procedure TLoudStack.Push(const item: T); begin write('push ', item, ' '); inherited end;

generic function Least<T>(const row: array of T): T;
var item: T;
begin
  result := row[0];
  for item in row do if item < result then result := item
end;

var numbers: TNumbers; words: specialize TStack<string>; n: longint; w: string; entry: TEntry; row: specialize TRow<TEntry>;
begin
  numbers := specialize TLoudStack<longint>.Create;
  for n := 1 to 4 do numbers.Push(n * n);
  for n in numbers.Clone do begin if n = 4 then break; write(n, ' ') end;
  words := specialize TStack<string>.Create;
  words.Push('b'); words.Push('a');
  for w in words do write(w);
  writeln(' ', TNumbers.Made, ' ', words.Made, ' ', numbers.ClassName, ' ', words.ClassName);
  entry := TEntry.Create('k', 3);
  row := [entry, Default(TEntry)];
  writeln(row[0].key, row[0].value, row[1].value, ' ', specialize Least<longint>([5, 2, 8]), specialize Least<char>('pear'))
end.
