// Readers that take a stream, a string or a file line by line.
unit streamex;
{$mode objfpc}{$H+}
interface
uses sysutils, classes;
type
  TTextReader = class
  protected
    FText: string;
    FTaken: SizeInt;
    function IsEof: Boolean; virtual;
  public
    procedure Reset; virtual;
    procedure Close; virtual;
    procedure ReadLine(out AString: string); virtual; overload;
    function ReadLine: string; overload;
    property Eof: Boolean read IsEof;
  end;
  TStreamReader = class(TTextReader)
  private
    FStream: TStream;
    FOwnsStream: Boolean;
  protected
    function IsEof: Boolean; override;
  public
    constructor Create(AStream: TStream; ABufferSize: Integer = 4096; AOwnsStream: Boolean = False);
    destructor Destroy; override;
    procedure Reset; override;
    procedure Close; override;
    property BaseStream: TStream read FStream;
    property OwnsStream: Boolean read FOwnsStream write FOwnsStream;
  end;
  TStringReader = class(TTextReader)
  public
    constructor Create(const AString: string; ABufferSize: Integer = 4096);
  end;
  TFileReader = class(TStreamReader)
  public
    constructor Create(const AFileName: string; AMode: Word = fmOpenRead; ARights: Cardinal = 0;
      ABufferSize: Integer = 4096);
  end;
implementation

function TTextReader.IsEof: Boolean;
begin
  Result := FTaken >= Length(FText);
end;

procedure TTextReader.Reset;
begin
  FTaken := 0;
end;

procedure TTextReader.Close;
begin
  FText := '';
end;

procedure TTextReader.ReadLine(out AString: string);
var Stop: SizeInt;
begin
  AString := '';
  if IsEof then Exit;
  Stop := FTaken + 1;
  while (Stop <= Length(FText)) and not (FText[Stop] in [#10, #13]) do Inc(Stop);
  AString := Copy(FText, FTaken + 1, Stop - FTaken - 1);
  FTaken := Stop + Ord(Copy(FText, Stop, 2) = #13#10);
end;

function TTextReader.ReadLine: string;
begin
  ReadLine(Result);
end;

function TStreamReader.IsEof: Boolean;
begin
  if (FTaken >= Length(FText)) and (FStream <> nil) then
  begin
    FText := FStream.ReadToEnd;
    FTaken := 0;
  end;
  Result := FTaken >= Length(FText);
end;

constructor TStreamReader.Create(AStream: TStream; ABufferSize: Integer; AOwnsStream: Boolean);
begin
  FStream := AStream;
  FOwnsStream := AOwnsStream;
end;

destructor TStreamReader.Destroy;
begin
  Close;
  inherited Destroy;
end;

procedure TStreamReader.Reset;
begin
  FText := '';
  if FStream <> nil then FStream.Position := 0;
end;

procedure TStreamReader.Close;
begin
  if FOwnsStream then FStream.Free;
  FStream := nil;
  FText := '';
end;

constructor TStringReader.Create(const AString: string; ABufferSize: Integer);
begin
  FText := AString;
end;

constructor TFileReader.Create(const AFileName: string; AMode: Word; ARights: Cardinal;
  ABufferSize: Integer);
begin
  inherited Create(TFileStream.Create(AFileName, AMode), ABufferSize, True);
end;

end.
