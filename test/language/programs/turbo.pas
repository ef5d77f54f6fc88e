{ What Turbo Pascal does differently: routines as values without @, recursion by name, and short headings. }
{$mode tp}
type
  Mapping = function(x: integer): integer;
  Source = function: integer;
  Color = (red, green);
var
  f: Mapping; g: Source; calls, i: integer; saved: pointer;

function double(x: integer): integer; far; begin double := 2 * x end;
function apply(h: Mapping; x: integer): integer; begin apply := h(x) end;

function deeper: integer; far;
begin
  inc(calls);
  if calls < 3 then deeper := deeper + 10 else deeper := 0
end;

function next(x: integer): integer; forward;
function next; begin next := x + 1 end;

begin
  f := double; g := deeper;
  writeln(f(2), ' ', g, ' ', apply(double, 4), ' ', apply(f, 1), ' ', @f = @double, ' ', next(1), ' ', sizeof(Color));
  saved := @f; @f := nil;
  write(assigned(f), ' ');
  @f := saved;
  writeln(f(9));
  for i := 1 to 10 do begin write(i, ' '); i := i + 2 end;
  writeln
end.
