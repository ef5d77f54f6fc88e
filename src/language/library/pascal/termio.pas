// Of the terminal's settings, only whether there is one.
unit termio;
{$mode objfpc}{$H+}
interface
function IsATTY(Handle: LongInt): LongInt;
function IsATTY(var F: Text): LongInt;
implementation

function IsATTY(Handle: LongInt): LongInt;
begin
  Result := Ord(__IsTerminal(Handle));
end;

function IsATTY(var F: Text): LongInt;
begin
  Result := 0;
  if (__FileName(F) = '') and ((__FileMode(F) = fmInput) or (__FileMode(F) = fmOutput)) then
    Result := IsATTY(__ConsoleHandle(F));
end;

end.
