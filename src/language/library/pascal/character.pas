// The built-in routines of `character` as class methods, which call them by their second names.
unit character;
{$mode objfpc}{$H+}
interface
uses sysutils;
type
  TCharacter = class
  public
    class function IsDigit(C: WideChar): Boolean; static;
    class function IsLetter(C: WideChar): Boolean; static;
    class function IsLetterOrDigit(C: WideChar): Boolean; static;
    class function IsLower(C: WideChar): Boolean; static;
    class function IsNumber(C: WideChar): Boolean; static;
    class function IsPunctuation(C: WideChar): Boolean; static;
    class function IsUpper(C: WideChar): Boolean; static;
    class function IsWhiteSpace(C: WideChar): Boolean; static;
    class function ToLower(C: WideChar): WideChar; static;
    class function ToLower(const C: UnicodeString): UnicodeString; static;
    class function ToUpper(C: WideChar): WideChar; static;
    class function ToUpper(const C: UnicodeString): UnicodeString; static;
  end;
implementation

class function TCharacter.IsDigit(C: WideChar): Boolean;
begin
  Result := __IsDigit(C);
end;

class function TCharacter.IsLetter(C: WideChar): Boolean;
begin
  Result := __IsLetter(C);
end;

class function TCharacter.IsLetterOrDigit(C: WideChar): Boolean;
begin
  Result := __IsLetterOrDigit(C);
end;

class function TCharacter.IsLower(C: WideChar): Boolean;
begin
  Result := __IsLower(C);
end;

class function TCharacter.IsNumber(C: WideChar): Boolean;
begin
  Result := __IsNumber(C);
end;

class function TCharacter.IsPunctuation(C: WideChar): Boolean;
begin
  Result := __IsPunctuation(C);
end;

class function TCharacter.IsUpper(C: WideChar): Boolean;
begin
  Result := __IsUpper(C);
end;

class function TCharacter.IsWhiteSpace(C: WideChar): Boolean;
begin
  Result := __IsWhiteSpace(C);
end;

class function TCharacter.ToLower(C: WideChar): WideChar;
begin
  Result := __ToLower(C);
end;

class function TCharacter.ToLower(const C: UnicodeString): UnicodeString;
begin
  Result := __ToLower(C);
end;

class function TCharacter.ToUpper(C: WideChar): WideChar;
begin
  Result := __ToUpper(C);
end;

class function TCharacter.ToUpper(const C: UnicodeString): UnicodeString;
begin
  Result := __ToUpper(C);
end;

end.
