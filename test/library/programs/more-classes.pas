{$mode objfpc}{$H+}
uses classes, sysutils, syncobjs;
type
  TTool = class(TPersistent)
    function IsLong(const s: string): boolean;
    function Loud(const s: string): string;
    function Joined(const a, b: string): string;
    procedure Show(const s: string; const index: integer);
  end;
  THammer = class(TTool);
  TCounted = class(TInterfacedObject)
    name: char;
    constructor Create(c: char);
    destructor Destroy; override;
  end;
var complaint: string = 'only %d left';

function TTool.IsLong(const s: string): boolean; begin result := length(s) > 3 end;
function TTool.Loud(const s: string): string; begin result := upcase(s) end;
function TTool.Joined(const a, b: string): string; begin result := a + '+' + b end;
procedure TTool.Show(const s: string; const index: integer); begin write(index, s, ' ') end;
constructor TCounted.Create(c: char); begin name := c end;
destructor TCounted.Destroy; begin write('end of ', name, ' ') end;

procedure ShowAndFree(list: TStrings);
begin
  writeln(list.ClassName, ' ', list.CommaText);
  list.Free
end;

procedure Strings;
var words: TStringList; tool: TTool;
begin
  words := TStringList.Create; tool := TTool.Create;
  words.CommaText := 'one,three,five,six';
  ShowAndFree(words.Filter(@tool.IsLong));
  ShowAndFree(words.Map(@tool.Loud));
  ShowAndFree(words.Slice(2));
  ShowAndFree(words.Reverse);
  writeln(words.Reduce(@tool.Joined, '0'));
  words.Fill('x', 1, -2);
  words.ForEach(@tool.Show);
  writeln(words.TextLineBreakStyle);
  words.TextLineBreakStyle := tlbsCRLF;
  writeln(length(words.Text));
  words.Free; tool.Free
end;

procedure Registry;
begin
  RegisterClass(THammer);
  writeln(FindClass('thammer').ClassName, ' ', GetClass('TTool') = TTool, ' ', GetClass('TSaw') = nil);
  UnRegisterClass(THammer);
  try FindClass('THammer'); FindClass('TSaw') except on e: EClassNotFound do writeln(e.Message) end;
  writeln(TStringList.QualifiedClassName);
  try raise Exception.CreateResFmt(@complaint, [3]) except on e: Exception do writeln(e.Message) end
end;

procedure Fill(list: TInterfaceList);
begin
  list.Add(TCounted.Create('a')); list.Add(TCounted.Create('c')); list.Insert(1, TCounted.Create('b'));
  list.Add(TCounted.Create('d'));
  writeln(list.Count, ' ', list.IndexOf(list.Last), ' ', (list[1] as TCounted).name)
end;

procedure Lists;
var list: TInterfaceList; shared: TThreadList; lock: TCriticalSection; section: TRTLCriticalSection; a, b: TBits; i: integer;
begin
  list := TInterfaceList.Create;
  Fill(list);
  list.Delete(1); writeln;
  list.Free; writeln;
  shared := TThreadList.Create; lock := TCriticalSection.Create;
  InitCriticalSection(section); EnterCriticalSection(section); lock.Enter;
  shared.Add(lock); shared.Add(lock);
  writeln(shared.LockList.Count);
  shared.UnlockList; lock.Leave; LeaveCriticalSection(section); DoneCriticalSection(section);
  shared.Free; lock.Free;
  a := TBits.Create(4); b := TBits.Create(4);
  a[0] := true; a[1] := true; b[1] := true; b[2] := true;
  a.XorBits(b); a.OrBits(b); b[1] := false; a.AndBits(b);
  for i := 0 to 3 do write(ord(a[i]));
  writeln;
  a.Free; b.Free
end;

procedure Handles;
var stream: THandleStream; text: string;
begin
  stream := THandleStream.Create(FileCreate('handle.tmp'));
  text := 'by handle';
  stream.WriteBuffer(text[1], length(text));
  writeln(stream.Position, ' ', stream.Size);
  FileClose(stream.Handle); stream.Free;
  writeln(GetFileAsString('handle.tmp'));
  DeleteFile('handle.tmp')
end;

begin
  Strings; Registry; Lists; Handles
end.
