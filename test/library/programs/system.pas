{ The strings, numbers, bits and memory of the system unit. }
type colour = (red, green);
var
  s: string; short: string[5]; long: ansistring; n: longint; b: byte; big: int64; code: integer; x: double;
  shade: colour; money: currency; w: word; words: array[1..4] of word; p: ^byte; i: integer; a, c: array of longint;
  grid: array of array of byte;

procedure value(const digits: string);
begin
  val(digits, n, code); write('[', digits, '] ', n, '/', code);
  val(digits, b, code); write(' ', b, '/', code);
  val(digits, big, code); write(' ', big, '/', code);
  val(digits, x, code); writeln(' ', x:0:1, '/', code)
end;

begin
  s := 'hello world';
  writeln(copy(s, 0, 3), '|', copy(s, 7, 99), '|', copy(s, 20, 1), '|', copy(s, 2, -1), '|', copy(s, 5));
  writeln(pos('o', s), pos('o', s, 6), pos('', s), pos('x', s), ' ', upcase(s), upcase('q'), lowercase('AbC'));
  delete(s, 6, 99); delete(s, 0, 1); insert('<', s, -5); insert('>', s, 99); writeln(s, concat('a', s, 'b'));
  long := stringofchar('x', 300); insert('y', long, 300); delete(long, 1, 298); writeln(long, space(2), '|');
  setlength(long, 2); short := 'abcde'; setlength(short, 3); writeln(long, short);
  writeln(hexstr(255, 4), ' ', binstr(5, 6), ' ', octstr(64, 2), ' ', hexstr(-1, 10));
  value(''); value(' 12'); value('12 '); value('-1'); value('$ff'); value('1.5'); value('9223372036854775808');
  val('Green', shade, code); writeln(shade, code);
  str(12:4, s); write(s); str(2.5:6:2, s); write(s); x := 1 / 3; str(x, s); write(s); str(shade, s); writeln(s);
  money := 12.345; writeln(money:0:2, money);

  x := 2; n := 2;
  writeln(sqrt(x), sqrt(n), sqrt(2.0));
  writeln(sin(x):0:12, cos(x):16:12, exp(x):16:12, ln(x):16:12, arctan(x):16:12, int(-x / 3):5:1, frac(x / 3):6:2);
  w := $1234; n := $12345678;
  writeln(lo(w), ' ', hi(w), ' ', swap(w), ' ', lo(n), ' ', hi(n), ' ', swap(n), ' ', swapendian(n));
  writeln(popcnt(w), ' ', bsrword(w), ' ', bsfword(w), ' ', rolword(w, 4), ' ', rordword(1), ' ', sarlongint(-8, 1));
  randseed := 7; writeln(random(100), ' ', random(int64(1) shl 40), ' ', random:0:6);

  fillchar(words, sizeof(words), 1); fillword(words[2], 2, 513); move(words[1], words[3], 3);
  for i := 1 to 4 do write(words[i], ' ');
  writeln(indexword(words, 4, 513), ' ', comparebyte(words[1], words[3], 2));
  getmem(p, 2); p^ := 7; reallocmem(p, 100); writeln(p^); freemem(p, 100); p := nil; dispose(p);

  setlength(a, 4); for i := 0 to 3 do a[i] := i + 1;
  c := copy(a, 1, 2); insert(c, a, 1); delete(a, 4, 1); a := concat(a, c);
  for n in a do write(n);
  setlength(grid, 2, 3); grid[1, 2] := 5; writeln(' ', length(grid[0]), grid[1][2], paramcount)
end.
