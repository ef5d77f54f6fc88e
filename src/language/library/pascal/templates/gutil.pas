// The orders that the template containers take.
unit gutil;
{$mode objfpc}{$H+}
interface
type
  generic TLess<T> = class
  public
    class function c(A, B: T): Boolean;
  end;
  generic TGreater<T> = class
  public
    class function c(A, B: T): Boolean;
  end;
implementation

class function TLess.c(A, B: T): Boolean;
begin
  Result := A < B;
end;

class function TGreater.c(A, B: T): Boolean;
begin
  Result := B < A;
end;

end.
