{$mode objfpc}
uses objects;
type
  TSmall = object(TObject) a: longint; function Size: longint; end;
  TLarge = object(TSmall) b: array[1..100] of byte; end;
  THolder = class type TItem = byte; end;
function TSmall.Size: longint; begin Size := sizeof(self) end;
var large: TLarge; small: ^TSmall; holder: THolder; item: holder.TItem; stream: TBufStream; n: longint;
begin
  large.a := 1; large.b[100] := 1;
  large.Init;
  small := @large;
  writeln(large.a, large.b[100], large.Size = sizeof(TLarge), sizeof(small^) = sizeof(TLarge), sizeof(item));
  n := 7;
  stream.Init('sizes.dat', stCreate, 512); stream.Write(n, 4); stream.Done;
  stream.Init('sizes.dat', stOpenRead, 512); stream.Read(n, 4); stream.Done;
  writeln(n);
end.
