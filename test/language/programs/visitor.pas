{$mode objfpc}{$H+}{$M+}
type
  TNode = class public value: integer end;
  TLeaf = class(TNode);
  TTwig = class(TNode);
  TVisit = procedure(node: TNode) of object;
  TVisitor = class
    procedure VisitTLeaf(node: TNode); virtual;
  public
    sum: integer;
    procedure Visit(node: TNode);
    procedure VisitTNode(node: TNode);
  published
    procedure VisitTTwig(node: TNode);
  end;
  TDoubler = class(TVisitor)
  published
    procedure VisitTLeaf(node: TNode); override;
  end;

procedure TVisitor.VisitTLeaf(node: TNode); begin sum := sum + node.value end;
procedure TVisitor.VisitTNode(node: TNode); begin writeln('not published') end;
procedure TVisitor.VisitTTwig(node: TNode); begin sum := sum + 100 end;
procedure TDoubler.VisitTLeaf(node: TNode); begin sum := sum + 2 * node.value end;

procedure TVisitor.Visit(node: TNode);
var method: TMethod;
begin
  method.Code := MethodAddress('visit' + node.ClassName);
  method.Data := Self;
  node.value := 4;
  if method.Code <> nil then TVisit(method)(node)
end;

procedure Walk(visitor: TVisitor);
begin
  visitor.Visit(TLeaf.Create);
  visitor.Visit(TTwig.Create);
  visitor.Visit(TNode.Create);
  writeln(visitor.sum)
end;

begin
  Walk(TVisitor.Create);
  Walk(TDoubler.Create)
end.
