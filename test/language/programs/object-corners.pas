{$mode objfpc}{$H+}{$modeswitch advancedrecords}{$modeswitch typehelpers}
uses variants;
type
  TTag = record
    name: char;
    class operator Initialize(var tag: TTag);
    class operator Finalize(var tag: TTag);
  end;
  TBase = class a, b: TTag end;
  THeir = class(TBase) c, d: TTag end;
  generic TBox<T> = class
    item: T;
    function IsSet(): boolean;
  end;
  TTruth = type helper for boolean
    constructor Create(n: longint);
  end;

var next: char = 'a';

class operator TTag.Initialize(var tag: TTag);
begin
  tag.name := next;
  inc(next)
end;

class operator TTag.Finalize(var tag: TTag);
begin
  write(tag.name)
end;

function TBox.IsSet(): T;
begin
  result := item <> ''
end;

constructor TTruth.Create(n: longint);
begin
  self := n > 0
end;

operator + (left: variant; right: string): double;
begin
  result := length(right)
end;

var heir: THeir; v: variant; s: string; n: longint;
begin
  heir := THeir.Create;
  writeln(heir.a.name, heir.b.name, heir.c.name, heir.d.name);
  heir.Free;
  writeln;
  with specialize TBox<string>.Create do
  begin
    writeln(IsSet);
    Free
  end;
  v := 10;
  s := '123';
  writeln(v + s:0:1, ' ', v + v, ' ', v - 1);
  unaligned(n) := 4;
  writeln(aligned(n) * 2, boolean.Create(n), boolean.Create(-n))
end.
