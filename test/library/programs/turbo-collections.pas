uses objects;
type
  PItem = ^TItem;
  TItem = object(TObject)
    id: longint;
    constructor Init(n: longint);
    destructor Done; virtual;
  end;
constructor TItem.Init(n: longint); begin inherited Init; id := id + n end;
destructor TItem.Done; begin write('~', id, ' ') end;
var items: PCollection; names: TStringCollection; stream: TBufStream; box: TRect; i: longint;
procedure Walk;
var sum: longint;
  procedure Add(item: PItem); begin sum := sum + item^.id end;
  function IsLarge(item: PItem): boolean; begin IsLarge := item^.id > 2 end;
begin
  sum := 0;
  items^.ForEach(@Add);
  writeln(sum, ' ', PItem(items^.FirstThat(@IsLarge))^.id, ' ', PItem(items^.LastThat(@IsLarge))^.id)
end;
begin
  items := new(PCollection, Init(2, 2));
  for i := 1 to 5 do items^.Insert(new(PItem, Init(i)));
  items^.AtFree(0);
  Walk;
  writeln(items^.Count, items^.Limit);
  dispose(items, Done);
  names.Init(1, 1);
  names.Insert(NewStr('pear')); names.Insert(NewStr('fig')); names.Insert(NewStr('pear'));
  stream.Init('names.bin', stCreate, 64);
  for i := 0 to names.Count - 1 do stream.WriteStr(names.At(i));
  stream.Seek(0);
  writeln(stream.GetSize, stream.ReadStr^);
  stream.Read(i, 4); stream.Read(i, 4);
  writeln(stream.Status);
  stream.Done; names.Done;
  box.Assign(0, 0, 4, 4); box.Grow(-1, 1);
  writeln(box.A.X, box.B.Y, box.Empty)
end.
