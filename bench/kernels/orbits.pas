{ Doubles: bodies that attract one another. The time step, being a constant, brings in extended arithmetic. }
program orbits;
const count = 24; step = 0.001;
type body = record x, y, vx, vy, mass: double end;
var bodies: array[1..count] of body;
    i, round: longint;
    energy: double;

procedure attract(var a, b: body);
var dx, dy, squared, pull: double;
begin
  dx := b.x - a.x; dy := b.y - a.y;
  squared := dx * dx + dy * dy + 0.25;
  pull := 1 / (1024 * squared * sqrt(squared));
  a.vx := a.vx + dx * b.mass * pull; a.vy := a.vy + dy * b.mass * pull;
  b.vx := b.vx - dx * a.mass * pull; b.vy := b.vy - dy * a.mass * pull
end;

procedure advance;
var i, j: longint;
begin
  for i := 1 to count - 1 do
    for j := i + 1 to count do attract(bodies[i], bodies[j]);
  for i := 1 to count do
    with bodies[i] do begin x := x + step * vx; y := y + step * vy end
end;

begin
  for i := 1 to count do
    with bodies[i] do begin x := i * 7 mod 11; y := i * 5 mod 13; vx := 0; vy := 0; mass := 1 + i mod 3 end;
  for round := 1 to 80000 do advance;
  energy := 0;
  for i := 1 to count do
    with bodies[i] do energy := energy + mass * (sqr(vx) + sqr(vy)) / 2;
  writeln(energy:0:6)
end.
