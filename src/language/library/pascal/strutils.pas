// The part of `strutils` that needs the types of `sysutils`.
unit strutils;
{$mode objfpc}{$H+}
interface
uses sysutils;
function StringsReplace(const S: string; const OldPattern, NewPattern: array of string; Flags: TReplaceFlags): string;
implementation

// At each place the first pattern that fits is taken, and what it puts there is not searched again.
function StringsReplace(const S: string; const OldPattern, NewPattern: array of string; Flags: TReplaceFlags): string;
var At, Which: SizeInt; Part: string;
begin
  if Length(OldPattern) <> Length(NewPattern) then raise Exception.Create('Amount of search and replace strings don''t match');
  Result := '';
  At := 1;
  while At <= Length(S) do
  begin
    Which := 0;
    while Which <= High(OldPattern) do
    begin
      Part := Copy(S, At, Length(OldPattern[Which]));
      if (Part <> '') and ((Part = OldPattern[Which]) or (rfIgnoreCase in Flags) and SameText(Part, OldPattern[Which])) then Break;
      Inc(Which);
    end;
    if Which > High(OldPattern) then
    begin
      Result := Result + S[At];
      Inc(At);
      Continue;
    end;
    Result := Result + NewPattern[Which];
    Inc(At, Length(Part));
    if not (rfReplaceAll in Flags) then Exit(Result + Copy(S, At, Length(S)));
  end;
end;

end.
