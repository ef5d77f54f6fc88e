// TParser, which cuts the text of a form file into tokens.
unit classes;
{$mode objfpc}{$H+}
interface
const
  toEOF = #0;
  toSymbol = #1;
  toString = #2;
  toInteger = #3;
  toFloat = #4;
  toWString = #5;
type
  TParser = class
  private
    FText, FSpelling: string;
    FNext, FLine: Integer;
    FToken, FFloatType: Char;
    function Ahead(Distance: Integer = 0): Char;
    function Take(const Wanted: TSysCharSet): string;
    function TakeOne(const Wanted: TSysCharSet): string;
    procedure TakeNumber;
    procedure TakeString;
  public
    constructor Create(Stream: TStream);
    procedure CheckToken(T: Char);
    procedure CheckTokenSymbol(const S: string);
    procedure Error(const Ident: string);
    function NextToken: Char;
    function TokenComponentIdent: string;
    function TokenFloat: Extended;
    function TokenInt: Int64;
    function TokenString: string;
    function TokenSymbolIs(const S: string): Boolean;
    property FloatType: Char read FFloatType;
    property SourceLine: Integer read FLine;
    property Token: Char read FToken;
  end;
implementation

constructor TParser.Create(Stream: TStream);
begin
  FText := Stream.ReadToEnd;
  FNext := 1;
  FLine := 1;
  NextToken;
end;

function TParser.Ahead(Distance: Integer): Char;
begin
  if FNext + Distance > Length(FText) then Result := toEOF else Result := FText[FNext + Distance];
end;

function TParser.TakeOne(const Wanted: TSysCharSet): string;
begin
  if not (Ahead in Wanted) then Exit('');
  Result := Ahead;
  Inc(FNext);
end;

function TParser.Take(const Wanted: TSysCharSet): string;
begin
  Result := '';
  while Ahead in Wanted do Result := Result + TakeOne(Wanted);
end;

procedure TParser.TakeNumber;
begin
  FSpelling := TakeOne(['-']);
  FSpelling := FSpelling + Take(['0'..'9']);
  if Ahead in ['.', 'e', 'E', 's', 'S', 'c', 'C', 'd', 'D'] then FToken := toFloat else FToken := toInteger;
  if Ahead = '.' then FSpelling := FSpelling + Take(['.', '0'..'9']);
  if Ahead in ['e', 'E'] then
  begin
    FSpelling := FSpelling + Take(['e', 'E', '+', '-']);
    if not (Ahead in ['0'..'9']) then Error('Invalid floating point number: ' + FSpelling);
    FSpelling := FSpelling + Take(['0'..'9']);
  end;
  if TakeOne(['s', 'S', 'c', 'C', 'd', 'D']) <> '' then FFloatType := Ahead(-1);
end;

procedure TParser.TakeString;
begin
  FToken := classes.toString;
  while Ahead in ['''', '#'] do
    if TakeOne(['''', '#']) = '#' then FSpelling := FSpelling + Chr(StrToIntDef(Take(['0'..'9']), 0) and 255)
    else
    begin
      FSpelling := FSpelling + Take([#1..#255] - ['''', #10, #13]);
      if TakeOne(['''']) = '' then Error('Unterminated string');
      if Ahead = '''' then FSpelling := FSpelling + '''';
    end;
end;

function TParser.NextToken: Char;
var Blank: Char;
begin
  for Blank in Take([' ', #9, #10, #13]) do if Blank = #10 then Inc(FLine);
  FToken := Ahead;
  FSpelling := '';
  FFloatType := #0;
  if (Ahead in ['0'..'9']) or (Ahead = '-') and (Ahead(1) in ['0'..'9']) then TakeNumber
  else if Ahead in ['''', '#'] then TakeString
  else if Ahead in ['A'..'Z', 'a'..'z', '_'] then
  begin
    FToken := toSymbol;
    FSpelling := Take(['A'..'Z', 'a'..'z', '_', '0'..'9']);
  end
  else if TakeOne(['$']) <> '' then
  begin
    FToken := toInteger;
    FSpelling := '$' + Take(['0'..'9', 'A'..'F', 'a'..'f']);
    if FSpelling = '$' then Error('Invalid integer number: $');
  end
  else FSpelling := TakeOne([#1..#255]);
  Result := FToken;
end;

procedure TParser.Error(const Ident: string);
begin
  raise EParserError.Create(Ident + ' (on line ' + IntToStr(FLine) + ')');
end;

function NameOfToken(T: Char): string;
const Kinds: array[toEOF..toWString] of string = ('EOF', 'Symbol', 'String', 'Integer', 'Float', 'WideString');
begin
  if T <= toWString then Result := Kinds[T] else Result := T;
end;

procedure TParser.CheckToken(T: Char);
begin
  if FToken <> T then Error('Wrong token type: ' + NameOfToken(T) + ' expected but ' + NameOfToken(FToken) + ' found');
end;

procedure TParser.CheckTokenSymbol(const S: string);
begin
  CheckToken(toSymbol);
  if not TokenSymbolIs(S) then Error('Wrong token symbol: ' + S + ' expected but ' + FSpelling + ' found');
end;

function TParser.TokenComponentIdent: string;
begin
  CheckToken(toSymbol);
  FSpelling := FSpelling + Take(['.', 'A'..'Z', 'a'..'z', '_', '0'..'9']);
  Result := FSpelling;
end;

function TParser.TokenFloat: Extended;
var Wrong: Word;
begin
  Val(FSpelling, Result, Wrong);
  if Wrong <> 0 then Error('Invalid floating point number: ' + FSpelling);
end;

function TParser.TokenInt: Int64;
begin
  Result := StrToInt64(FSpelling);
end;

function TParser.TokenString: string;
begin
  if FFloatType = #0 then Result := FSpelling else Result := FSpelling + FFloatType;
end;

function TParser.TokenSymbolIs(const S: string): Boolean;
begin
  Result := (FToken = toSymbol) and SameText(FSpelling, S);
end;

end.
