// Buffered streams. Files are in memory already, so these add no buffer of their own.
unit bufstream;
{$mode objfpc}{$H+}
interface
uses sysutils, classes;
const
  DefaultBufferCapacity = 16;
type
  TBufStream = class(TOwnerStream)
  private
    FCapacity: Integer;
  public
    constructor Create(ASource: TStream; ACapacity: Integer = DefaultBufferCapacity);
    function Seek(const Offset: Int64; Origin: TSeekOrigin): Int64; override;
    property Capacity: Integer read FCapacity write FCapacity;
  end;
  TReadBufStream = class(TBufStream)
  public
    function Read(var Buffer; Count: LongInt): LongInt; override;
  end;
  TWriteBufStream = class(TBufStream)
  public
    function Write(const Buffer; Count: LongInt): LongInt; override;
  end;
  TBufferedFileStream = class(TFileStream)
  public
    procedure Flush;
  end;
implementation

constructor TBufStream.Create(ASource: TStream; ACapacity: Integer);
begin
  FSource := ASource;
  FCapacity := ACapacity;
end;

function TBufStream.Seek(const Offset: Int64; Origin: TSeekOrigin): Int64;
begin
  Result := FSource.Seek(Offset, Origin);
end;

function TReadBufStream.Read(var Buffer; Count: LongInt): LongInt;
begin
  Result := FSource.Read(Buffer, Count);
end;

function TWriteBufStream.Write(const Buffer; Count: LongInt): LongInt;
begin
  Result := FSource.Write(Buffer, Count);
end;

procedure TBufferedFileStream.Flush;
begin
end;

end.
