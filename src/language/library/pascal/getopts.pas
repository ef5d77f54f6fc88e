// Options on the command line, by the conventions of GNU's getopt. Arguments that are no options are moved to the end.
unit getopts;
{$mode objfpc}{$H+}{$modeswitch advancedrecords}
interface
const
  No_Argument = 0;
  Required_Argument = 1;
  Optional_Argument = 2;
  EndOfOptions = #255;
type
  POption = ^TOption;
  TOption = record
    Name: string;
    Has_arg: SmallInt;
    Flag: PChar;
    Value: Char;
    procedure SetOption(const AName: string; AHas_Arg: SmallInt = 0; AFlag: PChar = nil; AValue: Char = #0);
  end;
var
  OptArg: string;
  OptInd: LongInt;
  OptErr: Boolean = True;
  OptOpt: Char;
function GetOpt(ShortOpts: string): Char;
function GetLongOpts(ShortOpts: string; LongOpts: POption; var LongInd: LongInt): Char;
function ParamStr(Index: LongInt): string;
implementation

var
  Arguments: array of string;
  // The letters of the present argument that are still to be taken.
  Letters: string;
  // The arguments from SkippedFrom up to SkippedTo are no options.
  SkippedFrom, SkippedTo: LongInt;

procedure TOption.SetOption(const AName: string; AHas_Arg: SmallInt; AFlag: PChar; AValue: Char);
begin
  Name := AName;
  Has_arg := AHas_Arg;
  Flag := AFlag;
  Value := AValue;
end;

function ParamStr(Index: LongInt): string;
begin
  if (Index >= 0) and (Index < Length(Arguments)) then Result := Arguments[Index] else Result := System.ParamStr(Index);
end;

procedure BeginOptions;
var I: LongInt;
begin
  if Arguments = nil then for I := 0 to ParamCount do Insert(System.ParamStr(I), Arguments, I);
  OptInd := 1;
  OptOpt := '?';
  Letters := '';
  SkippedFrom := 1;
  SkippedTo := 1;
end;

procedure MoveSkippedBehindOptions;
var Skipped: array of string;
begin
  Skipped := Copy(Arguments, SkippedFrom, SkippedTo - SkippedFrom);
  Delete(Arguments, SkippedFrom, Length(Skipped));
  SkippedFrom := OptInd - Length(Skipped);
  SkippedTo := OptInd;
  Insert(Skipped, Arguments, SkippedFrom);
end;

function IsOptionNext: Boolean;
begin
  Result := (Length(ParamStr(OptInd)) > 1) and (ParamStr(OptInd)[1] = '-');
end;

function TakeArgument: string;
begin
  Result := ParamStr(OptInd);
  Inc(OptInd);
end;

function Complaint(const Message: string): Char;
begin
  if OptErr then WriteLn(ParamStr(0), Message);
  Result := '?';
end;

// A name may be cut short while only one option starts so.
function TakeLongOption(const ShortOpts: string; LongOpts: POption; var LongInd: LongInt): Char;
var Written, Name: string; Sign, At, Found, Matches: LongInt;
begin
  Written := Copy(TakeArgument, 3, MaxInt);
  Sign := Pos('=', Written + '=');
  Name := Copy(Written, 1, Sign - 1);
  At := 0;
  Found := -1;
  Matches := 0;
  while (LongOpts[At].Name <> '') and ((Found < 0) or (LongOpts[Found].Name <> Name)) do
  begin
    if Pos(Name, LongOpts[At].Name) = 1 then
    begin
      Found := At;
      Inc(Matches);
    end;
    Inc(At);
  end;
  if Found < 0 then Exit(Complaint(' unrecognized option "--' + Name + '"'));
  if (Matches > 1) and (LongOpts[Found].Name <> Name) then Exit(Complaint(': option "' + Name + '" is ambiguous'));
  Name := LongOpts[Found].Name;
  if Sign <= Length(Written) then
  begin
    if LongOpts[Found].Has_arg = No_Argument then Exit(Complaint(': option "--' + Name + '" doesn''t allow an argument'));
    OptArg := Copy(Written, Sign + 1, MaxInt);
  end
  else if (LongOpts[Found].Has_arg = Required_Argument) and (OptInd > ParamCount) then
  begin
    Result := Complaint(': option ' + Name + ' requires an argument');
    if Pos(':', ShortOpts) = 1 then Result := ':';
    Exit;
  end
  else if LongOpts[Found].Has_arg = Required_Argument then OptArg := TakeArgument;
  LongInd := Found + 1;
  if LongOpts[Found].Flag = nil then Exit(LongOpts[Found].Value);
  LongOpts[Found].Flag^ := LongOpts[Found].Value;
  Result := #0;
end;

function TakeLetter(const ShortOpts: string): Char;
var Letter: Char; At: LongInt;
begin
  Letter := Letters[1];
  Result := Letter;
  Delete(Letters, 1, 1);
  if Letters = '' then Inc(OptInd);
  At := Pos(Letter, ShortOpts);
  if (At = 0) or (Letter = ':') then
  begin
    OptOpt := Letter;
    Exit(Complaint(': illegal option -- ' + Letter));
  end;
  if Copy(ShortOpts, At + 1, 1) <> ':' then Exit;
  OptArg := Letters;
  Letters := '';
  if OptArg <> '' then Inc(OptInd)
  else if Copy(ShortOpts, At + 1, 2) = '::' then Exit
  else if OptInd <= ParamCount then OptArg := TakeArgument
  else
  begin
    OptOpt := Letter;
    Result := Complaint(': option requires an argument -- ' + Letter);
    if ShortOpts[1] = ':' then Result := ':';
  end;
end;

// After a `+` at the start of ShortOpts, the first other argument ends the options. After a `-`, each is given as #0.
function GetLongOpts(ShortOpts: string; LongOpts: POption; var LongInd: LongInt): Char;
var Order: Char;
begin
  Order := (ShortOpts + ' ')[1];
  if Order in ['+', '-'] then Delete(ShortOpts, 1, 1);
  if (OptInd = 0) or (Arguments = nil) then BeginOptions;
  OptArg := '';
  if Letters <> '' then Exit(TakeLetter(ShortOpts));
  MoveSkippedBehindOptions;
  while not (Order in ['+', '-']) and (OptInd <= ParamCount) and not IsOptionNext do Inc(OptInd);
  SkippedTo := OptInd;
  if (OptInd > ParamCount) or (ParamStr(OptInd) = '--') then
  begin
    if OptInd <= ParamCount then Inc(OptInd);
    MoveSkippedBehindOptions;
    OptInd := SkippedFrom;
    Exit(EndOfOptions);
  end;
  if not IsOptionNext then
  begin
    if Order = '+' then Exit(EndOfOptions);
    OptArg := TakeArgument;
    Exit(#0);
  end;
  if (LongOpts <> nil) and (ParamStr(OptInd)[2] = '-') then Exit(TakeLongOption(ShortOpts, LongOpts, LongInd));
  Letters := Copy(ParamStr(OptInd), 2, MaxInt);
  Result := TakeLetter(ShortOpts);
end;

function GetOpt(ShortOpts: string): Char;
var Unused: LongInt = 0;
begin
  Result := GetLongOpts(ShortOpts, nil, Unused);
end;

end.
