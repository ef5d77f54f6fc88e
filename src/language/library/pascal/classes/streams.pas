// What every stream of bytes can do.
unit classes;
{$mode objfpc}{$H+}
interface
const
  soFromBeginning = 0;
  soFromCurrent = 1;
  soFromEnd = 2;
  fmCreate = $FF00;
  fmOpenRead = 0;
  fmOpenWrite = 1;
  fmOpenReadWrite = 2;
type
  EStreamError = class(Exception);
  EFCreateError = class(EStreamError);
  EFOpenError = class(EStreamError);
  EFilerError = class(EStreamError);
  EReadError = class(EFilerError);
  EWriteError = class(EFilerError);
  TSeekOrigin = (soBeginning, soCurrent, soEnd);
  TStream = class
  private
    FIsResizing: Boolean;
  protected
    function GetPosition: Int64; virtual;
    procedure SetPosition(const Pos: Int64); virtual;
    function GetSize: Int64; virtual;
    procedure SetSize(NewSize: LongInt); virtual; overload;
    procedure SetSize(const NewSize: Int64); virtual; overload;
  public
    function Read(var Buffer; Count: LongInt): LongInt; virtual; overload;
    function Write(const Buffer; Count: LongInt): LongInt; virtual; overload;
    function Seek(Offset: LongInt; Origin: Word): LongInt; virtual; overload;
    function Seek(const Offset: Int64; Origin: TSeekOrigin): Int64; virtual; overload;
    procedure ReadBuffer(var Buffer; Count: LongInt);
    procedure WriteBuffer(const Buffer; Count: LongInt);
    function CopyFrom(Source: TStream; Count: Int64): Int64;
    function ReadByte: Byte;
    function ReadWord: Word;
    function ReadDWord: Cardinal;
    function ReadQWord: QWord;
    function ReadAnsiString: string;
    procedure WriteByte(B: Byte);
    procedure WriteWord(W: Word);
    procedure WriteDWord(D: Cardinal);
    procedure WriteQWord(Q: QWord);
    procedure WriteAnsiString(const S: string); virtual;
    function ReadToEnd: string;
    procedure WriteText(const S: string);
    property Position: Int64 read GetPosition write SetPosition;
    property Size: Int64 read GetSize write SetSize;
  end;
  TOwnerStream = class(TStream)
  protected
    FOwner: Boolean;
    FSource: TStream;
  public
    constructor Create(ASource: TStream);
    destructor Destroy; override;
    property Source: TStream read FSource;
    property SourceOwner: Boolean read FOwner write FOwner;
  end;
implementation

function TStream.Read(var Buffer; Count: LongInt): LongInt;
begin
  raise EStreamError.Create('Reading from ' + ClassName + ' is not supported');
end;

function TStream.Write(const Buffer; Count: LongInt): LongInt;
begin
  raise EStreamError.Create('Writing to ' + ClassName + ' is not supported');
end;

// A descendant overrides either Seek, and the other then calls it.
function TStream.Seek(Offset: LongInt; Origin: Word): LongInt;
begin
  Result := Seek(Int64(Offset), TSeekOrigin(Origin));
end;

function TStream.Seek(const Offset: Int64; Origin: TSeekOrigin): Int64;
const Depth: Integer = 0;
begin
  if Depth > 8 then raise EStreamError.Create(ClassName + '.Seek not implemented');
  Inc(Depth);
  try
    Result := Seek(LongInt(Offset), Word(Ord(Origin)));
  finally
    Dec(Depth);
  end;
end;

function TStream.GetPosition: Int64;
begin
  Result := Seek(0, soCurrent);
end;

procedure TStream.SetPosition(const Pos: Int64);
begin
  Seek(Pos, soBeginning);
end;

function TStream.GetSize: Int64;
var Here: Int64;
begin
  Here := Seek(0, soCurrent);
  Result := Seek(0, soEnd);
  Seek(Here, soBeginning);
end;

// As with Seek, a descendant overrides either. If it overrides neither, nothing changes.
procedure TStream.SetSize(NewSize: LongInt);
begin
  if not FIsResizing then SetSize(Int64(NewSize));
end;

procedure TStream.SetSize(const NewSize: Int64);
begin
  FIsResizing := True;
  SetSize(LongInt(NewSize));
  FIsResizing := False;
end;

procedure TStream.ReadBuffer(var Buffer; Count: LongInt);
var Done, Got: LongInt;
begin
  Done := 0;
  while Done < Count do
  begin
    Got := Read(PByte(@Buffer)[Done], Count - Done);
    if Got <= 0 then raise EReadError.Create('Stream read error');
    Inc(Done, Got);
  end;
end;

procedure TStream.WriteBuffer(const Buffer; Count: LongInt);
begin
  if (Count > 0) and (Write(Buffer, Count) < Count) then raise EWriteError.Create('Stream write error');
end;

function TStream.CopyFrom(Source: TStream; Count: Int64): Int64;
var Bytes: string;
begin
  if Count = 0 then
  begin
    Source.SetPosition(0);
    Bytes := Source.ReadToEnd;
  end
  else
  begin
    SetLength(Bytes, Count);
    Source.ReadBuffer(Bytes[1], Count);
  end;
  WriteText(Bytes);
  Result := Length(Bytes);
end;

function TStream.ReadToEnd: string;
var Done, Got: LongInt;
begin
  Result := '';
  Done := 0;
  repeat
    SetLength(Result, 2 * Done + 1024);
    Got := Read(Result[Done + 1], Length(Result) - Done);
    if Got > 0 then Inc(Done, Got);
  until Got <= 0;
  SetLength(Result, Done);
end;

procedure TStream.WriteText(const S: string);
begin
  if S <> '' then WriteBuffer(S[1], Length(S));
end;

function TStream.ReadByte: Byte;
begin
  Result := 0;
  ReadBuffer(Result, 1);
end;

function TStream.ReadWord: Word;
begin
  Result := 0;
  ReadBuffer(Result, 2);
end;

function TStream.ReadDWord: Cardinal;
begin
  Result := 0;
  ReadBuffer(Result, 4);
end;

function TStream.ReadQWord: QWord;
begin
  Result := 0;
  ReadBuffer(Result, 8);
end;

function TStream.ReadAnsiString: string;
begin
  Result := '';
  SetLength(Result, ReadDWord);
  if Result <> '' then ReadBuffer(Result[1], Length(Result));
end;

procedure TStream.WriteByte(B: Byte);
begin
  WriteBuffer(B, 1);
end;

procedure TStream.WriteWord(W: Word);
begin
  WriteBuffer(W, 2);
end;

procedure TStream.WriteDWord(D: Cardinal);
begin
  WriteBuffer(D, 4);
end;

procedure TStream.WriteQWord(Q: QWord);
begin
  WriteBuffer(Q, 8);
end;

procedure TStream.WriteAnsiString(const S: string);
begin
  WriteDWord(Length(S));
  WriteText(S);
end;

constructor TOwnerStream.Create(ASource: TStream);
begin
  FSource := ASource;
end;

destructor TOwnerStream.Destroy;
begin
  if FOwner then FSource.Free;
  inherited Destroy;
end;

end.
