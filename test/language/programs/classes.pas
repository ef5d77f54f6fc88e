{$mode objfpc}{$H+}
uses sysutils;
type
  TShape = class;
  TShapeClass = class of TShape;
  TNotify = procedure(sender: TShape; const what: string) of object;
  TShape = class abstract
  public const Sides = 0;
  public type TUnit = (mm, cm);
  strict private
    class var FCount: integer;
  private
    FName: string;
    FCorner: record x, y: integer end;
    FTags: array[0..2] of string;
    FOnChange: TNotify;
    function GetTag(i: integer): string;
    procedure SetTag(i: integer; const value: string);
    procedure SetName(const value: string);
    class function GetCount: integer; static;
  public
    class constructor Start;
    constructor Create(const name: string); virtual;
    destructor Destroy; override;
    function Area: double; virtual; abstract;
    class function Kind: string; virtual;
    function ToString: string; override;
    procedure Scale(k: integer); overload;
    property Name: string read FName write SetName;
    property X: integer read FCorner.x write FCorner.x;
    property Tags[i: integer]: string read GetTag write SetTag; default;
    property FirstTag: string index 0 read GetTag write SetTag;
    property OnChange: TNotify read FOnChange write FOnChange;
    class property Count: integer read GetCount;
  end;
  TSquare = class(TShape)
    side: integer;
    constructor Create(const aName: string); override;
    procedure AfterConstruction; override;
    procedure BeforeDestruction; override;
    function Area: double; override;
    class function Kind: string; override;
    procedure Scale(const how: string); overload;
    function Grown: TSquare; virtual;
  end;
  TCube = class(TSquare)
    function Area: double; override;
    procedure Scale(k: integer); reintroduce;
  end;
  TLog = class
    procedure Note(sender: TShape; const what: string); virtual;
    class procedure Quiet(sender: TShape; const what: string);
  end;

class constructor TShape.Start; begin FCount := 100 end;
constructor TShape.Create(const name: string); begin inherited Create; FName := name; inc(FCount) end;
destructor TShape.Destroy; begin writeln('destroy ', FName); dec(FCount); inherited end;
function TShape.GetTag(i: integer): string; begin result := '<' + FTags[i] + '>' end;
procedure TShape.SetTag(i: integer; const value: string); begin FTags[i] := value end;
class function TShape.GetCount: integer; begin result := FCount end;
class function TShape.Kind: string; begin result := 'shape ' + ClassName end;
function TShape.ToString: string; begin result := Format('%s %s %.1f', [Kind, Name, Area]) end;
procedure TShape.Scale(k: integer); begin writeln('scale ', k) end;
procedure TShape.SetName(const value: string);
begin
  FName := value;
  if Assigned(FOnChange) then OnChange(Self, value)
end;

constructor TSquare.Create(const aName: string);
begin
  inherited;
  side := 2;
  if aName = 'bad' then raise Exception.Create('no square')
end;
procedure TSquare.AfterConstruction; begin writeln('made ', Name) end;
procedure TSquare.BeforeDestruction; begin if Name <> 'bad' then writeln('ending ', Name) end;
function TSquare.Area: double; begin result := sqr(side) end;
class function TSquare.Kind: string; begin result := 'square, a ' + inherited Kind end;
procedure TSquare.Scale(const how: string); begin writeln('scale ', how) end;
function TSquare.Grown: TSquare; begin inc(side); result := Self end;
function TCube.Area: double; begin result := 6 * inherited Area end;
procedure TCube.Scale(k: integer); begin writeln('cube ', k) end;
procedure TLog.Note(sender: TShape; const what: string); begin writeln(sender.ClassName, ' is now ', what) end;
class procedure TLog.Quiet(sender: TShape; const what: string); begin writeln('(', ClassName, ')') end;

procedure Show(const values: array of const);
begin
  writeln(values[0].VObject.ClassName, ' ', values[1].VClass.ClassName)
end;

const Kinds: array[1..2] of TShapeClass = (TSquare, TCube);
var shape: TShape; kind: TShapeClass; log: TLog; any: TClass; measure: TShape.TUnit;
begin
  log := TLog.Create;
  for kind in Kinds do begin
    shape := kind.Create(LowerCase(kind.ClassName));
    writeln(shape.ToString, ' ', shape is TCube, ' ', shape.ClassType = kind, ' ', TShape.Count);
    shape.OnChange := @log.Note;
    shape.Name := 'one';
    shape.OnChange := @TLog.Quiet;
    shape.Name := shape.Name + '!';
    shape.OnChange := nil;
    shape[1] := 'b';
    shape.FirstTag := 'a';
    with shape as TSquare do begin
      X := X + 5;
      Scale(2);
      Scale('up');
      writeln(Tags[1], FirstTag, X, ' ', Grown.Grown.Grown.Area:0:0)
    end;
    FreeAndNil(shape);
    shape.Free
  end;
  try shape := TSquare.Create('bad') except on e: Exception do writeln(e.Message, ' ', shape = nil) end;
  any := TCube;
  while any <> nil do begin write(any.ClassName, ' ', any.InheritsFrom(TSquare), ' '); any := any.ClassParent end;
  measure := TShape.TUnit.cm;
  writeln(TShape.Sides, ' ', measure, ' ', TLog.InstanceSize, ' ', TObject.UnitName);
  Show([log, TCube]);
  try (TObject(log) as TShape).Scale(1) except on e: EInvalidCast do writeln(e.ClassName, ': ', e.Message) end;
  shape := TShape.Create('plain');
  try writeln(shape.Area) except on e: EAbstractError do writeln(e.Message) end;
  shape.Destroy;
  log.Free
end.
