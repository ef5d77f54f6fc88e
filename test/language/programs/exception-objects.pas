{$mode objfpc}{$H+}
uses sysutils;
type
  ECounted = class(Exception)
    code: integer;
    constructor Create(aCode: integer);
    destructor Destroy; override;
  end;
  TPlain = class end;
constructor ECounted.Create(aCode: integer); begin inherited CreateFmt('code %d', [aCode]); code := aCode end;
destructor ECounted.Destroy; begin writeln('freed ', code); inherited end;

function Leaves: integer;
begin
  try raise ECounted.Create(4) except on e: ECounted do exit(e.code) end
end;

var i: integer; kept: TObject;
begin
  try raise ECounted.Create(1) except on e: ECounted do writeln(e.Message) end;
  try
    try raise ECounted.Create(2) except writeln('again'); raise end
  except on e: Exception do writeln('outer ', e.Message) end;
  try
    try raise ECounted.Create(3) except on ECounted do raise EConvertError.Create('other') end
  except writeln(ExceptObject.ClassName) end;
  writeln(Leaves);
  for i := 5 to 7 do
    try
      try raise ECounted.Create(i) finally writeln('finally') end
    except
      if i = 5 then continue;
      break
    end;
  try raise TPlain.Create except on Exception do writeln('no'); on o: TObject do writeln(o.ClassName) end;
  try raise ECounted.Create(8) except kept := TObject(AcquireExceptionObject) end;
  writeln('kept ', ExceptObject = nil);
  kept.Free;
  i := 0;
  try writeln(1 div i) except on e: EIntError do writeln(e.ToString) end
end.
