// Signals, which never arrive, the process's number, and reading and writing by handle.
unit baseunix;
{$mode objfpc}{$H+}
interface
uses sysutils, ctypes;
const
  SIGHUP = 1;
  SIGINT = 2;
  SIGQUIT = 3;
  SIGUSR1 = 10;
  SIGUSR2 = 12;
  SIGPIPE = 13;
  SIGTERM = 15;
  SIGCHLD = 17;
  SIGWINCH = 28;
  SIG_DFL = 0;
  SIG_IGN = 1;
  SIG_ERR = -1;
  SA_SIGINFO = 4;
  SA_RESTART = $10000000;
type
  cint = ctypes.cint;
  clong = ctypes.clong;
  TPid = cint;
  TSize = QWord;
  TSSize = Int64;
  TMode = ctypes.cuint;
  mode_t = TMode;
  pid_t = TPid;
  size_t = TSize;
  ssize_t = TSSize;
  TSigSet = array[0..15] of QWord;
  PSigInfo = Pointer;
  PSigContext = Pointer;
  SignalHandler = procedure(Signal: LongInt); cdecl;
  SigActionHandler = procedure(Signal: LongInt; Info: PSigInfo; Context: PSigContext); cdecl;
  SigActionRec = record sa_handler: SigActionHandler; sa_flags: QWord; sa_restorer: Pointer; sa_mask: TSigSet end;
  PSigActionRec = ^SigActionRec;
function FpSigAction(Signal: cint; Action, OldAction: PSigActionRec): cint;
function FpSignal(Signal: cint; Handler: SignalHandler): SignalHandler;
function FpSigEmptySet(var Signals: TSigSet): cint;
function FpGetPid: TPid;
function FpRead(Handle: cint; var Buffer; Count: TSize): TSSize;
function FpRead(Handle: cint; Buffer: PChar; Count: TSize): TSSize;
function FpWrite(Handle: cint; const Buffer; Count: TSize): TSSize;
function FpWrite(Handle: cint; Buffer: PChar; Count: TSize): TSSize;
implementation

var
  SignalActions: array[1..64] of SigActionRec;

function FpSigAction(Signal: cint; Action, OldAction: PSigActionRec): cint;
var Old: SigActionRec;
begin
  if (Signal < Low(SignalActions)) or (Signal > High(SignalActions)) then Exit(-1);
  Old := SignalActions[Signal];
  if Action <> nil then SignalActions[Signal] := Action^;
  if OldAction <> nil then OldAction^ := Old;
  Result := 0;
end;

// As in Free Pascal, it does not give the earlier handler.
function FpSignal(Signal: cint; Handler: SignalHandler): SignalHandler;
var Action: SigActionRec;
begin
  Action := Default(SigActionRec);
  Action.sa_handler := SigActionHandler(Handler);
  Result := SignalHandler(PtrInt(FpSigAction(Signal, @Action, nil)));
end;

function FpSigEmptySet(var Signals: TSigSet): cint;
begin
  Signals := Default(TSigSet);
  Result := 0;
end;

function FpGetPid: TPid;
begin
  Result := GetProcessID;
end;

function FpRead(Handle: cint; var Buffer; Count: TSize): TSSize;
begin
  Result := FileRead(Handle, Buffer, Count);
end;

function FpRead(Handle: cint; Buffer: PChar; Count: TSize): TSSize;
begin
  Result := FileRead(Handle, Buffer^, Count);
end;

function FpWrite(Handle: cint; const Buffer; Count: TSize): TSSize;
begin
  Result := FileWrite(Handle, Buffer, Count);
end;

function FpWrite(Handle: cint; Buffer: PChar; Count: TSize): TSSize;
begin
  Result := FileWrite(Handle, Buffer^, Count);
end;

end.
