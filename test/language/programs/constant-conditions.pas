{$mode objfpc}{$macro on}{$define nothing:=}{$define three:=3}
uses math;
const a = 2; unused = 'x'; b = a * 3; primes = [2, 3];
type colour = (red, green); link = ^node; node = record next: link; key: word end;
var row: array[1..5] of word;
procedure Local;
const a = 40;
begin {$if a div 8 = 5} writeln('inner'); {$endif} end;
begin
  nothing
  {$if (b > 5) and (three shl 1 = 6)} writeln('computed'); {$endif}
  {$if 3 in primes} writeln('other types'); {$endif}
  {$if (sizeof(node) = 16) and (sizeof(row) = 10) and (high(colour) = green)} writeln('sizes'); {$endif}
  {$if defined(three) and (GreaterThanValue = 1)} writeln('from a unit'); {$endif}
  {$if declared(Local) and declared(green) and declared(TObject) and not declared(TStringList)} writeln('declared'); {$endif}
  {$ifopt G+} write('G'); {$endif} {$ifopt S+} write('?'); {$endif} {$S+} {$ifopt S+} write('S'); {$endif}
  writeln({$I %linenum%} + 1);
  Local
end.
