// Regular expressions on bytes: a pattern is parsed into linked nodes, which a backtracking search follows.
unit regexpr;
{$mode objfpc}{$H+}
interface
uses sysutils;
type
  ERegExpr = class(Exception)
  public
    ErrorCode: Integer;
  end;
  TRegExprModifiers = record I, R, S, G, M, X: Boolean end;
  __TNodeKind = (__nkByte, __nkAnchor, __nkOpen, __nkClose, __nkAgain, __nkChoice, __nkRun, __nkEnter, __nkLoop, __nkPass);
  __TNode = record
    Kind: __TNodeKind;
    Bytes: TSysCharSet;
    // Of an anchor: the letter of its escape, or ^ or $ for the ends of a line.
    Anchor: Char;
    // Node 0 ends the pattern. Other is a choice's second branch, or a loop's body.
    Next, Other, Group, Least, Most, Turns: Integer;
    IsGreedy, IgnoresCase: Boolean;
  end;
  // Some nodes, of which the last has no successor yet.
  __TFragment = record First, Last: Integer; MayBeEmpty: Boolean end;
  __TPattern = class
  public
    Source: string;
    At, Start, Groups: Integer;
    Modifiers: TRegExprModifiers;
    Nodes: array of __TNode;
    constructor Create(const Expression: string; const Initial: TRegExprModifiers);
    procedure Refuse(Code: Integer; const Cause: string);
    function Takes(const Wanted: string): Boolean;
    function Take: Char;
    function TakeUpTo(Closer: Char): string;
    function NewNode(Kind: __TNodeKind; Group: Integer = 0): __TFragment;
    function Joined(const Before, After: __TFragment): __TFragment;
    function Alternatives: __TFragment;
    function Sequence: __TFragment;
    function Repeated(const Body: __TFragment): __TFragment;
    function Atom: __TFragment;
    function Parenthesis: __TFragment;
    function Escaped: TSysCharSet;
    function Bracket: TSysCharSet;
  end;
implementation

