// Exit procedures. They run when the program ends or halts, the latest first, before any unit is finalized.
unit system;
{$mode objfpc}{$H+}
interface
type
  __ExitProcedure = procedure;
var
  ExitProc: Pointer;
  ErrorAddr: Pointer;
  __AddedExits: array of record Proc: __ExitProcedure; Earlier: Pointer end;
procedure AddExitProc(Proc: __ExitProcedure);
procedure __RunAddedExit;
procedure __RunExits;
implementation

procedure AddExitProc(Proc: __ExitProcedure);
begin
  SetLength(__AddedExits, Length(__AddedExits) + 1);
  __AddedExits[High(__AddedExits)].Proc := Proc;
  __AddedExits[High(__AddedExits)].Earlier := ExitProc;
  ExitProc := @__RunAddedExit;
end;

procedure __RunAddedExit;
var Proc: __ExitProcedure;
begin
  Proc := __AddedExits[High(__AddedExits)].Proc;
  ExitProc := __AddedExits[High(__AddedExits)].Earlier;
  SetLength(__AddedExits, High(__AddedExits));
  Proc();
end;

procedure __RunExits;
var Proc: __ExitProcedure;
begin
  while ExitProc <> nil do
  begin
    Proc := __ExitProcedure(ExitProc);
    ExitProc := nil;
    Proc();
  end;
  {$I-}
  Flush(Output);
  {$I+}
  IOResult;
end;

end.
