// Text as an array of code points, which ends in a zero.
unit system;
{$mode objfpc}{$H+}
interface
type
  UCS4String = array of UCS4Char;
function UnicodeStringToUCS4String(const S: UnicodeString): UCS4String;
function WideStringToUCS4String(const S: WideString): UCS4String;
function UCS4StringToUnicodeString(const S: UCS4String): UnicodeString;
function UCS4StringToWideString(const S: UCS4String): WideString;
implementation

function UnicodeStringToUCS4String(const S: UnicodeString): UCS4String;
var I, Made: SizeInt;
begin
  Result := nil;
  SetLength(Result, Length(S) + 1);
  Made := 0;
  for I := 1 to Length(S) do
    if (I > 1) and (Ord(S[I - 1]) and $FC00 = $D800) and (Ord(S[I]) and $FC00 = $DC00) then
      Result[Made - 1] := $10000 + (Ord(S[I - 1]) and $3FF) shl 10 + Ord(S[I]) and $3FF
    else
    begin
      Result[Made] := Ord(S[I]);
      Inc(Made);
    end;
  SetLength(Result, Made + 1);
end;

function WideStringToUCS4String(const S: WideString): UCS4String;
begin
  Result := UnicodeStringToUCS4String(S);
end;

function UCS4StringToUnicodeString(const S: UCS4String): UnicodeString;
var I: SizeInt;
begin
  Result := '';
  for I := 0 to High(S) - 1 do
    if S[I] < $10000 then Result := Result + WideChar(S[I])
    else Result := Result + WideChar($D800 + (S[I] - $10000) shr 10) + WideChar($DC00 + S[I] and $3FF);
end;

function UCS4StringToWideString(const S: UCS4String): WideString;
begin
  Result := UCS4StringToUnicodeString(S);
end;

end.