const
  AnyByte = [#0..#255];
  WordBytes = ['0'..'9', 'A'..'Z', 'a'..'z', '_'];
  SpaceBytes = [' ', #9, #10, #12, #13];
  LineBreaks = [#10..#13];

// It gives whether the letters, such as `im-s`, are all known.
function ApplyModifiers(const Letters: string; var Modifiers: TRegExprModifiers): Boolean;
var Letter: Char; IsOn: Boolean;
begin
  IsOn := True;
  for Letter in LowerCase(Letters) do
    case Letter of
      '-': IsOn := False;
      'i': Modifiers.I := IsOn;
      'r': Modifiers.R := IsOn;
      's': Modifiers.S := IsOn;
      'g': Modifiers.G := IsOn;
      'm': Modifiers.M := IsOn;
      'x': Modifiers.X := IsOn;
      else Exit(False);
    end;
  Result := True;
end;

procedure RaiseRegExpr(Code: Integer; const Message: string);
var Error: ERegExpr;
begin
  Error := ERegExpr.Create(Message);
  Error.ErrorCode := Code;
  raise Error;
end;

function InBothCases(const Bytes: TSysCharSet): TSysCharSet;
var Letter: Char;
begin
  Result := Bytes;
  for Letter in Bytes do Result := Result + [UpCase(Letter), LowerCase(Letter)];
end;

function LowestOf(const Bytes: TSysCharSet): Char;
begin
  for Result in Bytes do Exit;
end;

constructor __TPattern.Create(const Expression: string; const Initial: TRegExprModifiers);
begin
  if Expression = '' then RaiseRegExpr(1003, 'TRegExpr exec: empty expression');
  Source := Expression;
  Modifiers := Initial;
  At := 1;
  NewNode(__nkPass);
  Start := Alternatives.First;
  if At <= Length(Source) then Refuse(104, 'ParseReg: unmatched ()');
end;

procedure __TPattern.Refuse(Code: Integer; const Cause: string);
begin
  RaiseRegExpr(Code, 'TRegExpr compile: ' + Cause + ' (pos ' + IntToStr(At - 1) + ')');
end;

function __TPattern.Takes(const Wanted: string): Boolean;
begin
  Result := Copy(Source, At, Length(Wanted)) = Wanted;
  if Result then Inc(At, Length(Wanted));
end;

function __TPattern.Take: Char;
begin
  Result := Source[At];
  Inc(At);
end;

function __TPattern.TakeUpTo(Closer: Char): string;
begin
  Result := '';
  while (At <= Length(Source)) and not Takes(Closer) do Result := Result + Take;
end;

function __TPattern.NewNode(Kind: __TNodeKind; Group: Integer): __TFragment;
begin
  Result.First := Length(Nodes);
  Result.Last := Result.First;
  Result.MayBeEmpty := not (Kind in [__nkByte, __nkAgain]);
  SetLength(Nodes, Length(Nodes) + 1);
  Nodes[Result.First].Kind := Kind;
  Nodes[Result.First].Group := Group;
  Nodes[Result.First].IgnoresCase := Modifiers.I;
end;

function __TPattern.Joined(const Before, After: __TFragment): __TFragment;
begin
  Nodes[Before.Last].Next := After.First;
  Result.MayBeEmpty := Before.MayBeEmpty and After.MayBeEmpty;
  Result.Last := After.Last;
  Result.First := Before.First;
end;

function __TPattern.Alternatives: __TFragment;
var Left, Right, Fork, Meeting: __TFragment;
begin
  Left := Sequence;
  if not Takes('|') then Exit(Left);
  Right := Alternatives();
  Fork := NewNode(__nkChoice);
  Meeting := NewNode(__nkPass);
  Nodes[Fork.First].Other := Joined(Right, Meeting).First;
  Result := Joined(Fork, Joined(Left, Meeting));
  Result.MayBeEmpty := Left.MayBeEmpty or Right.MayBeEmpty;
end;

function __TPattern.Sequence: __TFragment;
begin
  Result := NewNode(__nkPass);
  while (At <= Length(Source)) and not (Source[At] in ['|', ')']) do
    if Modifiers.X and (Source[At] in SpaceBytes) then Inc(At)
    else if Modifiers.X and Takes('#') then TakeUpTo(#10)
    else Result := Joined(Result, Repeated(Atom));
end;

function __TPattern.Repeated(const Body: __TFragment): __TFragment;
var Least, Most, Counter: Integer; Bounds: TStringArray; Loop: __TFragment;
begin
  Least := 0;
  Most := MaxInt;
  if Takes('+') then Least := 1
  else if Takes('?') then Most := 1
  else if Takes('{') then
  begin
    Bounds := TakeUpTo('}').Split([',']);
    if (Source[At - 1] <> '}') or not (Length(Bounds) in [1, 2]) or not TryStrToInt(Bounds[0], Least) then
      Refuse(121, 'incorrect {} braces');
    if Source[At - 2] <> ',' then Most := StrToIntDef(Bounds[High(Bounds)], -1);
    if Least > Most then Refuse(124, 'braces {} min param greater then max');
  end
  else if not Takes('*') then Exit(Body);
  if Body.MayBeEmpty and (Most > 1) then Refuse(106, '*+ operand could be empty');
  Result := Body;
  Counter := Body.First;
  if (Body.First = Body.Last) and (Nodes[Counter].Kind = __nkByte) then Nodes[Counter].Kind := __nkRun
  else
  begin
    Loop := NewNode(__nkLoop);
    Counter := Loop.First;
    Nodes[Counter].Other := Joined(Body, Loop).First;
    Result := Joined(NewNode(__nkEnter), Loop);
  end;
  Result.MayBeEmpty := Least = 0;
  Nodes[Counter].Least := Least;
  Nodes[Counter].Most := Most;
  Nodes[Counter].IsGreedy := not Takes('?') and Modifiers.G;
  if (At <= Length(Source)) and (Source[At] in ['*', '+', '?', '{']) then Refuse(107, 'nested *?+');
end;

function __TPattern.Atom: __TFragment;
var Bytes: TSysCharSet; Anchor, Sign: Char;
begin
  Anchor := #0;
  Bytes := [];
  Sign := Take;
  case Sign of
    '(': Exit(Parenthesis);
    '*', '+', '?', '{': Refuse(115, '?+*{ follows nothing');
    '^': if Modifiers.M then Anchor := Sign else Anchor := 'A';
    '$': if Modifiers.M then Anchor := Sign else Anchor := 'Z';
    '.': if Modifiers.S then Bytes := AnyByte else Bytes := AnyByte - LineBreaks;
    '[': Bytes := Bracket;
    '\':
      if At > Length(Source) then Refuse(116, 'trailing \')
      else if Source[At] in ['1'..'9'] then Exit(NewNode(__nkAgain, StrToInt(Take)))
      else if Source[At] in ['A', 'Z', 'b', 'B'] then Anchor := Take
      else Bytes := Escaped;
    else Bytes := [Sign];
  end;
  if Modifiers.I then Bytes := InBothCases(Bytes);
  if Anchor = #0 then Result := NewNode(__nkByte) else Result := NewNode(__nkAnchor);
  Nodes[Result.First].Anchor := Anchor;
  Nodes[Result.First].Bytes := Bytes;
end;

function __TPattern.Parenthesis: __TFragment;
var Outer: TRegExprModifiers; Group: Integer;
begin
  Group := 0;
  if not Takes('?') then
  begin
    Inc(Groups);
    Group := Groups;
  end
  else if not Takes(':') then
  begin
    if Takes('#') then TakeUpTo(')')
    else if not ApplyModifiers(TakeUpTo(')'), Modifiers) then Refuse(127, 'unrecognized modifier');
    Exit(NewNode(__nkPass));
  end;
  Outer := Modifiers;
  Result := Alternatives;
  Modifiers := Outer;
  if not Takes(')') then Refuse(103, 'ParseReg: unmatched ()');
  if Group > 0 then Result := Joined(NewNode(__nkOpen, Group), Joined(Result, NewNode(__nkClose, Group)));
end;

// What follows a backslash.
function __TPattern.Escaped: TSysCharSet;
var Sign: Char; Digits: string; Code: Integer;
begin
  Sign := Take;
  case Sign of
    'd', 'D': Result := ['0'..'9'];
    'w', 'W': Result := WordBytes;
    's', 'S': Result := SpaceBytes;
    'h', 'H': Result := [' ', #9, #$A0];
    'v', 'V': Result := LineBreaks;
    't', 'n', 'r', 'f', 'a', 'e': Result := [string(#9#10#13#12#7#27)[Pos(Sign, 'tnrfae')]];
    'x':
    begin
      Digits := Copy(Source, At, 2);
      if Takes('{') then Digits := TakeUpTo('}') else Inc(At, Length(Digits));
      if not TryStrToInt('$' + Digits, Code) or (Code > 255) then Refuse(108, 'bad hex digit');
      Result := [Chr(Code)];
    end;
    else Result := [Sign];
  end;
  if Sign in ['D', 'W', 'S', 'H', 'V'] then Result := AnyByte - Result;
end;

function __TPattern.Bracket: TSysCharSet;
var IsNegated: Boolean; Member, Limit: TSysCharSet;

  function NextMember: TSysCharSet;
  begin
    if At >= Length(Source) then Refuse(113, 'unmatched []');
    if Takes('\') then Result := Escaped else Result := [Take];
  end;

begin
  IsNegated := Takes('^');
  Result := [];
  repeat
    Member := NextMember;
    if (Member = [LowestOf(Member)]) and (Copy(Source, At, 2) <> '-]') and Takes('-') then
    begin
      Limit := NextMember;
      Member := [LowestOf(Member)..LowestOf(Limit)];
      if Member = [] then Refuse(109, 'invalid [] range');
    end;
    Result := Result + Member;
  until Takes(']');
  if Modifiers.I then Result := InBothCases(Result);
  if IsNegated then Result := AnyByte - Result;
end;

end.
