// Files by handle. A handle is an index into a table of untyped files; 0 to 2 are not given out.
unit sysutils;
{$mode objfpc}{$H+}
interface
const
  fsFromBeginning = 0;
  fsFromCurrent = 1;
  fsFromEnd = 2;
  feInvalidHandle = -1;
var
  __Handles: array[3..66] of record IsOpen: Boolean; Bytes: file end;
function __OpenHandle(const FileName: string; Mode: Integer; IsNew: Boolean): THandle;
function __IsOpenHandle(Handle: THandle): Boolean;
function FileOpen(const FileName: string; Mode: Integer): THandle;
function FileCreate(const FileName: string; Rights: Integer = 0): THandle;
procedure FileClose(Handle: THandle);
function FileRead(Handle: THandle; out Buffer; Count: LongInt): LongInt;
function FileWrite(Handle: THandle; const Buffer; Count: LongInt): LongInt;
function FileSeek(Handle: THandle; Offset: Int64; Origin: LongInt): Int64;
implementation

function __OpenHandle(const FileName: string; Mode: Integer; IsNew: Boolean): THandle;
var UsersMode: Byte;
begin
  Result := Low(__Handles);
  while (Result <= High(__Handles)) and __Handles[Result].IsOpen do Inc(Result);
  if (Result > High(__Handles)) or (FileName = '') then Exit(feInvalidHandle);
  UsersMode := FileMode;
  FileMode := Mode and 3;
  Assign(__Handles[Result].Bytes, FileName);
  {$I-}
  if IsNew then Rewrite(__Handles[Result].Bytes, 1) else Reset(__Handles[Result].Bytes, 1);
  {$I+}
  FileMode := UsersMode;
  if IOResult = 0 then __Handles[Result].IsOpen := True else Result := feInvalidHandle;
end;

function __IsOpenHandle(Handle: THandle): Boolean;
begin
  Result := (Handle >= Low(__Handles)) and (Handle <= High(__Handles)) and __Handles[Handle].IsOpen;
end;

function FileOpen(const FileName: string; Mode: Integer): THandle;
begin
  Result := __OpenHandle(FileName, Mode, False);
end;

function FileCreate(const FileName: string; Rights: Integer): THandle;
begin
  Result := __OpenHandle(FileName, 2, True);
end;

procedure FileClose(Handle: THandle);
begin
  if not __IsOpenHandle(Handle) then Exit;
  Close(__Handles[Handle].Bytes);
  __Handles[Handle].IsOpen := False;
end;

function FileRead(Handle: THandle; out Buffer; Count: LongInt): LongInt;
begin
  Result := -1;
  if not __IsOpenHandle(Handle) then Exit;
  {$I-}
  BlockRead(__Handles[Handle].Bytes, Buffer, Count, Result);
  {$I+}
  if IOResult <> 0 then Result := -1;
end;

function FileWrite(Handle: THandle; const Buffer; Count: LongInt): LongInt;
var I: LongInt;
begin
  Result := Count;
  if Handle = 1 then for I := 0 to Count - 1 do Write(PChar(@Buffer)[I])
  else if not __IsOpenHandle(Handle) then Result := -1
  else
  begin
    {$I-}
    BlockWrite(__Handles[Handle].Bytes, Buffer, Count, Result);
    {$I+}
    if IOResult <> 0 then Result := -1;
  end;
end;

function FileSeek(Handle: THandle; Offset: Int64; Origin: LongInt): Int64;
begin
  if not __IsOpenHandle(Handle) then Exit(-1);
  Result := Offset;
  if Origin = fsFromCurrent then Inc(Result, FilePos(__Handles[Handle].Bytes));
  if Origin = fsFromEnd then Inc(Result, FileSize(__Handles[Handle].Bytes));
  if Result < 0 then Result := -1 else Seek(__Handles[Handle].Bytes, Result);
end;

end.
