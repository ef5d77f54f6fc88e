// The frame of a console application, as Lazarus makes it.
unit custapp;
{$mode objfpc}{$H+}
interface
uses sysutils, classes;
type
  TCustomApplication = class(TComponent)
  private
    FTitle: string;
    FTerminated, FStopOnException, FCaseSensitiveOptions: Boolean;
    FExceptionExitCode: Integer;
    function GetExeName: string;
    function GetLocation: string;
    function GetParamCount: Integer;
    function GetParams(Index: Integer): string;
    function OptionIndex(const Short, Long: string): Integer;
  protected
    procedure DoRun; virtual;
  public
    constructor Create(AOwner: TComponent); override;
    procedure Initialize; virtual;
    procedure Run;
    procedure ShowException(E: Exception); virtual;
    procedure Terminate; virtual; overload;
    procedure Terminate(AExitCode: Integer); virtual; overload;
    function HasOption(const S: string): Boolean; overload;
    function HasOption(const C: Char; const S: string): Boolean; overload;
    function GetOptionValue(const S: string): string; overload;
    function GetOptionValue(const C: Char; const S: string): string; overload;
    function CheckOptions(const ShortOptions, LongOptions: string): string; overload;
    function CheckOptions(const ShortOptions: string; const LongOptions: array of string): string; overload;
    function CheckOptions(const ShortOptions: string; LongOptions: TStrings): string; overload;
    property CaseSensitiveOptions: Boolean read FCaseSensitiveOptions write FCaseSensitiveOptions;
    property ExceptionExitCode: Integer read FExceptionExitCode write FExceptionExitCode;
    property ExeName: string read GetExeName;
    property Location: string read GetLocation;
    property ParamCount: Integer read GetParamCount;
    property Params[Index: Integer]: string read GetParams;
    property StopOnException: Boolean read FStopOnException write FStopOnException;
    property Terminated: Boolean read FTerminated;
    property Title: string read FTitle write FTitle;
  end;
implementation

function TCustomApplication.GetExeName: string;
begin
  Result := ParamStr(0);
end;

function TCustomApplication.GetLocation: string;
begin
  Result := ExtractFilePath(ParamStr(0));
end;

function TCustomApplication.GetParamCount: Integer;
begin
  Result := System.ParamCount;
end;

function TCustomApplication.GetParams(Index: Integer): string;
begin
  Result := ParamStr(Index);
end;

function TCustomApplication.OptionIndex(const Short, Long: string): Integer;
begin
  Result := System.ParamCount;
  while (Result > 0) and (ParamStr(Result) <> '-' + Short) and (Pos('--' + Long + '=', ParamStr(Result) + '=') <> 1) do
    Dec(Result);
end;

procedure TCustomApplication.DoRun;
begin
end;

constructor TCustomApplication.Create(AOwner: TComponent);
begin
  inherited Create(AOwner);
  FCaseSensitiveOptions := True;
end;

procedure TCustomApplication.Initialize;
begin
  FTerminated := False;
end;

procedure TCustomApplication.Run;
begin
  repeat
    try
      DoRun;
    except
      on E: Exception do
      begin
        ShowException(E);
        if FStopOnException then Terminate(FExceptionExitCode);
      end;
    end;
  until FTerminated;
end;

procedure TCustomApplication.ShowException(E: Exception);
begin
  WriteLn('Exception at 0000000000000000: ', E.ClassName, ':');
  WriteLn(E.Message, '.');
end;

procedure TCustomApplication.Terminate;
begin
  FTerminated := True;
end;

procedure TCustomApplication.Terminate(AExitCode: Integer);
begin
  FTerminated := True;
  ExitCode := AExitCode;
end;

function TCustomApplication.HasOption(const S: string): Boolean;
begin
  Result := OptionIndex(S, S) > 0;
end;

function TCustomApplication.HasOption(const C: Char; const S: string): Boolean;
begin
  Result := OptionIndex(C, S) > 0;
end;

function TCustomApplication.GetOptionValue(const S: string): string;
begin
  Result := GetOptionValue(#255, S);
end;

function TCustomApplication.GetOptionValue(const C: Char; const S: string): string;
var Index: Integer;
begin
  Index := OptionIndex(C, S);
  Result := '';
  if Index = 0 then Exit;
  if ParamStr(Index) <> '-' + C then Result := Copy(ParamStr(Index), Length(S) + 4, MaxInt)
  else if Copy(ParamStr(Index + 1), 1, 1) <> '-' then Result := ParamStr(Index + 1);
end;

function TCustomApplication.CheckOptions(const ShortOptions, LongOptions: string): string;
var I: Integer; Name: string; IsKnown: Boolean;
begin
  for I := 1 to System.ParamCount do
  begin
    if Copy(ParamStr(I), 1, 1) <> '-' then Continue;
    Name := Copy(ParamStr(I), 2, Pos('=', ParamStr(I) + '=') - 2);
    IsKnown := Pos(Name, ShortOptions) > 0;
    if Copy(Name, 1, 1) = '-' then
    begin
      Delete(Name, 1, 1);
      IsKnown := Pos(' ' + Name + ' ', ' ' + StringReplace(LongOptions, ':', '', [rfReplaceAll]) + ' ') > 0;
    end;
    if not IsKnown then Exit('Invalid option at position ' + IntToStr(I) + ': "' + Name + '"');
  end;
  Result := '';
end;

function TCustomApplication.CheckOptions(const ShortOptions: string; const LongOptions: array of string): string;
begin
  Result := CheckOptions(ShortOptions, ''.Join(' ', LongOptions));
end;

function TCustomApplication.CheckOptions(const ShortOptions: string; LongOptions: TStrings): string;
begin
  Result := CheckOptions(ShortOptions, StringReplace(LongOptions.Text, LongOptions.LineBreak, ' ', [rfReplaceAll]));
end;

end.
