// Comparers: how generic containers order their items, and tell them apart.
unit Generics.Defaults;
{$mode delphi}
interface
uses sysutils;
type
  IComparer<T> = interface
    function Compare(constref Left, Right: T): Integer;
  end;
  TOnComparison<T> = function(constref Left, Right: T): Integer of object;
  TComparisonFunc<T> = function(constref Left, Right: T): Integer;
  TFunctionComparer<T> = class(TInterfacedObject, IComparer<T>)
  private
    FMethod: TOnComparison<T>;
    FFunction: TComparisonFunc<T>;
  public
    function Compare(constref Left, Right: T): Integer;
  end;
  TComparer<T> = class(TInterfacedObject, IComparer<T>)
  public
    class function Default: IComparer<T>; static;
    class function Construct(const AComparison: TOnComparison<T>): IComparer<T>; overload;
    class function Construct(const AComparison: TComparisonFunc<T>): IComparer<T>; overload;
    function Compare(constref Left, Right: T): Integer; virtual; abstract;
  end;
  IEqualityComparer<T> = interface
    function Equals(constref Left, Right: T): Boolean;
    function GetHashCode(constref Value: T): UInt32;
  end;
  TOnEqualityComparison<T> = function(constref Left, Right: T): Boolean of object;
  TEqualityComparisonFunc<T> = function(constref Left, Right: T): Boolean;
  TOnHasher<T> = function(constref Value: T): UInt32 of object;
  THasherFunc<T> = function(constref Value: T): UInt32;
  TFunctionEqualityComparer<T> = class(TInterfacedObject, IEqualityComparer<T>)
  private
    FEqualsMethod: TOnEqualityComparison<T>;
    FEqualsFunction: TEqualityComparisonFunc<T>;
    FHashMethod: TOnHasher<T>;
    FHashFunction: THasherFunc<T>;
  public
    function Equals(constref Left, Right: T): Boolean; reintroduce;
    function GetHashCode(constref Value: T): UInt32; reintroduce;
  end;
  TEqualityComparer<T> = class(TInterfacedObject, IEqualityComparer<T>)
  public
    class function Default: IEqualityComparer<T>; static;
    class function Construct(const AEquals: TOnEqualityComparison<T>;
      const AHasher: TOnHasher<T>): IEqualityComparer<T>; overload;
    class function Construct(const AEquals: TEqualityComparisonFunc<T>;
      const AHasher: THasherFunc<T>): IEqualityComparer<T>; overload;
    function Equals(constref Left, Right: T): Boolean; reintroduce; overload; virtual; abstract;
    function GetHashCode(constref Value: T): UInt32; reintroduce; overload; virtual; abstract;
  end;
  TCompare = class
  public
    class function Integer(constref Left, Right: LongInt): LongInt;
    class function Int32(constref Left, Right: LongInt): LongInt;
    class function Int64(constref Left, Right: SizeInt): LongInt;
    class function UInt32(constref Left, Right: LongWord): LongInt;
    class function UInt64(constref Left, Right: QWord): LongInt;
    class function Single(constref Left, Right: System.Single): LongInt;
    class function Double(constref Left, Right: System.Double): LongInt;
    class function Extended(constref Left, Right: System.Extended): LongInt;
    class function Currency(constref Left, Right: System.Currency): LongInt;
    class function &String(constref Left, Right: string): LongInt;
    class function AnsiString(constref Left, Right: string): LongInt;
  end;
implementation

function TFunctionComparer<T>.Compare(constref Left, Right: T): Integer;
begin
  if Assigned(FMethod) then Result := FMethod(Left, Right)
  else if Assigned(FFunction) then Result := FFunction(Left, Right)
  else Result := __Compare(Left, Right);
end;

class function TComparer<T>.Default: IComparer<T>;
begin
  Result := TFunctionComparer<T>.Create;
end;

class function TComparer<T>.Construct(const AComparison: TOnComparison<T>): IComparer<T>;
var Made: TFunctionComparer<T>;
begin
  Made := TFunctionComparer<T>.Create;
  Made.FMethod := AComparison;
  Result := Made;
end;

class function TComparer<T>.Construct(const AComparison: TComparisonFunc<T>): IComparer<T>;
var Made: TFunctionComparer<T>;
begin
  Made := TFunctionComparer<T>.Create;
  Made.FFunction := AComparison;
  Result := Made;
end;

function TFunctionEqualityComparer<T>.Equals(constref Left, Right: T): Boolean;
begin
  if Assigned(FEqualsMethod) then Result := FEqualsMethod(Left, Right)
  else if Assigned(FEqualsFunction) then Result := FEqualsFunction(Left, Right)
  else Result := __Compare(Left, Right) = 0;
end;

function TFunctionEqualityComparer<T>.GetHashCode(constref Value: T): UInt32;
begin
  if Assigned(FHashMethod) then Result := FHashMethod(Value)
  else if Assigned(FHashFunction) then Result := FHashFunction(Value)
  else Result := __Hash(Value);
end;

class function TEqualityComparer<T>.Default: IEqualityComparer<T>;
begin
  Result := TFunctionEqualityComparer<T>.Create;
end;

class function TEqualityComparer<T>.Construct(const AEquals: TOnEqualityComparison<T>;
  const AHasher: TOnHasher<T>): IEqualityComparer<T>;
var Made: TFunctionEqualityComparer<T>;
begin
  Made := TFunctionEqualityComparer<T>.Create;
  Made.FEqualsMethod := AEquals;
  Made.FHashMethod := AHasher;
  Result := Made;
end;

class function TEqualityComparer<T>.Construct(const AEquals: TEqualityComparisonFunc<T>;
  const AHasher: THasherFunc<T>): IEqualityComparer<T>;
var Made: TFunctionEqualityComparer<T>;
begin
  Made := TFunctionEqualityComparer<T>.Create;
  Made.FEqualsFunction := AEquals;
  Made.FHashFunction := AHasher;
  Result := Made;
end;

class function TCompare.Integer(constref Left, Right: LongInt): LongInt;
begin
  Result := Ord(Left > Right) - Ord(Left < Right);
end;

class function TCompare.Int32(constref Left, Right: LongInt): LongInt;
begin
  Result := Ord(Left > Right) - Ord(Left < Right);
end;

class function TCompare.Int64(constref Left, Right: SizeInt): LongInt;
begin
  Result := Ord(Left > Right) - Ord(Left < Right);
end;

class function TCompare.UInt32(constref Left, Right: LongWord): LongInt;
begin
  Result := Ord(Left > Right) - Ord(Left < Right);
end;

class function TCompare.UInt64(constref Left, Right: QWord): LongInt;
begin
  Result := Ord(Left > Right) - Ord(Left < Right);
end;

class function TCompare.Single(constref Left, Right: System.Single): LongInt;
begin
  Result := Ord(Left > Right) - Ord(Left < Right);
end;

class function TCompare.Double(constref Left, Right: System.Double): LongInt;
begin
  Result := Ord(Left > Right) - Ord(Left < Right);
end;

class function TCompare.Extended(constref Left, Right: System.Extended): LongInt;
begin
  Result := Ord(Left > Right) - Ord(Left < Right);
end;

class function TCompare.Currency(constref Left, Right: System.Currency): LongInt;
begin
  Result := Ord(Left > Right) - Ord(Left < Right);
end;

class function TCompare.&String(constref Left, Right: string): LongInt;
begin
  Result := CompareStr(Left, Right);
end;

class function TCompare.AnsiString(constref Left, Right: string): LongInt;
begin
  Result := CompareStr(Left, Right);
end;

end.
