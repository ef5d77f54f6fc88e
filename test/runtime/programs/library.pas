{ The library's routines that compiled code has a form of its own for. }
{$mode objfpc}{$H+}
uses sysutils, strutils, math;
var
  i, code, number: longint;
  big: int64;
  sum: qword;
  small: byte;
  s, t, shared: string;
  short: string[12];

procedure note(value: int64);
begin
  sum := rolqword(sum, 7) xor qword(value)
end;

procedure noteText(const text: string);
var c: char;
begin
  note(length(text));
  for c in text do note(ord(c))
end;

procedure edit(var text: string; at: longint);
begin
  insert('<>', text, at);
  delete(text, at + 1, at mod 4 + 1)
end;

begin
  randseed := 3;
  for i := 1 to 300 do
  begin
    number := random(2000001) - 1000000;
    big := random(int64(1) shl (i mod 62 + 1));
    if odd(i) then big := -big;
    note(trunc(random * 1000) + random(1));
    note(lo(number) + hi(number) + lo(big) + hi(big) + hi(byte(i)) + lo(smallint(number)));
    note(bsfdword(dword(number)) + bsrword(word(i - 1)) + bsfbyte(byte(i)) + bsrqword(qword(big)) + popcnt(qword(big)));
    note(rorbyte(byte(number), byte(i)) + rolword(word(number), byte(i)) + roldword(dword(number)) + rordword(7, byte(i)));
    note(sarlongint(number, byte(i)) + sarshortint(shortint(number), byte(i)) + sarint64(big, byte(i)));
    note(sign(big) + sign(i - 5) + ord(inrange(number, -5000, 400000)));
    note(trunc(frac(i / 8) * 8 + int(i / 8)));

    s := inttostr(big) + inttostr(sum) + inttostr(i - 1) + inttostr(low(int64));
    noteText(s);
    str(number:i mod 12, short);
    noteText(short);
    note(strtoint(trim(short)) + strtointdef(inttostr(i), 4) + strtoint64(inttostr(big div 10000)));
    val(inttostr(number), number, code);
    note(number + code);
    val(copy('word', i mod 5 + 1, 9), small, code);
    note(small + code);

    t := stringofchar(' ', i mod 3) + 'Mixed_@[`{ Zz' + chr(i mod 256) + stringofchar(#9, i mod 2);
    noteText(uppercase(t) + lowercase(t) + trim(t) + upcase(t));
    s := copy(uppercase(t), 1, i mod 17);
    note(comparetext(s, t) + 3 * ansicomparetext(t, s + '_') + ord(sametext(s, t)) + sign(comparestr(s, t)));
    noteText(reversestring(s) + leftstr(t, i mod 30) + rightstr(t, i mod 29) + sysutils.rightstr(s, 2));
    note(posex('x', t, i mod 9 + 1) + comparebyte(number, big, i mod 4 + 1) + ord(comparemem(@i, @small, 1)));
    shared := t;
    edit(t, i mod 20 + 1);
    setlength(shared, i mod 9);
    noteText(t + shared);
    short := 'abc';
    insert('12', short, i mod 6 + 1);
    delete(short, i mod 7 + 1, 2);
    noteText(short)
  end;
  writeln(sum)
end.
