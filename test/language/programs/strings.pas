{ Short and long strings, arrays of characters and pchars. }
const
  Greeting = 'hel' + 'lo' + #33;
  Digits: array[0..15] of char = '0123456789ABCDEF';
  Pointed: pchar = 'hello';
var
  short: string; five: string[5]; long: ansistring; letters: array[1..5] of char; buffer: array[0..7] of char;
  p: pchar; c: char; i, code: integer; x: real;

function reversed(s: string): string;
var i: integer;
begin
  reversed := s;
  for i := 1 to length(s) do reversed[i] := s[length(s) + 1 - i]
end;

begin
  long := '';
  for i := 1 to 300 do long := long + 'x';
  short := long;
  writeln(length(short), ' ', length(short + short), ' ', length(long + short), ' ', short < long);
  long := short + short;
  five := Greeting;
  writeln(length(long), ' ', five, ' ', high(five), ' ', sizeof(five), ' ', Greeting[2], Digits[11]);
  five[0] := #2; five += 'z'; c := 'q';
  writeln(five, ' ', concat(five, c, c), ' ', c + c, ' ', c < 'qa', ' ', reversed('abc'), reversed('abc')[1]);
  letters := 'abc'; short := letters;
  buffer := 'abc';
  writeln(length(short), ' ', buffer, ' ', letters < 'abd');
  move('xyz', buffer, 4);
  p := Pointed + 1;
  writeln(buffer, ' ', p, ' ', p^, p[1], ' ', p - Pointed, ' ', length(p));
  str(3.14159:6:2, short); val('1e2', x, code);
  writeln(short, ' ', x:0:1, ' ', code);
  writestr(short, 1, 'a':3, 2.5:4:1);
  writeln(short);
  for short in ['red', 'bee', 'zoo'] do
    case short of
      'red': write(1);
      'a'..'c', 'x': write(2)
    else write(3)
    end;
  writeln
end.
