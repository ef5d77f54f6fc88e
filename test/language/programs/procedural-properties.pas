{$mode delphi}
type
  TSource = function: integer of object;
  TPump = class
    FSource: TSource;
    property Source: TSource read FSource write FSource;
    function Three: integer;
    procedure Put(n: byte); overload;
    procedure Put(n: int64); overload;
    property Level: int64 write Put;
  end;
function TPump.Three: integer; begin Result := 3 end;
procedure TPump.Put(n: byte); begin writeln('byte') end;
procedure TPump.Put(n: int64); begin writeln('int64') end;
var pump: TPump;
begin
  pump := TPump.Create;
  writeln(Assigned(pump.Source));
  pump.Source := pump.Three;
  writeln(Assigned(pump.Source), pump.Source(), pump.Source + 1);
  pump.Level := 1;
end.
