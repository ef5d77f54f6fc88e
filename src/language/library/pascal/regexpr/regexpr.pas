// TRegExpr, and the routines that make one for a single use.
unit regexpr;
{$mode objfpc}{$H+}
interface
uses classes;
type
  RegExprString = string;
  TRegexReplaceOption = (rroModifierI, rroModifierR, rroModifierS, rroModifierG, rroModifierM, rroModifierX,
    rroUseSubstitution, rroUseOsLineEnd);
  TRegexReplaceOptions = set of TRegexReplaceOption;
  TRegExpr = class;
  TRegExprReplaceFunction = function(Found: TRegExpr): string of object;
  TRegExpr = class(__TSearch)
  private
    FExpression, FCompiledFrom, FTemplate: string;
    FModifiers: TRegExprModifiers;
    function GetModifierStr: string;
    procedure SetModifierStr(const Letters: string);
    procedure SetInputString(const Subject: string);
    function AsItStands(Found: TRegExpr): string;
    function Substituted(Found: TRegExpr): string;
  public
    constructor Create(const AExpression: string = '');
    procedure Compile;
    function Exec(const Subject: string): Boolean; overload;
    function Exec(Offset: Integer = 1): Boolean; overload;
    function ExecNext: Boolean;
    function ExecPos(Offset: Integer = 1; TryOnce: Boolean = False): Boolean;
    function Replace(const Subject, Template: string; UseSubstitution: Boolean = False): string; overload;
    function Replace(const Subject: string; Replacement: TRegExprReplaceFunction): string; overload;
    function ReplaceEx(const Subject: string; Replacement: TRegExprReplaceFunction): string;
    procedure Split(const Subject: string; Pieces: TStrings);
    function Substitute(const Template: string): string;
    property Expression: string read FExpression write FExpression;
    property InputString: string read FInput write SetInputString;
    property ModifierG: Boolean read FModifiers.G write FModifiers.G;
    property ModifierI: Boolean read FModifiers.I write FModifiers.I;
    property ModifierM: Boolean read FModifiers.M write FModifiers.M;
    property ModifierR: Boolean read FModifiers.R write FModifiers.R;
    property ModifierS: Boolean read FModifiers.S write FModifiers.S;
    property ModifierX: Boolean read FModifiers.X write FModifiers.X;
    property ModifierStr: string read GetModifierStr write SetModifierStr;
  end;
function ExecRegExpr(const Expression, Subject: string): Boolean;
function QuoteRegExprMetaChars(const Literal: string): string;
function ReplaceRegExpr(const Expression, Subject, Template: string; UseSubstitution: Boolean = False): string;
function ReplaceRegExpr(const Expression, Subject, Template: string; Options: TRegexReplaceOptions): string;
procedure SplitRegExpr(const Expression, Subject: string; Pieces: TStrings);
implementation

constructor TRegExpr.Create(const AExpression: string);
begin
  FExpression := AExpression;
  SetModifierStr('gsr');
end;

function TRegExpr.GetModifierStr: string;
var Off: string;

  procedure Show(Letter: Char; IsOn: Boolean);
  begin
    if IsOn then Result := Letter + Result else Off := Off + Letter;
  end;

begin
  Result := '';
  Off := '-';
  Show('i', FModifiers.I);
  Show('r', FModifiers.R);
  Show('s', FModifiers.S);
  Show('g', FModifiers.G);
  Show('m', FModifiers.M);
  Show('x', FModifiers.X);
  if Off <> '-' then Result := Result + Off;
end;

procedure TRegExpr.SetModifierStr(const Letters: string);
begin
  if not ApplyModifiers(Letters, FModifiers) then RaiseRegExpr(1013, 'TRegExpr: unsupported modifier');
end;

procedure TRegExpr.SetInputString(const Subject: string);
begin
  FInput := Subject;
  FStarts := nil;
end;

procedure TRegExpr.Compile;
begin
  if (FPattern <> nil) and (FCompiledFrom = GetModifierStr + FExpression) then Exit;
  FreeAndNil(FPattern);
  FPattern := __TPattern.Create(FExpression, FModifiers);
  FCompiledFrom := GetModifierStr + FExpression;
end;

function TRegExpr.ExecPos(Offset: Integer; TryOnce: Boolean): Boolean;
begin
  Compile;
  if TryOnce then Result := SearchFrom(Offset, Offset) else Result := SearchFrom(Offset, Length(FInput) + 1);
end;

function TRegExpr.Exec(const Subject: string): Boolean;
begin
  SetInputString(Subject);
  Result := ExecPos;
end;

function TRegExpr.Exec(Offset: Integer): Boolean;
begin
  Result := ExecPos(Offset);
end;

function TRegExpr.ExecNext: Boolean;
begin
  if GetMatchPos(0) < 0 then RaiseRegExpr(1005, 'TRegExpr exec: ExecNext without Exec(Pos)');
  Result := ExecPos(FEnds[0] + Ord(FEnds[0] = FStarts[0]));
end;

