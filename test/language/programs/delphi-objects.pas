{$mode delphi}
uses SysUtils;
type
  TBox<T> = class
    value: T;
    constructor Create(const aValue: T);
  end;
  TBox<A, B>=record first: A; second: B end;
  ISource<T> = interface function Next: T; end;
  TCounter = class(TInterfacedObject, ISource<integer>)
    n: integer;
    function Next: integer;
    class function Pick<T>(first: boolean; const a, b: T): T;
  end;
  TNested = TBox<TBox<string>>;
  TStep = function: integer of object;
  TVector = record
  private
    function GetAt(i: integer): double;
  public
    x, y: double;
    const Dimensions = 2;
    constructor Create(ax, ay: double);
    class function Zero: TVector; static;
    class operator Add(const a, b: TVector): TVector;
    class operator Negative(const a: TVector): TVector;
    class operator Equal(const a, b: TVector): boolean;
    class operator Implicit(k: double): TVector;
    class operator Explicit(const a: TVector): string;
    class operator Inc(const a: TVector): TVector;
    procedure Add(k: double);
    property At[i: integer]: double read GetAt; default;
  end;
  TColour = (red, green);
  TColourHelper = record helper for TColour function Other: TColour; end;
  TIntegerHelper = record helper for integer procedure Double; function Squared: integer; end;
  TObjectHelper = class helper for TObject function Title: string; end;

constructor TBox<T>.Create(const aValue: T); begin value := aValue end;
function TCounter.Next; begin inc(n); result := n end;
class function TCounter.Pick<T>(first: boolean; const a, b: T): T; begin if first then result := a else result := b end;
function TVector.GetAt(i: integer): double; begin if i = 0 then result := x else result := y end;
constructor TVector.Create(ax, ay: double); begin x := ax; y := ay end;
class function TVector.Zero: TVector; begin result := TVector.Create(0, 0) end;
class operator TVector.Add(const a, b: TVector): TVector; begin result := TVector.Create(a.x + b.x, a.y + b.y) end;
class operator TVector.Negative(const a: TVector): TVector; begin result.Create(-a.x, -a.y) end;
class operator TVector.Equal(const a, b: TVector): boolean; begin result := (a.x = b.x) and (a.y = b.y) end;
class operator TVector.Implicit(k: double): TVector; begin result := TVector.Create(k, k) end;
class operator TVector.Explicit(const a: TVector): string; begin result := Format('(%g, %g)', [a.x, a.y]) end;
class operator TVector.Inc(const a: TVector): TVector; begin result := a + 1 end;
procedure TVector.Add(k: double); begin Self := Self + k end;
function TColourHelper.Other: TColour; begin result := TColour(1 - ord(Self)) end;
procedure TIntegerHelper.Double; begin Self := 2 * Self end;
function TIntegerHelper.Squared: integer; begin result := Self * Self end;
function TObjectHelper.Title: string; begin result := '[' + ClassName + ']' end;

procedure Both(a, b: boolean); begin writeln(a, b) end;

var nested: TNested; two: TBox<char, integer>; source: ISource<integer>; counter: TCounter; step: TStep;
  v: TVector; i, j: integer;
begin
  nested := TNested.Create(TBox<string>.Create('deep'));
  two.first := 'x'; two.second := 2;
  counter := TCounter.Create; source := counter; step := counter.Next;
  writeln(nested.value.value, two.first, two.second, source.Next, step, step(), TCounter.Pick<string>(false, 'a', 'b'));
  v := -TVector.Create(1, 2) + 0.5; v.Add(2); inc(v);
  writeln(string(v), ' ', v[1]:0:1, ' ', v <> TVector.Zero, ' ', TVector.Dimensions, ' ', TVector.Zero.x:0:0);
  i := 3; i.Double; j := 9;
  writeln(i.Squared, ' ', red.Other, ' ', counter.Title);
  Both(i < j, j > (i + 1))
end.
