// A string carries no code page, so choosing one changes nothing. Nor does it in Free Pascal on Linux, without `cwstring`.
unit system;
{$mode objfpc}{$H+}
interface
var
  DefaultSystemCodePage: TSystemCodePage;
procedure SetMultiByteConversionCodePage(CodePage: TSystemCodePage);
procedure SetTextCodePage(var T: Text; CodePage: TSystemCodePage);
implementation

procedure SetMultiByteConversionCodePage(CodePage: TSystemCodePage);
begin
  DefaultSystemCodePage := CodePage;
end;

procedure SetTextCodePage(var T: Text; CodePage: TSystemCodePage);
begin
end;

end.
