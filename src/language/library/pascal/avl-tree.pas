// A balanced tree of pointers, after Adelson-Velsky and Landis. An item goes after those that are equal to it.
unit avl_tree;
{$mode objfpc}{$H+}
interface
uses classes;
type
  TAVLTreeNode = class
  private
    FHeight: Integer;
    function GetBalance: Integer;
    function Neighbour(IsNext: Boolean): TAVLTreeNode;
  public
    Parent, Left, Right: TAVLTreeNode;
    Data: Pointer;
    function Successor: TAVLTreeNode;
    function Precessor: TAVLTreeNode;
    property Balance: Integer read GetBalance;
  end;
  TAVLTreeNodeEnumerator = class
  private
    FCurrent, FNext: TAVLTreeNode;
  public
    function MoveNext: Boolean;
    property Current: TAVLTreeNode read FCurrent;
  end;
  TAVLTree = class
  private
    FRoot: TAVLTreeNode;
    FCount: SizeInt;
    FOnCompare: TListSortCompare;
    procedure Replace(Old, Node: TAVLTreeNode);
    procedure Lift(Node: TAVLTreeNode);
    procedure Rebalance(Node: TAVLTreeNode);
  public
    constructor Create(const OnCompareMethod: TListSortCompare = nil);
    destructor Destroy; override;
    function Compare(Data1, Data2: Pointer): Integer;
    function Add(Data: Pointer): TAVLTreeNode;
    procedure Delete(Node: TAVLTreeNode);
    function Remove(Data: Pointer): Boolean;
    procedure Clear;
    procedure FreeAndClear;
    function Find(Data: Pointer): TAVLTreeNode;
    function FindKey(Key: Pointer; const OnCompareKeyWithData: TListSortCompare): TAVLTreeNode;
    function FindLowest: TAVLTreeNode;
    function FindHighest: TAVLTreeNode;
    function FindSuccessor(Node: TAVLTreeNode): TAVLTreeNode;
    function FindPrecessor(Node: TAVLTreeNode): TAVLTreeNode;
    function GetEnumerator: TAVLTreeNodeEnumerator;
    property Count: SizeInt read FCount;
    property Root: TAVLTreeNode read FRoot;
    property OnCompare: TListSortCompare read FOnCompare;
  end;
implementation

function HeightOf(Node: TAVLTreeNode): Integer;
begin
  if Node = nil then Result := 0 else Result := Node.FHeight;
end;

procedure Measure(Node: TAVLTreeNode);
begin
  if Node.Balance > 0 then Node.FHeight := HeightOf(Node.Right) + 1 else Node.FHeight := HeightOf(Node.Left) + 1;
end;

function ChildOf(Node: TAVLTreeNode; IsRight: Boolean): TAVLTreeNode;
begin
  if IsRight then Result := Node.Right else Result := Node.Left;
end;

procedure Attach(Node, Child: TAVLTreeNode; IsRight: Boolean);
begin
  if IsRight then Node.Right := Child else Node.Left := Child;
  if Child <> nil then Child.Parent := Node;
end;

function Outermost(Node: TAVLTreeNode; IsRight: Boolean): TAVLTreeNode;
begin
  Result := Node;
  while (Result <> nil) and (ChildOf(Result, IsRight) <> nil) do Result := ChildOf(Result, IsRight);
end;

procedure FreeNodes(Node: TAVLTreeNode; WithData: Boolean);
begin
  if Node = nil then Exit;
  FreeNodes(Node.Left, WithData);
  FreeNodes(Node.Right, WithData);
  if WithData then TObject(Node.Data).Free;
  Node.Free;
end;

function CompareAddresses(Data1, Data2: Pointer): Integer;
begin
  Result := Ord(PtrUInt(Data1) < PtrUInt(Data2)) - Ord(PtrUInt(Data1) > PtrUInt(Data2));
end;

function TAVLTreeNode.GetBalance: Integer;
begin
  Result := HeightOf(Right) - HeightOf(Left);
end;

function TAVLTreeNode.Neighbour(IsNext: Boolean): TAVLTreeNode;
begin
  if ChildOf(Self, IsNext) <> nil then Exit(Outermost(ChildOf(Self, IsNext), not IsNext));
  Result := Self;
  while (Result.Parent <> nil) and (ChildOf(Result.Parent, IsNext) = Result) do Result := Result.Parent;
  Result := Result.Parent;
end;

function TAVLTreeNode.Successor: TAVLTreeNode;
begin
  Result := Neighbour(True);
end;

function TAVLTreeNode.Precessor: TAVLTreeNode;
begin
  Result := Neighbour(False);
end;

function TAVLTreeNodeEnumerator.MoveNext: Boolean;
begin
  if FCurrent = nil then FCurrent := FNext else FCurrent := FCurrent.Successor;
  Result := FCurrent <> nil;
end;

