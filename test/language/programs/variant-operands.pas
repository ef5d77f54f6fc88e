{$mode objfpc}{$H+}
uses variants;
var v: variant; counts: array[0..5] of integer; marks: array['a'..'c'] of integer; s: string;
begin
  v := 3;
  counts[v] := 7;
  s := 'abcd';
  writeln(counts[3], ' ', s[v], ' ', sqr(v):0:1, ' ', sqrt(v):0:3, ' ', chr(v + 64));
  v := -2.5;
  writeln(abs(v):0:1, ' ', round(v), ' ', trunc(v - 1));
  v := 2.6;
  case v of
    2: writeln('cut');
    3: writeln('rounded')
  end;
  v := 'b';
  marks[v] := 9;
  writeln(marks['b'], ' ', length(v + 'cd'));
  v := nil;
  writeln(VarType(v), ' [', v, ']')
end.
