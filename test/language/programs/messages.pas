{$mode objfpc}
const Ping = 1;
type
  TNote = record id: longword; size: integer end;
  TBase = class
    procedure OnPing(var note: TNote); message Ping;
    procedure OnHello(var note); message 'hello';
    procedure DefaultHandler(var note); override;
  end;
  TChild = class(TBase) procedure Pinged(var note: TNote); message Ping; end;
procedure TBase.OnPing(var note: TNote); begin write('base ', note.size, ' '); inherited end;
procedure TBase.OnHello(var note); begin writeln('hello') end;
procedure TBase.DefaultHandler(var note); begin writeln('default ', TNote(note).id) end;
procedure TChild.Pinged(var note: TNote); begin write('child '); inc(note.size); inherited end;
var child: TObject; note: TNote; name: string;
begin
  child := TChild.Create;
  note.id := Ping; note.size := 4; child.Dispatch(note);
  note.id := 2; child.Dispatch(note);
  name := 'hello'; child.DispatchStr(name)
end.
