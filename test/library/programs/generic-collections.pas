{$mode delphi}
uses sysutils, generics.collections, generics.defaults;
type
  TNoisy = class
    id: integer;
    constructor Create(n: integer);
    destructor Destroy; override;
  end;
  TSpot = record x, y: integer end;
constructor TNoisy.Create(n: integer); begin id := n end;
destructor TNoisy.Destroy; begin write('~', id, ' ') end;
function ByUnits(constref a, b: integer): integer; begin result := a mod 10 - b mod 10 end;
var numbers: TList<integer>; i, n: integer; at: sizeint; words: TDictionary<string, integer>; pair: TPair<string, integer>;
  squares: TDictionary<int64, char>; key: int64; a, b: THashSet<integer>; queue: TQueue<string>; stack: TStack<double>;
  owned: TObjectList<TNoisy>; keyed: TObjectDictionary<char, TNoisy>; s: string; spots: TDictionary<TSpot, string>;
  spot: TSpot; names: TArray<string>; sorted: TSortedSet<integer>; waiting: TObjectQueue<TNoisy>;
begin
  numbers := TList<integer>.Create;
  numbers.AddRange([31, 12, 35, 18, 21, 11, 38, 25, 15]);
  numbers.Sort(TComparer<integer>.Construct(ByUnits));
  numbers.Delete(0); numbers.Insert(0, 4); numbers.Remove(35); numbers.Move(1, 5); numbers.Reverse; numbers.DeleteRange(1, 2);
  for n in numbers do write(n, ' ');
  numbers.Sort;
  writeln(numbers.First, ' ', numbers.Last, numbers.Contains(4), numbers.BinarySearch(numbers[3], at), at);
  writeln(numbers.BinarySearch(13, at), at);
  try n := numbers[9] except on e: Exception do writeln(e.ClassName, ': ', e.Message) end;
  words := TDictionary<string, integer>.Create;
  for s in 'the quick brown fox jumps over the lazy dog and the cat of a man'.Split([' ']) do
    if words.TryGetValue(s, n) then words[s] := n + 1 else words.Add(s, 1);
  words.Remove('fox'); words.AddOrSetValue('dog', 7);
  for pair in words do write(pair.Key, '=', pair.Value, ' ');
  writeln(words.Count, words.ContainsValue(7), words.Keys.Count);
  try n := words['none'] except on e: Exception do writeln(e.ClassName, ': ', e.Message) end;
  try words['none'] := 1 except on e: Exception do writeln(e.ClassName, ': ', e.Message) end;
  try words.Add('dog', 1) except on e: Exception do writeln(e.ClassName, ': ', e.Message) end;
  names := words.Keys.ToArray;
  TArrayHelper<string>.Sort(names);
  writeln(names[0], names[high(names)]);
  squares := TDictionary<int64, char>.Create;
  for i := -20 to 40 do squares.AddOrSetValue(i * i * i, 'x');
  for i := -20 to 40 do if i mod 3 <> 0 then squares.Remove(i * i * i);
  for key in squares.Keys do write(key, ' ');
  writeln;
  spots := TDictionary<TSpot, string>.Create;
  for i := 1 to 5 do begin spot.x := i; spot.y := -i; spots.Add(spot, IntToStr(i)) end;
  for s in spots.Values do write(s);
  writeln(spots[spot]);
  a := THashSet<integer>.Create; b := THashSet<integer>.Create;
  for i := 1 to 9 do begin a.Add(i); b.Add(2 * i) end;
  a.SymmetricExceptWith(b); for n in a do write(n, ' '); writeln(a.Add(1), a.Count);
  a.IntersectWith(b); for n in a do write(n, ' '); writeln;
  sorted := TSortedSet<integer>.Create;
  for i := 1 to 9 do sorted.Add(i * i mod 7);
  for n in sorted do write(n, ' '); writeln(sorted.Remove(2), sorted.Count);
  queue := TQueue<string>.Create; stack := TStack<double>.Create;
  for i := 1 to 20 do begin queue.Enqueue(IntToStr(i)); stack.Push(i / 2); if odd(i) then queue.Dequeue end;
  for s in queue do write(s, ' ');
  writeln(queue.Peek, stack.Pop:5:1, stack.Count);
  queue.Clear; stack.Clear;
  try queue.Dequeue except on e: Exception do writeln(e.ClassName, ': ', e.Message) end;
  try stack.Pop except on e: Exception do writeln(e.ClassName, ': ', e.Message) end;
  owned := TObjectList<TNoisy>.Create;
  for i := 1 to 5 do owned.Add(TNoisy.Create(i));
  owned.Delete(1); owned[0] := TNoisy.Create(9); owned.Extract(owned.Last); owned.Free; writeln;
  keyed := TObjectDictionary<char, TNoisy>.Create([doOwnsValues]);
  for i := 1 to 5 do keyed.Add(chr(96 + i), TNoisy.Create(i));
  keyed.Remove('b'); keyed.AddOrSetValue('a', TNoisy.Create(9)); keyed.Free; writeln;
  waiting := TObjectQueue<TNoisy>.Create;
  for i := 1 to 3 do waiting.Enqueue(TNoisy.Create(i));
  waiting.Dequeue; waiting.Free; writeln
end.
