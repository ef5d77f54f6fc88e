{ What a parameter or a string sees of a change that is made under another name. }
{$mode objfpc}
type small = record a, b: longint end; large = record a: array[1..5] of longint end; letters = set of char;
var n: longint; text: string; few: small; many: large; chars: letters; s, t: ansistring; ps: pstring; price: currency;

procedure change; begin n := 2; text := 'new'; few.a := 2; many.a[1] := 2; chars := ['b'] end;
procedure reset; begin n := 1; text := 'old'; few.a := 1; many.a[1] := 1; chars := ['a'] end;
procedure byConst(const i: longint; const s: string; const f: small; const m: large; const c: letters);
begin change; writeln(i, ' ', s, ' ', f.a, ' ', m.a[1], ' ', 'b' in c) end;
procedure byConstRef(constref i: longint; constref f: small; constref s: string);
begin change; writeln(i, ' ', f.a, ' ', s) end;
procedure twice(const s: string; var t: string); begin t := t + s; t := t + s end;

begin
  reset; byConst(n, text, few, many, chars);
  reset; byConst(n + 0, 'literal', few, many, ['a']);
  reset; byConstRef(n, few, text);
  reset; byConstRef(n + 5, few, 'literal');
  text := 'x'; twice(text, text); writeln(text);

  s := stringofchar('a', 3);
  t := s; uniquestring(t); pchar(t)^ := 'X'; writeln(s, ' ', t);
  t := s; setlength(t, 3); pchar(t)^ := 'Y'; writeln(s, ' ', t);
  ps := @t; writeln(length(ps^));
  price := 43987.75; writeln(price:0:4)
end.
