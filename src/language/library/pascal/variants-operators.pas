// Converting variants, and computing with them. The checker calls these where a variant meets another type.
unit variants;
{$mode objfpc}{$H+}
interface
function VariantOfInteger(Value: Int64; Kind: TVarType): Variant;
function VariantOfReal(Value: Double; Kind: TVarType): Variant;
function VariantOfString(const Value: string; Kind: TVarType): Variant;
procedure RequireConvertible(const V: Variant; const Wanted: string);
function HoldsReal(const V: Variant): Boolean;
function VariantInteger(const V: Variant): Int64;
function VariantReal(const V: Variant): Double;
function VariantTruth(const V: Variant): Boolean;
function VariantText(const V: Variant): string;
function VariantCharacter(const V: Variant): Char;
function VariantOrder(const A, B: Variant): Integer;
function VariantNegation(const V: Variant): Variant;
function VariantComplement(const V: Variant): Variant;
function VariantOperation(const Symbol: string; const A, B: Variant): Variant;
function RealOperation(Symbol: Char; const A, B: Variant): Variant;
function IntegerOperation(const Symbol: string; const A, B: Variant): Variant;
implementation

function VariantOfInteger(Value: Int64; Kind: TVarType): Variant;
begin
  Result := MadeVariant(Kind, Value, 0);
end;

function VariantOfReal(Value: Double; Kind: TVarType): Variant;
begin
  Result := MadeVariant(Kind, 0, Value);
end;

function VariantOfString(const Value: string; Kind: TVarType): Variant;
begin
  Result := MadeVariant(Kind, 0, 0);
  Result.VString := Value;
end;

procedure RequireConvertible(const V: Variant; const Wanted: string);
begin
  if VarIsNull(V) or VarIsArray(V) then
    raise EVariantTypeCastError.Create(
      'Could not convert variant of type (' + VarTypeAsText(V.VType) + ') into type (' + Wanted + ')');
end;

function HoldsReal(const V: Variant): Boolean;
begin
  Result := VarIsFloat(V) or (V.VType = varDate);
end;

function VariantInteger(const V: Variant): Int64;
begin
  RequireConvertible(V, 'Int64');
  Result := V.VInteger;
  if HoldsReal(V) then Result := Round(V.VReal);
  if VarIsBool(V) then Result := -Result;
  if VarIsStr(V) and not TryStrToInt64(V.VString, Result) then raise EVariantError.Create('Invalid variant type cast');
end;

function VariantReal(const V: Variant): Double;
begin
  RequireConvertible(V, 'Double');
  if HoldsReal(V) then Result := V.VReal
  else if not VarIsStr(V) then Result := VariantInteger(V)
  else if not TryStrToFloat(V.VString, Result) then raise EVariantError.Create('Invalid variant type cast');
end;

function VariantTruth(const V: Variant): Boolean;
begin
  RequireConvertible(V, 'Boolean');
  if not VarIsStr(V) or not TryStrToBool(V.VString, Result) then Result := VariantReal(V) <> 0;
end;

function VariantText(const V: Variant): string;
begin
  RequireConvertible(V, 'String');
  if VarIsBool(V) then Result := BoolToStr(V.VInteger <> 0, True)
  else if VarIsOrdinal(V) then Result := IntToStr(V.VInteger)
  else if V.VType = varDate then Result := DateTimeToStr(V.VReal)
  else if VarIsFloat(V) then Result := FloatToStr(V.VReal)
  else Result := V.VString;
end;

function VariantCharacter(const V: Variant): Char;
begin
  if VariantText(V) = '' then Result := #0 else Result := VariantText(V)[1];
end;

// Unassigned and Null come before every value.
function VariantOrder(const A, B: Variant): Integer;
begin
  if (A.VType <= varNull) or (B.VType <= varNull) then Result := Ord(A.VType > B.VType) - Ord(A.VType < B.VType)
  else if VarIsStr(A) and VarIsStr(B) then Result := CompareStr(A.VString, B.VString)
  else if VarIsOrdinal(A) and VarIsOrdinal(B) then Result := __Compare(VariantInteger(A), VariantInteger(B))
  else Result := __Compare(VariantReal(A), VariantReal(B));
end;

function VariantNegation(const V: Variant): Variant;
begin
  Result := V;
  Result.VInteger := -V.VInteger;
  if HoldsReal(V) or VarIsStr(V) then Result := VariantOperation('-', VariantOfInteger(0, varInteger), V);
end;

function VariantComplement(const V: Variant): Variant;
begin
  Result := V;
  if VarIsBool(V) then Result.VInteger := 1 - V.VInteger else Result.VInteger := not V.VInteger;
end;

function VariantOperation(const Symbol: string; const A, B: Variant): Variant;
begin
  if VarIsNull(A) or VarIsNull(B) then Result := Null
  else if (Symbol = '+') and VarIsStr(A) and VarIsStr(B) then
    Result := VariantOfString(A.VString + B.VString, varString)
  else if (Symbol = '+') and (VarIsEmpty(A) and VarIsStr(B) or VarIsStr(A) and VarIsEmpty(B)) then
    Result := VariantOfString(A.VString + B.VString, varString)
  else if (Symbol = '/') or (Length(Symbol) = 1) and (HoldsReal(A) or HoldsReal(B) or VarIsStr(A) or VarIsStr(B)) then
    Result := RealOperation(Symbol[1], A, B)
  else Result := IntegerOperation(Symbol, A, B);
end;

function RealOperation(Symbol: Char; const A, B: Variant): Variant;
begin
  Result := VariantOfReal(VariantReal(A), varDouble);
  case Symbol of
    '+': Result.VReal := Result.VReal + VariantReal(B);
    '-': Result.VReal := Result.VReal - VariantReal(B);
    '*': Result.VReal := Result.VReal * VariantReal(B);
    '/': Result.VReal := Result.VReal / VariantReal(B);
  end;
  if (A.VType = varCurrency) or (B.VType = varCurrency) then Result.VType := varCurrency;
  if (Symbol in ['+', '-']) and ((A.VType = varDate) <> (B.VType = varDate)) then Result.VType := varDate;
end;

function IntegerOperation(const Symbol: string; const A, B: Variant): Variant;
var X, Y: Int64;
begin
  X := VariantInteger(A);
  Y := VariantInteger(B);
  case Symbol of
    '+': X := X + Y;
    '-': X := X - Y;
    '*': X := X * Y;
    'div': X := X div Y;
    'mod': X := X mod Y;
    'shl': X := X shl Y;
    'shr': X := X shr Y;
    'and': X := X and Y;
    'or': X := X or Y;
    'xor': X := X xor Y;
  end;
  if VarIsBool(A) and VarIsBool(B) and (Pos(Symbol, 'and xor') > 0) then Result := VariantOfInteger(-X, varBoolean)
  else if (X <> LongInt(X)) or VarIsType(A, varInt64) or VarIsType(B, varInt64) then
    Result := VariantOfInteger(X, varInt64)
  else Result := VariantOfInteger(X, varInteger);
end;

end.
