// Critical sections. There is one thread, so nothing ever waits.
unit system;
{$mode objfpc}{$H+}
interface
type
  TRTLCriticalSection = record Unused: array[0..4] of Int64 end;
  PRTLCriticalSection = ^TRTLCriticalSection;
procedure InitCriticalSection(var Section: TRTLCriticalSection);
procedure DoneCriticalSection(var Section: TRTLCriticalSection);
procedure EnterCriticalSection(var Section: TRTLCriticalSection);
procedure LeaveCriticalSection(var Section: TRTLCriticalSection);
function TryEnterCriticalSection(var Section: TRTLCriticalSection): LongInt;
implementation

procedure InitCriticalSection(var Section: TRTLCriticalSection);
begin
end;

procedure DoneCriticalSection(var Section: TRTLCriticalSection);
begin
end;

procedure EnterCriticalSection(var Section: TRTLCriticalSection);
begin
end;

procedure LeaveCriticalSection(var Section: TRTLCriticalSection);
begin
end;

function TryEnterCriticalSection(var Section: TRTLCriticalSection): LongInt;
begin
  Result := 1;
end;

end.
