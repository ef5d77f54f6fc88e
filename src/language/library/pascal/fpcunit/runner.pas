// The application that runs the registered tests, as its command line asks.
unit consoletestrunner;
{$mode objfpc}{$H+}
interface
uses custapp, testregistry;
type
  TFormat = (fPlain, fLatex, fXML, fPlainNoTiming);
  TTestRunner = class(TCustomApplication)
  private
    FFormat: TFormat;
    function ChosenTests: TTest;
  protected
    procedure DoRun; override;
    procedure DoTestRun(Chosen: TTest); virtual;
    procedure Usage; virtual;
    procedure WriteCustomHelp; virtual;
    property FormatParam: TFormat read FFormat write FFormat;
  end;
var
  DefaultFormat: TFormat = fXML;
  DefaultRunAllTests: Boolean;
implementation

procedure ListTests(Listed: TTest; const Path, Indent: string);
var I: Integer; Name: string;
begin
  for I := 0 to Listed.GetChildTestCount - 1 do
  begin
    Name := Path + Listed.GetChildTest(I).TestName;
    WriteLn(Indent, Name);
    ListTests(Listed.GetChildTest(I), Name + '.', Indent + '  ');
  end;
end;

function TTestRunner.ChosenTests: TTest;
var Name: string; Several: TTestSuite;
begin
  Several := TTestSuite.Create('SuiteList');
  for Name in GetOptionValue('suite').Split([',']) do
    if GetTestRegistry.FindTest(Name) <> nil then Several.Tests.Add(GetTestRegistry.FindTest(Name));
  if Several.ChildTestCount = 1 then Result := Several[0] else Result := Several;
end;

procedure TTestRunner.DoRun;
var Name: string;
begin
  Terminate;
  Name := CheckOptions('alhp', 'all list help progress format: suite: skiptiming sparse');
  if Name <> '' then
  begin
    WriteLn(Name);
    Exit;
  end;
  Name := GetOptionValue('format');
  case LowerCase(Name) of
    '': FFormat := DefaultFormat;
    'plain': FFormat := fPlain;
    'plainnotiming': FFormat := fPlainNoTiming;
    'xml': FFormat := fXML;
    else raise EConvertError.Create('Not a valid output format : "' + Name + '"');
  end;
  if HasOption('h', 'help') then Usage
  else if HasOption('l', 'list') then
  begin
    WriteLn('TestSuites: ');
    ListTests(GetTestRegistry, '', '');
  end
  else if HasOption('suite') then DoTestRun(ChosenTests)
  else if HasOption('a', 'all') or DefaultRunAllTests then DoTestRun(GetTestRegistry)
  else
  begin
    Usage;
    ExitCode := 1;
  end;
end;

procedure TTestRunner.DoTestRun(Chosen: TTest);
begin
  if (Chosen.CountTestCases = 0) and HasOption('suite') then WriteLn('No tests selected.')
  else with __TReport.Create do
  begin
    IsXml := FFormat = fXML;
    IsTimed := (FFormat <> fPlainNoTiming) and not HasOption('skiptiming');
    IsSparse := HasOption('sparse');
    ShowsProgress := HasOption('p', 'progress');
    Run(Chosen);
    if IsXml then WriteXml(Title) else WritePlain;
    ExitCode := Ord(Outcome.NumberOfFailures > 0) + 2 * Ord(Outcome.NumberOfErrors > 0);
  end;
end;

procedure TTestRunner.Usage;
begin
  WriteLn(Title, #10#10'Options:');
  WriteLn('  -a, --all       run every test');
  WriteLn('  --suite=A,B.C   run the suite A, and the test C of the suite B');
  WriteLn('  -l, --list      list the tests');
  WriteLn('  -p, --progress  print a mark for each test');
  WriteLn('  --format=NAME   xml, plain or plainnotiming');
  WriteLn('  --skiptiming    leave out the times');
  WriteLn('  --sparse        leave out the tests that pass');
  WriteCustomHelp;
end;

procedure TTestRunner.WriteCustomHelp;
begin
end;

end.
