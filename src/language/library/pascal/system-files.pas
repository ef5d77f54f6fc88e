// `TextRec(f)` and `FileRec(f)`. A file variable has none of Free Pascal's fields, so these are functions, and only look.
unit system;
{$mode objfpc}{$H+}{$modeswitch advancedrecords}
interface
type
  __TFileView = record
    Viewed: ^Text;
    function Handle: THandle;
    function Mode: LongInt;
    function Name: string;
  end;
function TextRec(var F): __TFileView;
function FileRec(var F): __TFileView;
function TTextRec(var F): __TFileView;
function TFileRec(var F): __TFileView;
function GetFileHandle(var F): THandle;
// The function of this name serves where the program never mentions it, as at the prompt.
property
  InOutRes: Word read __InOutRes write __SetInOutRes;
implementation

function __TFileView.Handle: THandle;
begin
  Result := __ConsoleHandle(Viewed^);
end;

function __TFileView.Mode: LongInt;
begin
  Result := __FileMode(Viewed^);
end;

function __TFileView.Name: string;
begin
  Result := __FileName(Viewed^);
end;

function TextRec(var F): __TFileView;
begin
  Result.Viewed := @F;
end;

function FileRec(var F): __TFileView;
begin
  Result := TextRec(F);
end;

function TTextRec(var F): __TFileView;
begin
  Result := TextRec(F);
end;

function TFileRec(var F): __TFileView;
begin
  Result := TextRec(F);
end;

function GetFileHandle(var F): THandle;
begin
  Result := TextRec(F).Handle;
end;

end.
