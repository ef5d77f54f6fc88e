{$mode objfpc}{$H+}{$modeswitch advancedrecords}
uses sysutils;
type
  INamed = interface ['{6B1D2A40-0001-4000-8000-000000000001}']
    function GetName: string;
    property Name: string read GetName;
  end;
  ILoud = interface(INamed) ['{6B1D2A40-0001-4000-8000-000000000002}'] procedure Shout; end;
  IOther = interface ['{6B1D2A40-0001-4000-8000-000000000003}'] procedure Shout; end;
  TThing = class(TInterfacedObject, INamed, ILoud, IOther)
    text: string;
    constructor Create(const aText: string);
    destructor Destroy; override;
    function GetName: string; virtual;
    procedure Shout;
    procedure Whisper;
    procedure IOther.Shout = Whisper;
  end;
  TBig = class(TThing) function GetName: string; override; end;
  THolder = class(TInterfacedObject, INamed)
    inner: INamed;
    property Named: INamed read inner implements INamed;
  end;
  TPair = record left, right: INamed end;
  TGuard = record
    id: integer;
    class operator Initialize(var guard: TGuard);
    class operator Finalize(var guard: TGuard);
  end;
{$interfaces corba}
  IPlain = interface ['plain'] procedure Run; end;
  TPlain = class(IPlain) procedure Run; end;

constructor TThing.Create(const aText: string); begin text := aText end;
destructor TThing.Destroy; begin write('~', text, ' ') end;
function TThing.GetName: string; begin result := text end;
procedure TThing.Shout; begin write(UpperCase(text), ' ') end;
procedure TThing.Whisper; begin write('(', text, ') ') end;
function TBig.GetName: string; begin result := 'big ' + text end;
procedure TPlain.Run; begin write('run ') end;
class operator TGuard.Initialize(var guard: TGuard); begin guard.id := 7; write('init ') end;
class operator TGuard.Finalize(var guard: TGuard); begin write('final', guard.id, ' ') end;

function Make(const text: string): INamed; begin result := TThing.Create(text) end;
procedure ByValue(named: INamed); begin write(named.Name, ' ') end;

procedure Locals;
var a, b: INamed;
begin
  a := Make('a'); b := a; a := nil; write('1 '); b := TBig.Create('b'); write(b.Name, ' ')
end;

procedure Temporaries;
begin
  ByValue(Make('c')); write('1 '); write(Make('d').Name, ' '); ByValue(TThing.Create('e')); Make('f'); write('2 ');
  with Make('w') do begin write(Make('x').Name, ' '); write(Name, ' ') end
end;

procedure Aggregates;
var pair, copied: TPair; row: array of INamed; holder: THolder;
begin
  pair.left := TThing.Create('g'); copied := pair; pair.left := nil; write('1 '); copied := pair;
  SetLength(row, 3); row[0] := TThing.Create('h'); row[1] := TThing.Create('i'); row[2] := TThing.Create('j');
  SetLength(row, 2); write('2 '); Delete(row, 0, 1); write('3 '); row := nil;
  holder := THolder.Create; holder.inner := TThing.Create('k'); ByValue(holder); write('4 '); holder.Free
end;

procedure Queries;
var named: INamed; loud: ILoud; thing: TThing;
begin
  thing := TThing.Create('l'); named := thing;
  if Supports(named, ILoud, loud) then loud.Shout;
  write(thing.RefCount, ' ', Supports(thing, IOther), ' ', named is TBig, ' ', (named as TThing).text, ' ');
  (named as IOther).Shout
end;

procedure Fails;
var named: INamed; guard: TGuard;
begin
  named := TThing.Create('m'); inc(guard.id); raise Exception.Create('stop')
end;

var plain: TPlain; runner: IPlain;
begin
  Locals; writeln; Temporaries; writeln; Aggregates; writeln; Queries; writeln;
  try Fails except writeln('caught') end;
  plain := TPlain.Create; runner := plain; runner.Run; runner := nil;
  (plain as IPlain).Run; plain.Free; writeln(GUIDToString(ILoud))
end.
