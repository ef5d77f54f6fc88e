{ Free Pascal decides a comparison by the variable's subrange, where it can see that. }
type digit = 1..9;
var n: digit; board: array[1..2] of digit; wide: 1..200; signed: -5..5; huge: -1..10000000000; k: longint;
function one: integer; begin one := 1 end;
begin
  k := 1;
  writeln(n = 0, 0 <> n, n >= 1, board[k] < 1, board[one] < 1, integer(n) = 0, n = k - 1, n in [0]);
  k := 201; n := k; wide := k; signed := k div 20; huge := -k;
  writeln(n > 9, n <= 9, n > 5, wide > 200, signed > 5, huge < -1);
end.