procedure TAVLTree.Replace(Old, Node: TAVLTreeNode);
begin
  if Old.Parent <> nil then Attach(Old.Parent, Node, Old.Parent.Right = Old) else FRoot := Node;
  if Node <> nil then Node.Parent := Old.Parent;
end;

// A rotation: the node takes its parent's place.
procedure TAVLTree.Lift(Node: TAVLTreeNode);
var Above: TAVLTreeNode; IsRight: Boolean;
begin
  Above := Node.Parent;
  IsRight := Above.Right = Node;
  Replace(Above, Node);
  Attach(Above, ChildOf(Node, not IsRight), IsRight);
  Attach(Node, Above, not IsRight);
  Measure(Above);
  Measure(Node);
end;

procedure TAVLTree.Rebalance(Node: TAVLTreeNode);
var Heavy: TAVLTreeNode;
begin
  while Node <> nil do
  begin
    Measure(Node);
    if Abs(Node.Balance) > 1 then
    begin
      Heavy := ChildOf(Node, Node.Balance > 0);
      if Heavy.Balance * Node.Balance < 0 then
      begin
        Heavy := ChildOf(Heavy, Heavy.Balance > 0);
        Lift(Heavy);
      end;
      Lift(Heavy);
    end;
    Node := Node.Parent;
  end;
end;

constructor TAVLTree.Create(const OnCompareMethod: TListSortCompare);
begin
  if Assigned(OnCompareMethod) then FOnCompare := OnCompareMethod else FOnCompare := @CompareAddresses;
end;

destructor TAVLTree.Destroy;
begin
  Clear;
end;

function TAVLTree.Compare(Data1, Data2: Pointer): Integer;
begin
  Result := FOnCompare(Data1, Data2);
end;

function TAVLTree.Add(Data: Pointer): TAVLTreeNode;
var Above, Below: TAVLTreeNode; IsRight: Boolean;
begin
  Result := TAVLTreeNode.Create;
  Result.Data := Data;
  Above := nil;
  Below := FRoot;
  while Below <> nil do
  begin
    Above := Below;
    IsRight := Compare(Data, Above.Data) >= 0;
    Below := ChildOf(Above, IsRight);
  end;
  if Above = nil then FRoot := Result else Attach(Above, Result, IsRight);
  Inc(FCount);
  Rebalance(Result);
end;

// A node with two children gives its place to its successor.
procedure TAVLTree.Delete(Node: TAVLTreeNode);
var Moved, Lowest: TAVLTreeNode;
begin
  if (Node.Left <> nil) and (Node.Right <> nil) then Moved := Node.Successor else Moved := Node;
  Lowest := Moved.Parent;
  Replace(Moved, ChildOf(Moved, Moved.Left = nil));
  if Moved <> Node then
  begin
    if Lowest = Node then Lowest := Moved;
    Replace(Node, Moved);
    Attach(Moved, Node.Left, False);
    Attach(Moved, Node.Right, True);
  end;
  Node.Free;
  Dec(FCount);
  Rebalance(Lowest);
end;

function TAVLTree.Remove(Data: Pointer): Boolean;
var Node: TAVLTreeNode;
begin
  Node := Find(Data);
  Result := Node <> nil;
  if Result then Delete(Node);
end;

procedure TAVLTree.Clear;
begin
  FreeNodes(FRoot, False);
  FRoot := nil;
  FCount := 0;
end;

procedure TAVLTree.FreeAndClear;
begin
  FreeNodes(FRoot, True);
  FRoot := nil;
  FCount := 0;
end;

function TAVLTree.Find(Data: Pointer): TAVLTreeNode;
begin
  Result := FindKey(Data, FOnCompare);
end;

function TAVLTree.FindKey(Key: Pointer; const OnCompareKeyWithData: TListSortCompare): TAVLTreeNode;
var Order: Integer;
begin
  Result := FRoot;
  while Result <> nil do
  begin
    Order := OnCompareKeyWithData(Key, Result.Data);
    if Order = 0 then Exit;
    Result := ChildOf(Result, Order > 0);
  end;
end;

function TAVLTree.FindLowest: TAVLTreeNode;
begin
  Result := Outermost(FRoot, False);
end;

function TAVLTree.FindHighest: TAVLTreeNode;
begin
  Result := Outermost(FRoot, True);
end;

function TAVLTree.FindSuccessor(Node: TAVLTreeNode): TAVLTreeNode;
begin
  if Node = nil then Result := nil else Result := Node.Successor;
end;

function TAVLTree.FindPrecessor(Node: TAVLTreeNode): TAVLTreeNode;
begin
  if Node = nil then Result := nil else Result := Node.Precessor;
end;

function TAVLTree.GetEnumerator: TAVLTreeNodeEnumerator;
begin
  Result := TAVLTreeNodeEnumerator.Create;
  Result.FNext := FindLowest;
end;

end.
