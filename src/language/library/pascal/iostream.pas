// The console as a stream.
unit iostream;
{$mode objfpc}{$H+}
interface
uses classes;
type
  TIOSType = (iosInput, iosOutput, iosError);
  TIOStream = class(THandleStream)
  public
    constructor Create(Kind: TIOSType);
  end;
implementation

constructor TIOStream.Create(Kind: TIOSType);
begin
  inherited Create(Ord(Kind));
end;

end.
