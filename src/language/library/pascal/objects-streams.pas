// Turbo Pascal's streams of bytes. A failure sets Status, and the stream then does nothing.
unit objects;
{$mode objfpc}{$H-}{$modeswitch nestedprocvars}
interface
const
  stOk = 0;
  stError = -1;
  stInitError = -2;
  stReadError = -3;
  stWriteError = -4;
  stSeekError = -7;
  stCreate = $3C00;
  stOpenRead = $3D00;
  stOpenWrite = $3D01;
  stOpen = $3D02;
type
  PStream = ^TStream;
  TStream = object(TObject)
    Status, ErrorInfo: SmallInt;
    StreamSize, Position: LongInt;
    procedure Error(Code, Info: SmallInt); virtual;
    procedure Reset;
    function GetPos: LongInt; virtual;
    function GetSize: LongInt; virtual;
    procedure Seek(Pos: LongInt); virtual;
    procedure Flush; virtual;
    procedure Truncate; virtual;
    procedure Read(var Buf; Count: LongInt); virtual;
    procedure Write(var Buf; Count: LongInt); virtual;
    procedure Fetch(var Buf; Count: LongInt); virtual;
    procedure Deposit(var Buf; Count: LongInt); virtual;
    function ReadStr: PString;
    procedure WriteStr(P: PString);
    procedure CopyFrom(var S: TStream; Count: LongInt);
  end;
  PDosStream = ^TDosStream;
  TDosStream = object(TStream)
    IsOpen: Boolean;
    Handle: file;
    constructor Init(FileName: FNameStr; Mode: Word);
    destructor Done; virtual;
    procedure Close; virtual;
    procedure Truncate; virtual;
    procedure Fetch(var Buf; Count: LongInt); virtual;
    procedure Deposit(var Buf; Count: LongInt); virtual;
  end;
  PBufStream = ^TBufStream;
  TBufStream = object(TDosStream)
    constructor Init(FileName: FNameStr; Mode, Size: Word);
  end;
  PMemoryStream = ^TMemoryStream;
  TMemoryStream = object(TStream)
    Bytes: array of Byte;
    constructor Init(ALimit: LongInt; ABlockSize: Word);
    procedure Fetch(var Buf; Count: LongInt); virtual;
    procedure Deposit(var Buf; Count: LongInt); virtual;
  end;
implementation

procedure TStream.Error(Code, Info: SmallInt);
begin
  Status := Code;
  ErrorInfo := Info;
end;

procedure TStream.Reset;
begin
  Status := stOk;
  ErrorInfo := 0;
end;

function TStream.GetPos: LongInt;
begin
  if Status = stOk then Result := Position else Result := -1;
end;

function TStream.GetSize: LongInt;
begin
  if Status = stOk then Result := StreamSize else Result := -1;
end;

procedure TStream.Seek(Pos: LongInt);
begin
  if Status <> stOk then Exit;
  if Pos > StreamSize then Error(stSeekError, Pos) else if Pos < 0 then Position := 0 else Position := Pos;
end;

procedure TStream.Flush;
begin
end;

procedure TStream.Truncate;
begin
  if Status = stOk then StreamSize := Position;
end;

procedure TStream.Read(var Buf; Count: LongInt);
begin
  if (Status = stOk) and (Position + Count > StreamSize) then Error(stReadError, 0);
  if Status <> stOk then FillChar(Buf, Count, 0) else if Count > 0 then Fetch(Buf, Count);
  if Status = stOk then Inc(Position, Count);
end;

procedure TStream.Write(var Buf; Count: LongInt);
begin
  if (Status <> stOk) or (Count <= 0) then Exit;
  Deposit(Buf, Count);
  Inc(Position, Count);
  if Position > StreamSize then StreamSize := Position;
end;

procedure TStream.Fetch(var Buf; Count: LongInt);
begin
  RunError(211);
end;

procedure TStream.Deposit(var Buf; Count: LongInt);
begin
  RunError(211);
end;

function TStream.ReadStr: PString;
var S: string;
begin
  S := '';
  Read(S[0], 1);
  if S <> '' then Read(S[1], Length(S));
  Result := NewStr(S);
end;

procedure TStream.WriteStr(P: PString);
var S: string;
begin
  if P = nil then S := '' else S := P^;
  Write(S[0], Length(S) + 1);
end;

procedure TStream.CopyFrom(var S: TStream; Count: LongInt);
var I: LongInt; Item: Byte;
begin
  Item := 0;
  for I := 1 to Count do
  begin
    S.Read(Item, 1);
    Write(Item, 1);
  end;
end;

constructor TDosStream.Init(FileName: FNameStr; Mode: Word);
var Failure: Word;
begin
  inherited Init;
  Assign(Handle, FileName);
  {$I-}
  if Mode = stCreate then Rewrite(Handle, 1) else System.Reset(Handle, 1);
  {$I+}
  Failure := IOResult;
  IsOpen := Failure = 0;
  if IsOpen then StreamSize := FileSize(Handle) else Error(stInitError, Failure);
end;

destructor TDosStream.Done;
begin
  Close;
end;

procedure TDosStream.Close;
begin
  if IsOpen then System.Close(Handle);
  IsOpen := False;
end;

procedure TDosStream.Truncate;
begin
  inherited Truncate;
  System.Seek(Handle, Position);
  System.Truncate(Handle);
end;

procedure TDosStream.Fetch(var Buf; Count: LongInt);
begin
  System.Seek(Handle, Position);
  BlockRead(Handle, Buf, Count);
end;

procedure TDosStream.Deposit(var Buf; Count: LongInt);
begin
  System.Seek(Handle, Position);
  BlockWrite(Handle, Buf, Count);
end;

constructor TBufStream.Init(FileName: FNameStr; Mode, Size: Word);
begin
  inherited Init(FileName, Mode);
end;

constructor TMemoryStream.Init(ALimit: LongInt; ABlockSize: Word);
begin
  inherited Init;
end;

procedure TMemoryStream.Fetch(var Buf; Count: LongInt);
begin
  Move(Bytes[Position], Buf, Count);
end;

procedure TMemoryStream.Deposit(var Buf; Count: LongInt);
begin
  if Position + Count > Length(Bytes) then SetLength(Bytes, 2 * Position + Count);
  Move(Buf, Bytes[Position], Count);
end;

end.
