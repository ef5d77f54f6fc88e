{ Virtual calls: builds trees of expression objects, evaluates each many times, and frees them. }
program shapes;
{$mode objfpc}
const modulus = 1000003;
type
  TNode = class
    function value(x: longint): longint; virtual; abstract;
  end;
  TVariable = class(TNode)
    function value(x: longint): longint; override;
  end;
  TNumber = class(TNode)
    number: longint;
    constructor create(given: longint);
    function value(x: longint): longint; override;
  end;
  TSum = class(TNode)
    left, right: TNode;
    constructor create(first, second: TNode);
    destructor destroy; override;
    function value(x: longint): longint; override;
  end;
  TProduct = class(TSum)
    function value(x: longint): longint; override;
  end;

function TVariable.value(x: longint): longint; begin result := x end;
constructor TNumber.create(given: longint); begin number := given end;
function TNumber.value(x: longint): longint; begin result := number end;
constructor TSum.create(first, second: TNode); begin left := first; right := second end;
destructor TSum.destroy; begin left.free; right.free; inherited end;
function TSum.value(x: longint): longint; begin result := (left.value(x) + right.value(x)) mod modulus end;
function TProduct.value(x: longint): longint; begin result := int64(left.value(x)) * right.value(x) mod modulus end;

var seed, round, x, total: longint;
    tree: TNode;

function grow(depth: longint): TNode;
var choice: longint; first: TNode;
begin
  seed := (seed * 1103 + 12345) mod modulus;
  choice := seed;
  if depth = 0 then
    if odd(choice) then exit(TVariable.create) else exit(TNumber.create(choice mod 100));
  first := grow(depth - 1);
  if choice mod 3 = 0 then result := TProduct.create(first, grow(depth - 1))
  else result := TSum.create(first, grow(depth - 1))
end;

begin
  seed := 5; total := 0;
  for round := 1 to 1000 do
  begin
    tree := grow(8);
    for x := 1 to 80 do total := (total + tree.value(x)) mod modulus;
    tree.free
  end;
  writeln(total)
end.
