// The suite of all the program's tests.
unit testregistry;
{$mode objfpc}{$H+}
interface
uses sysutils, fpcunit, testdecorator;
type
  TTestDecoratorClass = class of TTestDecorator;
function GetTestRegistry: TTestSuite;
function NumberOfRegisteredTests: LongInt;
procedure RegisterTest(Cases: TTestCaseClass);
procedure RegisterTest(const Path: string; Cases: TTestCaseClass);
procedure RegisterTest(const Path: string; Added: TTest);
procedure RegisterTests(Classes: array of TTestCaseClass);
procedure RegisterTests(const Path: string; Classes: array of TTestCaseClass);
procedure RegisterTestDecorator(Decorator: TTestDecoratorClass; Cases: TTestCaseClass);
implementation

var
  Registry: TTestSuite;

function GetTestRegistry: TTestSuite;
begin
  if Registry = nil then Registry := TTestSuite.Create('');
  Result := Registry;
end;

function NumberOfRegisteredTests: LongInt;
begin
  Result := GetTestRegistry.CountTestCases;
end;

procedure RegisterTest(const Path: string; Added: TTest);
var Suite: TTestSuite; Name: string;
begin
  Suite := GetTestRegistry;
  for Name in Path.Split(['.', '/'], TStringSplitOptions.ExcludeEmpty) do
  begin
    if Suite.FindChildTest(Name) = nil then Suite.AddTest(TTestSuite.Create(Name));
    Suite := Suite.FindChildTest(Name) as TTestSuite;
  end;
  Suite.AddTest(Added);
end;

procedure RegisterTest(const Path: string; Cases: TTestCaseClass);
begin
  RegisterTest(Path, TTestSuite.Create(Cases));
end;

procedure RegisterTest(Cases: TTestCaseClass);
begin
  RegisterTest('', Cases);
end;

procedure RegisterTests(const Path: string; Classes: array of TTestCaseClass);
var Cases: TTestCaseClass;
begin
  for Cases in Classes do RegisterTest(Path, Cases);
end;

procedure RegisterTests(Classes: array of TTestCaseClass);
begin
  RegisterTests('', Classes);
end;

procedure RegisterTestDecorator(Decorator: TTestDecoratorClass; Cases: TTestCaseClass);
begin
  RegisterTest('', Decorator.Create(TTestSuite.Create(Cases)));
end;

end.
