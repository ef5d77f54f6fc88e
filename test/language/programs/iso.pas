{ ISO 7185: procedural parameters, jumps out of routines, buffer variables, mod, and the default widths. }
{$mode iso}
program standard(output);
label 9;
var
  numbers: file of integer; i: integer; loose: array[1..5] of char; tight: packed array[1..3] of char;

procedure each(procedure visit(n: integer));
var n: integer;
begin for n := 1 to 5 do visit(n) end;

procedure search(limit: integer);
  procedure test(n: integer);
  begin
    if n > limit then goto 9;
    numbers^ := n * n; put(numbers)
  end;
begin each(test) end;

begin
  rewrite(numbers);
  search(3);
  writeln('not reached');
9:
  reset(numbers);
  while not eof(numbers) do begin write(numbers^); get(numbers) end;
  i := -7;
  writeln(i mod 3:2, -7 mod 3:3, true, 'abcd':2, maxint, round(2.5):2, round(-2.5):3);
  tight := 'abc';
  unpack(tight, loose, 2);
  loose[5] := 'd';
  pack(loose, 3, tight);
  writeln(tight)
end.
