{$mode objfpc}{$H+}
uses sysutils, variants, typinfo;
type TColour = (red, green, blue); TColours = set of TColour;
procedure Show(const v: variant); begin write(VarType(v), ':', VarToStr(v), ' ') end;
var v, w: variant; i: integer; s: string; d: double; big: int64 = 3; colours: TColours; a, b: array of integer;
begin
  Show(1); Show(200); Show(-200); Show(100000); Show(big); Show(3.14); Show(true); Show('ab'); Show(Null); Show(Unassigned);
  writeln;
  v := 1; w := 2;
  Show(v + w); Show(v / w); Show(7 div w); Show(v * 1.5); Show(-v); Show(not w); Show(Null + w); Show(big + w);
  v := '5'; Show(v + w); Show(v + v); Show(v + '!'); v := maxint; Show(v + v); v := true; Show(v and false); Show(not v);
  writeln;
  v := 2.5; i := v; d := w; s := v;
  writeln(i, d:4:1, s:5, v:6, v > w, w = 2, integer(w), Format(' %s', [v]), IntToStr(w));
  if v then writeln(VarIsNumeric(v), VarIsStr(v), VarTypeAsText(VarType(v)), VarAsType(v, varInteger));
  try v := Null; i := v except on e: Exception do writeln(e.ClassName, ': ', e.Message) end;
  try v := 'x'; i := v except on e: Exception do writeln(e.ClassName, ': ', e.Message) end;
  v := VarArrayCreate([1, 3], varInteger); v[2] := 5; w := v; w[2] := '6';
  writeln(v[2], w[2] + 1, VarArrayHighBound(v, 1), VarIsArray(v));
  v := VarArrayOf([1, 'a']);
  try writeln(v[1], v[2]) except on e: Exception do writeln(e.ClassName, ': ', e.Message) end;
  colours := [red, blue];
  writeln(GetEnumName(TypeInfo(TColour), 1), GetEnumValue(TypeInfo(TColour), 'BLUE'), GetEnumValue(TypeInfo(TColour), 'no'));
  writeln(SetToString(PTypeInfo(TypeInfo(TColours)), longint(colours), true), GetTypeData(TypeInfo(TColour))^.MaxValue);
  writeln(PTypeInfo(TypeInfo(integer))^.Name, PTypeInfo(TypeInfo(s))^.Name, PTypeInfo(TypeInfo(TColour))^.Kind, GetTypeKind(d));
  writeln(TypeInfo(integer) = TypeInfo(longint), TypeInfo(integer) = TypeInfo(word));
  a := [1, 2];
  b := Concat([0], a, [3]);
  for i in b do write(i);
  writeln
end.
