// Complex numbers. A real becomes one where it is needed, so each operator is declared only for two of them.
unit ucomplex;
{$mode objfpc}{$H+}
interface
uses math;
type
  complex = record re, im: Real end;
  pcomplex = ^complex;
const
  i: complex = (re: 0; im: 1);
  _0: complex = (re: 0; im: 0);
operator :=(r: Real): complex;
operator +(a, b: complex): complex;
operator -(a, b: complex): complex;
operator -(z: complex): complex;
operator *(a, b: complex): complex;
operator /(a, b: complex): complex;
operator **(a, b: complex): complex;
operator =(a, b: complex): Boolean;
function cinit(re, im: Real): complex;
function csamevalue(a, b: complex): Boolean;
function cong(z: complex): complex;
function cinv(z: complex): complex;
function cmod(z: complex): Real;
function carg(z: complex): Real;
function cexp(z: complex): complex;
function cln(z: complex): complex;
function csqr(z: complex): complex;
function csqrt(z: complex): complex;
function ccos(z: complex): complex;
function csin(z: complex): complex;
function cstr(z: complex; Width: Integer = 24; Decimals: Integer = -1): ShortString;
implementation

function cinit(re, im: Real): complex;
begin
  Result.re := re;
  Result.im := im;
end;

operator :=(r: Real): complex;
begin
  Result := cinit(r, 0);
end;

operator +(a, b: complex): complex;
begin
  Result := cinit(a.re + b.re, a.im + b.im);
end;

operator -(a, b: complex): complex;
begin
  Result := cinit(a.re - b.re, a.im - b.im);
end;

operator -(z: complex): complex;
begin
  Result := cinit(-z.re, -z.im);
end;

operator *(a, b: complex): complex;
begin
  Result := cinit(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re);
end;

// Smith's method, which keeps the intermediate values in range.
operator /(a, b: complex): complex;
var Ratio, Divisor: Real;
begin
  if Abs(b.re) <= Abs(b.im) then
  begin
    a := cinit(a.im, -a.re);
    b := cinit(b.im, -b.re);
  end;
  Ratio := b.im / b.re;
  Divisor := b.re + b.im * Ratio;
  Result := cinit((a.re + a.im * Ratio) / Divisor, (a.im - a.re * Ratio) / Divisor);
end;

operator **(a, b: complex): complex;
begin
  Result := cexp(b * cln(a));
end;

operator =(a, b: complex): Boolean;
begin
  Result := (a.re = b.re) and (a.im = b.im);
end;

function csamevalue(a, b: complex): Boolean;
begin
  Result := SameValue(a.re, b.re) and SameValue(a.im, b.im);
end;

function cong(z: complex): complex;
begin
  Result := cinit(z.re, -z.im);
end;

function cinv(z: complex): complex;
begin
  Result := cinit(z.re / (Sqr(z.re) + Sqr(z.im)), -z.im / (Sqr(z.re) + Sqr(z.im)));
end;

function cmod(z: complex): Real;
begin
  Result := Sqrt(Sqr(z.re) + Sqr(z.im));
end;

function carg(z: complex): Real;
begin
  Result := ArcTan2(z.im, z.re);
end;

function cexp(z: complex): complex;
var Size: Real;
begin
  Size := Exp(z.re);
  Result := cinit(Size * Cos(z.im), Size * Sin(z.im));
end;

function cln(z: complex): complex;
begin
  Result := cinit(Ln(cmod(z)), carg(z));
end;

function csqr(z: complex): complex;
begin
  Result := z * z;
end;

function csqrt(z: complex): complex;
var Larger, Smaller: Real;
begin
  if z = _0 then Exit(z);
  Larger := Sqrt((Abs(z.re) + cmod(z)) / 2);
  Smaller := z.im / (2 * Larger);
  if z.re >= 0 then Result := cinit(Larger, Smaller)
  else if z.im < 0 then Result := cinit(-Smaller, -Larger)
  else Result := cinit(Smaller, Larger);
end;

function ccos(z: complex): complex;
begin
  Result := cinit(Cos(z.re) * Cosh(z.im), -Sin(z.re) * Sinh(z.im));
end;

function csin(z: complex): complex;
begin
  Result := cinit(Sin(z.re) * Cosh(z.im), Cos(z.re) * Sinh(z.im));
end;

function cstr(z: complex; Width, Decimals: Integer): ShortString;
var Imaginary: ShortString;
begin
  Str(z.re:Width:Decimals, Result);
  Str(z.im:Width:Decimals, Imaginary);
  if z.im > 0 then Result := Result + '+';
  if z.im <> 0 then Result := Result + Imaginary + 'i';
end;

end.
