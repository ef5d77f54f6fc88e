{ Calls, and little else: Fibonacci numbers and the towers of Hanoi. }
program recursion;
var moves: longint;

function fibonacci(n: longint): longint;
begin
  if n < 2 then fibonacci := n else fibonacci := fibonacci(n - 1) + fibonacci(n - 2)
end;

procedure hanoi(discs, source, target, spare: longint);
begin
  if discs > 0 then
  begin
    hanoi(discs - 1, source, spare, target);
    moves := moves + 1;
    hanoi(discs - 1, spare, target, source)
  end
end;

begin
  moves := 0;
  hanoi(22, 1, 2, 3);
  writeln(fibonacci(35), ' ', moves)
end.
