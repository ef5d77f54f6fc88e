// A lock. There is one thread, so nothing ever waits.
unit syncobjs;
{$mode objfpc}{$H+}
interface
uses sysutils;
type
  TCriticalSection = class
  public
    procedure Acquire; virtual;
    procedure Release; virtual;
    procedure Enter;
    procedure Leave;
    function TryEnter: Boolean;
  end;
implementation

procedure TCriticalSection.Acquire;
begin
end;

procedure TCriticalSection.Release;
begin
end;

procedure TCriticalSection.Enter;
begin
  Acquire;
end;

procedure TCriticalSection.Leave;
begin
  Release;
end;

function TCriticalSection.TryEnter: Boolean;
begin
  Result := True;
end;

end.
