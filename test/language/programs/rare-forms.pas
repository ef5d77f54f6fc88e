{$mode objfpc}{$H+}{$modeswitch typehelpers}
uses sysutils;
resourcestring
  Greeting = 'hello %d';
type
  TAction = procedure of object;
  TLong = array[1..200000] of longint;
  TCounter = object
    count: integer; static;
    procedure Show; static;
  end;
  TDoubler = type helper(TStringHelper) for string
    function Twice: string;
  end;
  TCountdown = class(TInterfacedObject, specialize IEnumerator<integer>)
    left: integer;
    function GetCurrent: integer;
    function MoveNext: boolean;
    procedure Reset;
    procedure Greet;
  end;
procedure TCounter.Show; begin writeln(count) end;
function TDoubler.Twice: string; begin Result := Self + Self.ToUpper end;
function TCountdown.GetCurrent: integer; begin Result := left end;
function TCountdown.MoveNext: boolean; begin dec(left); Result := left > 0 end;
procedure TCountdown.Reset; begin left := 3 end;
procedure TCountdown.Greet;
  procedure Inner; begin writeln({$I %CURRENTROUTINE%} + '!') end;
const here = {$I %CURRENTROUTINE%};
begin
  writeln(here);
  Inner;
end;
var
  s, t: string; short: shortstring; rows: array[1..2] of string; method: TMethod; long: TLong; f: text; yes: boolean;
  numbers: specialize IEnumerator<integer>;
begin
  writeln({$I %CURRENTROUTINE%});
  s := 'abcdef'; short := s; rows[2] := s;
  t := s[2..4];
  writeln(t, ' ', s[1..2], ' ', short[5..6], ' ', rows[2, 3..3], ' ', s[1..2] = 'ab', ' ', s.Twice, s.Length);
  method.Code := @TCountdown.Greet; method.Data := TCountdown.Create;
  TAction(method);
  try raise Exception.CreateResFmt(@Greeting, [1]) except on e: Exception do writeln(e.Message) end;
  long[5] := 1; long := Default(TLong); writeln(long[5]);
  TCounter.count := 2; TCounter.Show;
  yes := true; writeln(yes.ToString(TUseBoolStrs.True), yes.ToString(TUseBoolStrs.False));
  numbers := TCountdown.Create; numbers.Reset;
  while numbers.MoveNext do write(numbers.Current);
  writeln(' ', TextRec(input).Handle, TTextRec(output).Handle, GetFileHandle(stderr));
  assign(f, 'modes.txt'); write(TextRec(f).Mode = fmClosed);
  rewrite(f); write(TextRec(f).Mode = fmOutput, string(TextRec(f).Name));
  reset(f); with TextRec(f) do writeln(Mode = fmInput);
  close(f); erase(f);
end.
