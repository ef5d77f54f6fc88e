// Files by handle. A handle is an index into a table of untyped files; 0 to 2 are the console.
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
function FileCreate(const FileName: string; ShareMode: Integer = 0; Rights: Integer = 0): THandle;
procedure FileClose(Handle: THandle);
function FileRead(Handle: THandle; out Buffer; Count: LongInt): LongInt;
function FileWrite(Handle: THandle; const Buffer; Count: LongInt): LongInt;
function FileSeek(Handle: THandle; Offset: Int64; Origin: LongInt): Int64;
function GetFileAsString(const FileName: string): string;
function GetFileContents(const FileName: string): TBytes;
function FileFlush(Handle: THandle): Boolean;
function FileSearch(const Name, DirList: string; ImplicitCurrentDir: Boolean = True): string;
function GetAppConfigDir(Global: Boolean): string;
function GetAppConfigFile(Global: Boolean; SubDir: Boolean = False): string;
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

function FileCreate(const FileName: string; ShareMode, Rights: Integer): THandle;
begin
  Result := __OpenHandle(FileName, 2, True);
end;

procedure FileClose(Handle: THandle);
begin
  if not __IsOpenHandle(Handle) then Exit;
  Close(__Handles[Handle].Bytes);
  __Handles[Handle].IsOpen := False;
end;

// As at a terminal, a read gives no more than a line.
function ReadLineOfInput(Buffer: PChar; Count: LongInt): LongInt;
begin
  Result := 0;
  while (Result < Count) and ((Result = 0) or (Buffer[Result - 1] <> #10)) and not Eof do
  begin
    Read(Buffer[Result]);
    Inc(Result);
  end;
end;

function FileRead(Handle: THandle; out Buffer; Count: LongInt): LongInt;
begin
  if Handle = StdInputHandle then Exit(ReadLineOfInput(@Buffer, Count));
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
  if Handle = StdOutputHandle then for I := 0 to Count - 1 do Write(PChar(@Buffer)[I])
  else if Handle = StdErrorHandle then for I := 0 to Count - 1 do Write(StdErr, PChar(@Buffer)[I])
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

function GetFileAsString(const FileName: string): string;
var Handle: THandle;
begin
  Handle := FileOpen(FileName, 0);
  if Handle < 0 then raise EFileNotFoundException.Create('File not found');
  Result := '';
  SetLength(Result, FileSize(__Handles[Handle].Bytes));
  if Result <> '' then FileRead(Handle, Result[1], Length(Result));
  FileClose(Handle);
end;

function GetFileContents(const FileName: string): TBytes;
begin
  Result := BytesOf(GetFileAsString(FileName));
end;

function FileFlush(Handle: THandle): Boolean;
begin
  Result := __IsOpenHandle(Handle);
end;

function FileSearch(const Name, DirList: string; ImplicitCurrentDir: Boolean): string;
var Folder: string;
begin
  if ImplicitCurrentDir and FileExists(Name) then Exit(Name);
  for Folder in DirList.Split([':']) do
    if (Folder <> '') and FileExists(IncludeTrailingPathDelimiter(Folder) + Name) then
      Exit(IncludeTrailingPathDelimiter(Folder) + Name);
  Result := '';
end;

function GetAppConfigDir(Global: Boolean): string;
begin
  Result := GetEnvironmentVariable('XDG_CONFIG_HOME');
  if Global then Result := '/etc' else if Result = '' then Result := GetUserDir + '.config';
  Result := IncludeTrailingPathDelimiter(Result) + ApplicationName + '/';
end;

function GetAppConfigFile(Global: Boolean; SubDir: Boolean): string;
begin
  Result := GetAppConfigDir(Global);
  if SubDir then Result := Result + ApplicationName else Result := ExcludeTrailingPathDelimiter(Result);
  Result := Result + '.cfg';
end;

end.
