// The part of `strutils` that needs the types of `sysutils`.
unit strutils;
{$mode objfpc}{$H+}
interface
uses sysutils;
function StringsReplace(const S: string; const OldPattern, NewPattern: array of string; Flags: TReplaceFlags): string;
function ExtractSubstr(const S: string; var Place: Integer; const Delimiters: TSysCharSet): string;
function Hex2Dec64(const S: string): Int64;
function Soundex(const Word: string; Count: Integer = 4): string;
function TryRomanToInt(const S: string; out Value: LongInt): Boolean;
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

function ExtractSubstr(const S: string; var Place: Integer; const Delimiters: TSysCharSet): string;
begin
  Result := '';
  while (Place <= Length(S)) and not (S[Place] in Delimiters) do
  begin
    Result := Result + S[Place];
    Inc(Place);
  end;
  while (Place <= Length(S)) and (S[Place] in Delimiters) do Inc(Place);
end;

function Hex2Dec64(const S: string): Int64;
begin
  Result := StrToInt64('$' + S.TrimLeft(['$']));
end;

// Letters of one sound count once if only an H or a W, which have the code `-`, stands between them.
function Soundex(const Word: string; Count: Integer): string;
const Codes: array['A'..'Z'] of Char = '0123012-02245501262301-202';
var Letter, Last: Char;
begin
  Result := '';
  Last := '0';
  for Letter in UpperCase(Word) do
    if Letter in ['A'..'Z'] then
    begin
      if (Result <> '') and not (Codes[Letter] in ['0', '-', Last]) then Result := Result + Codes[Letter];
      if Result = '' then Result := Letter else if Codes[Letter] <> '-' then Last := Codes[Letter];
    end;
  if Word <> '' then Result := Copy(Result + StringOfChar('0', Count), 1, Count);
end;

function TryRomanToInt(const S: string; out Value: LongInt): Boolean;
begin
  Value := RomanToIntDef(S, 0);
  Result := Value > 0;
end;

end.
