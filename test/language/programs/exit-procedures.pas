var earlier: pointer;
procedure First; begin writeln('first ', exitcode) end;
procedure Chained; far; begin exitproc := earlier; writeln('chained ', erroraddr = nil) end;
procedure Last; begin writeln('last'); exitcode := 0 end;
begin
  AddExitProc(@First);
  earlier := exitproc;
  exitproc := @Chained;
  AddExitProc(@Last);
  writeln('body');
  halt(3)
end.
