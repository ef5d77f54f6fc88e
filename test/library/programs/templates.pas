{$mode objfpc}
uses gutil, gvector, gdeque, gstack, gqueue, gpriorityqueue, gset, gmap, garrayutils;
type
  TLessInt = specialize TLess<longint>;
  TByTens = class class function c(a, b: longint): boolean; end;
  TInts = specialize TVector<longint>;
  TIntSet = specialize TSet<longint, TLessInt>;
  TNames = specialize TMap<longint, string, TLessInt>;
  TSorter = specialize TOrderingArrayUtils<TInts, longint, TLessInt>;
class function TByTens.c(a, b: longint): boolean; begin result := a div 10 < b div 10 end;
var ints: TInts; deque: specialize TDeque<longint>; heap: specialize TPriorityQueue<longint, TByTens>; members: TIntSet;
  at: TIntSet.TIterator; names: TNames; entry: TNames.TIterator; pair: TNames.TPair; i: longint; s: string;
  stack: specialize TStack<char>; queue: specialize TQueue<char>;
begin
  ints := TInts.Create; deque := specialize TDeque<longint>.Create; members := TIntSet.Create; names := TNames.Create;
  heap := specialize TPriorityQueue<longint, TByTens>.Create;
  for i := 1 to 20 do
  begin
    ints.PushBack(i * 17 mod 43);
    if odd(i) then deque.PushFront(i) else deque.PushBack(i);
    heap.Push(ints.Back);
    members.Insert(ints.Back div 2);
    str(i, s); names[i * i mod 11] := s
  end;
  ints.Erase(0); ints.Insert(3, 100); TSorter.Sort(ints, ints.Size);
  for i in ints do write(i, ' '); writeln;
  deque.PopFront; deque.PopBack; deque.Erase(2);
  for i := 0 to deque.Size - 1 do write(deque[i], ' '); writeln;
  while not heap.IsEmpty do begin write(heap.Top, ' '); heap.Pop end; writeln;
  for i := 0 to 9 do members.Delete(2 * i);
  members.Insert(6);
  at := members.Max; repeat write(at.Data, ' ') until not at.Prev;
  writeln(members.Size, ' ', members.FindLess(7).Data, members.FindGreaterEqual(7).Data, members.Find(8) = nil);
  writeln(members.FindLessEqual(6).Data, ' ', members.FindGreater(6).Data);
  names.Delete(3);
  entry := names.Min; entry.Value := 'first';
  for pair in entry do write(pair.Key, '=', pair.Value, ' ');
  writeln(names.TryGetValue(2, s), names[9]);
  stack := specialize TStack<char>.Create; queue := specialize TQueue<char>.Create;
  for i := 1 to 3 do begin stack.Push(chr(96 + i)); queue.Push(chr(96 + i)) end;
  stack.Pop; queue.Pop; queue.Pop;
  writeln(stack.Top, queue.Front)
end.
