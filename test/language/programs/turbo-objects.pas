{$mode tp}
type
  TPoint = object
    x, y: integer;
    procedure Move(dx, dy: integer);
  end;
  PFigure = ^TFigure;
  TFigure = object(TPoint)
    next: PFigure;
    constructor Init(ax: integer);
    destructor Done; virtual;
    function Name: string; virtual;
    procedure Show;
  end;
  PRing = ^TRing;
  TRing = object(TFigure)
    constructor Init(ax, aRadius: integer);
    destructor Done; virtual;
    function Name: string; virtual;
  private
    radius: integer;
  end;

procedure TPoint.Move; begin inc(x, dx); inc(y, dy) end;
constructor TFigure.Init; begin if ax < 0 then Fail; x := ax; y := 0; next := nil end;
destructor TFigure.Done; begin write('done ') end;
function TFigure.Name; begin Name := 'figure' end;
procedure TFigure.Show; begin writeln(Name, ' at ', x, ',', Self.y) end;
constructor TRing.Init; begin if not inherited Init(ax) then Fail; radius := aRadius end;
destructor TRing.Done; begin write('ring ', radius, ' '); TFigure.Done end;
function TRing.Name; begin Name := 'ring, a ' + inherited Name end;

procedure Visit(var figure: TFigure); begin figure.Move(1, 1); figure.Show end;

const Origin: TPoint = (x: 0; y: 9);
var ring: TRing; figure: TFigure; list: PFigure; p: PRing;
begin
  ring.Init(1, 5); Visit(ring);
  figure.Init(0); figure := ring; Visit(figure);
  writeln(TypeOf(ring) = TypeOf(TRing), TypeOf(figure) = TypeOf(TRing), ' ', SizeOf(TPoint), ' ', SizeOf(TFigure), ' ', Origin.y);
  new(p, Init(3, 4));
  list := new(PFigure, Init(7));
  list^.next := p;
  with list^, next^ do Show;
  dispose(list^.next, Done); dispose(list, Done);
  writeln(new(PRing, Init(-1, 0)) = nil)
end.
