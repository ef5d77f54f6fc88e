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
function InterlockedExchange(var Target: Pointer; Source: Pointer): Pointer; overload;
function InterlockedCompareExchange(var Target: Pointer; NewValue, Comparand: Pointer): Pointer; overload;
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

function InterlockedExchange(var Target: Pointer; Source: Pointer): Pointer; overload;
begin
  Result := Target;
  Target := Source;
end;

function InterlockedCompareExchange(var Target: Pointer; NewValue, Comparand: Pointer): Pointer; overload;
begin
  Result := Target;
  if Result = Comparand then Target := NewValue;
end;

end.
