// The console calls of Windows that do no harm. Those that would change the console's look do nothing.
unit windows;
{$mode objfpc}{$H+}
interface
const
  CP_ACP = 0;
  CP_OEMCP = 1;
  STD_INPUT_HANDLE = DWord(-10);
  STD_OUTPUT_HANDLE = DWord(-11);
  STD_ERROR_HANDLE = DWord(-12);
  FOREGROUND_BLUE = 1;
  FOREGROUND_GREEN = 2;
  FOREGROUND_RED = 4;
  FOREGROUND_INTENSITY = 8;
  BACKGROUND_BLUE = 16;
  BACKGROUND_GREEN = 32;
  BACKGROUND_RED = 64;
  BACKGROUND_INTENSITY = 128;
  ENABLE_VIRTUAL_TERMINAL_PROCESSING = 4;
type
  BOOL = LongBool;
  UINT = LongWord;
  HANDLE = LongInt;
  COORD = record
    X, Y: SmallInt;
  end;
  TCoord = COORD;
  TConsoleCursorInfo = record
    dwSize: DWord;
    bVisible: BOOL;
  end;
  CONSOLE_CURSOR_INFO = TConsoleCursorInfo;
function GetStdHandle(Which: DWord): HANDLE;
function GetACP: UINT;
function GetConsoleCP: UINT;
function GetConsoleOutputCP: UINT;
function SetConsoleCP(CodePage: UINT): BOOL;
function SetConsoleOutputCP(CodePage: UINT): BOOL;
function SetConsoleTitle(Title: PChar): BOOL;
function SetConsoleTextAttribute(Console: HANDLE; Attributes: Word): BOOL;
function SetConsoleCursorPosition(Console: HANDLE; Position: COORD): BOOL;
function SetConsoleCursorInfo(Console: HANDLE; const Info: TConsoleCursorInfo): BOOL;
function GetConsoleMode(Console: HANDLE; var Mode: DWord): BOOL;
function SetConsoleMode(Console: HANDLE; Mode: DWord): BOOL;
function Beep(Frequency, Duration: DWord): BOOL;
function MessageBeep(Kind: UINT): BOOL;
procedure ZeroMemory(Destination: Pointer; Length: SizeUInt);
procedure FillMemory(Destination: Pointer; Length: SizeUInt; Fill: Byte);
procedure CopyMemory(Destination, Source: Pointer; Length: SizeUInt);
implementation

function GetStdHandle(Which: DWord): HANDLE;
begin
  Result := STD_INPUT_HANDLE - Which;
end;

function GetACP: UINT;
begin
  Result := 65001;
end;

function GetConsoleCP: UINT;
begin
  Result := 65001;
end;

function GetConsoleOutputCP: UINT;
begin
  Result := 65001;
end;

function SetConsoleCP(CodePage: UINT): BOOL;
begin
  Result := True;
end;

function SetConsoleOutputCP(CodePage: UINT): BOOL;
begin
  Result := True;
end;

function SetConsoleTitle(Title: PChar): BOOL;
begin
  Result := True;
end;

function SetConsoleTextAttribute(Console: HANDLE; Attributes: Word): BOOL;
begin
  Result := True;
end;

function SetConsoleCursorPosition(Console: HANDLE; Position: COORD): BOOL;
begin
  Result := True;
end;

function SetConsoleCursorInfo(Console: HANDLE; const Info: TConsoleCursorInfo): BOOL;
begin
  Result := True;
end;

function GetConsoleMode(Console: HANDLE; var Mode: DWord): BOOL;
begin
  Mode := 0;
  Result := True;
end;

function SetConsoleMode(Console: HANDLE; Mode: DWord): BOOL;
begin
  Result := True;
end;

function Beep(Frequency, Duration: DWord): BOOL;
begin
  Result := True;
end;

function MessageBeep(Kind: UINT): BOOL;
begin
  Result := True;
end;

procedure ZeroMemory(Destination: Pointer; Length: SizeUInt);
begin
  FillChar(Destination^, Length, 0);
end;

procedure FillMemory(Destination: Pointer; Length: SizeUInt; Fill: Byte);
begin
  FillChar(Destination^, Length, Fill);
end;

procedure CopyMemory(Destination, Source: Pointer; Length: SizeUInt);
begin
  Move(Source^, Destination^, Length);
end;

end.
