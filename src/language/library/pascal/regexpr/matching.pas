// The search for a pattern, and what it has found.
unit regexpr;
{$mode objfpc}{$H+}
interface
type
  __TSearch = class
  private
    FPattern: __TPattern;
    FInput: string;
    // Of each group, with the whole match as group 0. A group that took no part starts at -1.
    FStarts, FEnds: array of Integer;
    function IsAmong(At: Integer; const Bytes: TSysCharSet): Boolean;
    function AnchorHolds(Anchor: Char; At: Integer): Boolean;
    function FollowsWith(var Changed: Integer; Value, Node, At: Integer): Boolean;
    function FollowsRun(const Run: __TNode; At: Integer): Boolean;
    function FollowsLoop(Node, At: Integer): Boolean;
    function Follows(Node, At: Integer): Boolean;
    function SearchFrom(Offset, Last: Integer): Boolean;
    function GetMatch(Group: Integer): string;
    function GetMatchLen(Group: Integer): PtrInt;
    function GetMatchPos(Group: Integer): PtrInt;
    function GetSubExprMatchCount: Integer;
  public
    destructor Destroy; override;
    property Match[Group: Integer]: string read GetMatch;
    property MatchLen[Group: Integer]: PtrInt read GetMatchLen;
    property MatchPos[Group: Integer]: PtrInt read GetMatchPos;
    property SubExprMatchCount: Integer read GetSubExprMatchCount;
  end;
implementation

destructor __TSearch.Destroy;
begin
  FPattern.Free;
end;

function __TSearch.IsAmong(At: Integer; const Bytes: TSysCharSet): Boolean;
begin
  Result := (At >= 1) and (At <= Length(FInput)) and (FInput[At] in Bytes);
end;

function __TSearch.AnchorHolds(Anchor: Char; At: Integer): Boolean;
var SplitsLineEnd: Boolean;
begin
  SplitsLineEnd := IsAmong(At - 1, [#13]) and IsAmong(At, [#10]);
  case Anchor of
    'A': Result := At = 1;
    'Z': Result := At > Length(FInput);
    '^': Result := (At = 1) or IsAmong(At - 1, LineBreaks) and not SplitsLineEnd;
    '$': Result := (At > Length(FInput)) or IsAmong(At, LineBreaks) and not SplitsLineEnd;
    else Result := (IsAmong(At - 1, WordBytes) <> IsAmong(At, WordBytes)) = (Anchor = 'b');
  end;
end;

// The change is undone if the rest of the pattern fails.
function __TSearch.FollowsWith(var Changed: Integer; Value, Node, At: Integer): Boolean;
var Old: Integer;
begin
  Old := Changed;
  Changed := Value;
  Result := Follows(Node, At);
  if not Result then Changed := Old;
end;

function __TSearch.FollowsRun(const Run: __TNode; At: Integer): Boolean;
var Taken: Integer;
begin
  Taken := 0;
  while True do
  begin
    if not Run.IsGreedy and (Taken >= Run.Least) and Follows(Run.Next, At + Taken) then Exit(True);
    if (Taken = Run.Most) or not IsAmong(At + Taken, Run.Bytes) then Break;
    Inc(Taken);
  end;
  if Run.IsGreedy then for Taken := Taken downto Run.Least do if Follows(Run.Next, At + Taken) then Exit(True);
  Result := False;
end;

function __TSearch.FollowsLoop(Node, At: Integer): Boolean;
begin
  with FPattern.Nodes[Node] do
  begin
    if not IsGreedy and (Turns >= Least) and Follows(Next, At) then Exit(True);
    if (Turns < Most) and FollowsWith(Turns, Turns + 1, Other, At) then Exit(True);
    Result := IsGreedy and (Turns >= Least) and Follows(Next, At);
  end;
end;

// Whether the pattern from this node on matches the input from this place on.
function __TSearch.Follows(Node, At: Integer): Boolean;
var Earlier, Here: string;
begin
  while Node <> 0 do
    with FPattern.Nodes[Node] do
    begin
      case Kind of
        __nkByte: if IsAmong(At, Bytes) then Inc(At) else Exit(False);
        __nkAnchor: if not AnchorHolds(Anchor, At) then Exit(False);
        __nkOpen: Exit(FollowsWith(FStarts[Group], At, Next, At));
        __nkClose: Exit(FollowsWith(FEnds[Group], At, Next, At));
        __nkChoice: Exit(Follows(Next, At) or Follows(Other, At));
        __nkRun: Exit(FollowsRun(FPattern.Nodes[Node], At));
        __nkEnter: Exit(FollowsWith(FPattern.Nodes[Next].Turns, 0, Next, At));
        __nkLoop: Exit(FollowsLoop(Node, At));
        __nkAgain:
        begin
          Earlier := GetMatch(Group);
          Here := Copy(FInput, At, Length(Earlier));
          if (GetMatchPos(Group) < 0) or not ((Here = Earlier) or IgnoresCase and SameText(Here, Earlier)) then Exit(False);
          Inc(At, Length(Earlier));
        end;
      end;
      Node := Next;
    end;
  FEnds[0] := At;
  Result := True;
end;

// A match may start at any place from Offset to Last.
function __TSearch.SearchFrom(Offset, Last: Integer): Boolean;
var I: Integer;
begin
  SetLength(FStarts, FPattern.Groups + 1);
  SetLength(FEnds, FPattern.Groups + 1);
  for I := 0 to FPattern.Groups do FStarts[I] := -1;
  if FInput <> '' then for I := Offset to Last do if FollowsWith(FStarts[0], I, FPattern.Start, I) then Exit(True);
  Result := False;
end;

function __TSearch.GetMatchPos(Group: Integer): PtrInt;
begin
  if (Group < 0) or (Group > High(FStarts)) then Result := -1 else Result := FStarts[Group];
end;

function __TSearch.GetMatchLen(Group: Integer): PtrInt;
begin
  if GetMatchPos(Group) < 0 then Result := -1 else Result := FEnds[Group] - FStarts[Group];
end;

function __TSearch.GetMatch(Group: Integer): string;
begin
  Result := Copy(FInput, GetMatchPos(Group), GetMatchLen(Group));
end;

function __TSearch.GetSubExprMatchCount: Integer;
begin
  if GetMatchPos(0) < 0 then Result := -1 else Result := High(FStarts);
end;

end.
