{ Builds a text a letter at a time, cuts it into words, and compares each with its reverse. }
program strings;
{$mode objfpc}{$H+}
uses strutils;
const n = 6000000;
var text, word: string;
    i, start, seed, palindromes, found: longint;
begin
  seed := 7;
  text := '';
  for i := 1 to n do
  begin
    seed := (seed * 1103 + 12345) mod 1000003;
    if seed mod 6 = 0 then text := text + ' ' else text := text + chr(ord('a') + seed mod 3)
  end;
  palindromes := 0; found := 0; start := 1;
  for i := 1 to length(text) do
    if text[i] = ' ' then
    begin
      word := copy(text, start, i - start);
      if word = reversestring(word) then inc(palindromes);
      if pos('abc', word) > 0 then inc(found);
      start := i + 1
    end;
  writeln(palindromes, ' ', found)
end.