function TRegExpr.ReplaceEx(const Subject: string; Replacement: TRegExprReplaceFunction): string;
var Kept: Integer; Made: string;
begin
  Made := '';
  Kept := 1;
  if Exec(Subject) then
    repeat
      Made := Made + Copy(FInput, Kept, FStarts[0] - Kept) + Replacement(Self);
      Kept := FEnds[0];
    until not ExecNext;
  Result := Made + Copy(FInput, Kept, MaxInt);
end;

function TRegExpr.Replace(const Subject: string; Replacement: TRegExprReplaceFunction): string;
begin
  Result := ReplaceEx(Subject, Replacement);
end;

function TRegExpr.AsItStands(Found: TRegExpr): string;
begin
  Result := FTemplate;
end;

function TRegExpr.Substituted(Found: TRegExpr): string;
begin
  Result := Substitute(FTemplate);
end;

function TRegExpr.Replace(const Subject, Template: string; UseSubstitution: Boolean): string;
begin
  FTemplate := Template;
  if UseSubstitution then Result := ReplaceEx(Subject, @Substituted) else Result := ReplaceEx(Subject, @AsItStands);
end;

procedure TRegExpr.Split(const Subject: string; Pieces: TStrings);
var Kept: Integer;
begin
  Kept := 1;
  if Exec(Subject) then
    repeat
      Pieces.Add(Copy(FInput, Kept, FStarts[0] - Kept));
      Kept := FEnds[0];
    until not ExecNext;
  Pieces.Add(Copy(FInput, Kept, MaxInt));
end;

// `$1` or `${1}` is a group, and `$&` the match. `\u` and `\l` set the case of a letter, `\U` and `\L` of the rest.
function TRegExpr.Substitute(const Template: string): string;
var At: Integer; Piece, Rest: string; Casing: Char;

  function GroupAfterDollar: string;
  var IsBraced: Boolean; Digits: string;
  begin
    IsBraced := Rest[At] = '{';
    Inc(At, Ord(IsBraced));
    Digits := '';
    repeat
      Digits := Digits + Rest[At];
      Inc(At);
    until (Digits = '&') or not (Rest[At] in ['0'..'9']);
    Inc(At, Ord(IsBraced and (Rest[At] = '}')));
    if StrToIntDef(Digits, 0) > High(FStarts) then Result := '$' else Result := GetMatch(StrToIntDef(Digits, 0));
  end;

begin
  Result := '';
  Rest := Template + #0#0;
  Casing := ' ';
  At := 1;
  while At <= Length(Template) do
  begin
    Piece := Rest[At];
    Inc(At);
    if (Piece = '$') and (Rest[At] in ['0'..'9', '&', '{']) then Piece := GroupAfterDollar
    else if (Piece = '\') and (At <= Length(Template)) then
    begin
      Piece := Rest[At];
      Inc(At);
      if Piece = 'n' then Piece := LineEnding
      else if Piece[1] in ['u', 'l', 'U', 'L'] then
      begin
        Casing := Piece[1];
        Continue;
      end;
    end;
    case Casing of
      'U': Piece := UpperCase(Piece);
      'L': Piece := LowerCase(Piece);
      'u': Piece := UpperCase(Copy(Piece, 1, 1)) + Copy(Piece, 2, MaxInt);
      'l': Piece := LowerCase(Copy(Piece, 1, 1)) + Copy(Piece, 2, MaxInt);
    end;
    if Casing in ['u', 'l'] then Casing := ' ';
    Result := Result + Piece;
  end;
end;

function ExecRegExpr(const Expression, Subject: string): Boolean;
var Search: TRegExpr;
begin
  Search := TRegExpr.Create(Expression);
  Result := Search.Exec(Subject);
  Search.Free;
end;

function ReplaceRegExpr(const Expression, Subject, Template: string; Options: TRegexReplaceOptions): string;
var Search: TRegExpr; Option: TRegexReplaceOption;
begin
  Search := TRegExpr.Create(Expression);
  Search.SetModifierStr('-gsr');
  for Option in Options * [rroModifierI..rroModifierX] do Search.SetModifierStr(Copy('irsgmx', Ord(Option) + 1, 1));
  Result := Search.Replace(Subject, Template, rroUseSubstitution in Options);
  Search.Free;
end;

function ReplaceRegExpr(const Expression, Subject, Template: string; UseSubstitution: Boolean): string;
var Options: TRegexReplaceOptions;
begin
  Options := [rroModifierS, rroModifierG];
  if UseSubstitution then Include(Options, rroUseSubstitution);
  Result := ReplaceRegExpr(Expression, Subject, Template, Options);
end;

procedure SplitRegExpr(const Expression, Subject: string; Pieces: TStrings);
var Search: TRegExpr;
begin
  Search := TRegExpr.Create(Expression);
  Pieces.Clear;
  Search.Split(Subject, Pieces);
  Search.Free;
end;

function QuoteRegExprMetaChars(const Literal: string): string;
var Sign: Char;
begin
  Result := '';
  for Sign in Literal do if Pos(Sign, '^$.[()|?+*\{]}') > 0 then Result := Result + '\' + Sign else Result := Result + Sign;
end;

end.
