// What a run of tests has found, and who is told of it.
unit fpcunit;
{$mode objfpc}{$H+}
interface
type
  TTestFailure = class
  private
    FTestName, FMessage: string;
    FClass: TClass;
    FStep: TTestStep;
  public
    constructor CreateFailure(Test: TTest; E: Exception; Step: TTestStep; Address: Pointer = nil);
    function AsString: string;
    function ExceptionClassName: string;
    function ExceptionMessage: string;
    function FailedMethodName: string;
    function IsFailure: Boolean;
    function IsIgnoredTest: Boolean;
    function LineNumber: LongInt;
    function LocationInfo: string;
    function SourceUnitName: string;
    property ExceptionClass: TClass read FClass;
    property TestLastStep: TTestStep read FStep write FStep;
  end;
  ITestListener = interface
    ['{0CE9D3AE-882A-D811-9401-ADEB5E4C7FC1}']
    procedure AddFailure(Test: TTest; Failure: TTestFailure);
    procedure AddError(Test: TTest; Error: TTestFailure);
    procedure StartTest(Test: TTest);
    procedure EndTest(Test: TTest);
    procedure StartTestSuite(Suite: TTestSuite);
    procedure EndTestSuite(Suite: TTestSuite);
  end;
  TTestResult = class
  private
    FRunTests: Integer;
    FFailures, FIgnoredTests, FErrors, FSkippedTests: TFPList;
    // Their references are not counted, so a listener may be freed before the result.
    FListeners: TFPList;
    FStartingTime: TDateTime;
    procedure Note(Test: TTest; E: Exception);
  public
    constructor Create; virtual;
    destructor Destroy; override;
    procedure AddListener(Listener: ITestListener);
    procedure RemoveListener(Listener: ITestListener);
    procedure AddToSkipList(Test: TTestCase);
    procedure RemoveFromSkipList(Test: TTestCase);
    function SkipTest(Test: TTestCase): Boolean;
    procedure StartTestSuite(Suite: TTestSuite);
    procedure EndTestSuite(Suite: TTestSuite);
    procedure Run(Test: TTestCase);
    function NumberOfErrors: Integer;
    function NumberOfFailures: Integer;
    function NumberOfIgnoredTests: Integer;
    function NumberOfSkippedTests: Integer;
    function WasSuccessful: Boolean;
    property Errors: TFPList read FErrors;
    property Failures: TFPList read FFailures;
    property IgnoredTests: TFPList read FIgnoredTests;
    property RunTests: Integer read FRunTests;
    property StartingTime: TDateTime read FStartingTime;
  end;
function ComparisonMsg(const Expected, Actual: string; IsEqual: Boolean = True): string;
function ComparisonMsg(const Message, Expected, Actual: string; IsEqual: Boolean = True): string;
implementation

constructor TTestFailure.CreateFailure(Test: TTest; E: Exception; Step: TTestStep; Address: Pointer);
begin
  FTestName := IfThen(Test.TestSuiteName = '', '', Test.TestSuiteName + '.') + Test.TestName;
  FMessage := E.Message;
  FClass := E.ClassType;
  FStep := Step;
end;

function TTestFailure.AsString: string;
begin
  Result := FTestName + ': ' + FMessage;
end;

function TTestFailure.ExceptionClassName: string;
begin
  Result := FClass.ClassName;
end;

function TTestFailure.ExceptionMessage: string;
const Steps: array[TTestStep] of string = ('[SETUP] ', '', '[TEARDOWN] ', '');
begin
  Result := Steps[FStep] + FMessage;
end;

function TTestFailure.IsFailure: Boolean;
begin
  Result := FClass.InheritsFrom(EAssertionFailedError);
end;

function TTestFailure.IsIgnoredTest: Boolean;
begin
  Result := FClass.InheritsFrom(EIgnoredTest);
end;

// These four are as in a program that was built without line information.
function TTestFailure.FailedMethodName: string;
begin
  Result := '';
end;

function TTestFailure.LineNumber: LongInt;
begin
  Result := 0;
end;

function TTestFailure.LocationInfo: string;
begin
  Result := BackTraceStrFunc(nil);
end;

function TTestFailure.SourceUnitName: string;
begin
  Result := '';
end;

constructor TTestResult.Create;
begin
  FFailures := TFPList.Create;
  FIgnoredTests := TFPList.Create;
  FErrors := TFPList.Create;
  FSkippedTests := TFPList.Create;
  FListeners := TFPList.Create;
  FStartingTime := Now;
end;

destructor TTestResult.Destroy;
var Found: TFPList;
begin
  for Found in [FFailures, FIgnoredTests, FErrors] do
  begin
    FreeObjects(Found);
    Found.Free;
  end;
  FSkippedTests.Free;
  FListeners.Free;
end;

procedure TTestResult.AddListener(Listener: ITestListener);
begin
  FListeners.Add(Pointer(Listener));
end;

procedure TTestResult.RemoveListener(Listener: ITestListener);
begin
  FListeners.Remove(Pointer(Listener));
end;

procedure TTestResult.AddToSkipList(Test: TTestCase);
begin
  FSkippedTests.Add(Test);
end;

procedure TTestResult.RemoveFromSkipList(Test: TTestCase);
begin
  FSkippedTests.Remove(Test);
end;

function TTestResult.SkipTest(Test: TTestCase): Boolean;
begin
  Result := FSkippedTests.IndexOf(Test) >= 0;
end;

procedure TTestResult.StartTestSuite(Suite: TTestSuite);
var Listener: Pointer;
begin
  for Listener in FListeners do ITestListener(Listener).StartTestSuite(Suite);
end;

procedure TTestResult.EndTestSuite(Suite: TTestSuite);
var Listener: Pointer;
begin
  for Listener in FListeners do ITestListener(Listener).EndTestSuite(Suite);
end;

procedure TTestResult.Note(Test: TTest; E: Exception);
var Failure: TTestFailure; Listener: Pointer;
begin
  Failure := TTestFailure.CreateFailure(Test, E, Test.LastStep);
  if Failure.IsIgnoredTest then FIgnoredTests.Add(Failure)
  else if Failure.IsFailure then FFailures.Add(Failure)
  else FErrors.Add(Failure);
  for Listener in FListeners do
    if Failure.IsFailure then ITestListener(Listener).AddFailure(Test, Failure)
    else ITestListener(Listener).AddError(Test, Failure);
end;

procedure TTestResult.Run(Test: TTestCase);
var Listener: Pointer;
begin
  if SkipTest(Test) then Exit;
  Inc(FRunTests);
  for Listener in FListeners do ITestListener(Listener).StartTest(Test);
  try
    Test.RunBare;
  except
    on E: Exception do Note(Test, E);
  end;
  for Listener in FListeners do ITestListener(Listener).EndTest(Test);
end;

function TTestResult.NumberOfErrors: Integer;
begin
  Result := FErrors.Count;
end;

function TTestResult.NumberOfFailures: Integer;
begin
  Result := FFailures.Count;
end;

function TTestResult.NumberOfIgnoredTests: Integer;
begin
  Result := FIgnoredTests.Count;
end;

function TTestResult.NumberOfSkippedTests: Integer;
begin
  Result := FSkippedTests.Count;
end;

function TTestResult.WasSuccessful: Boolean;
begin
  Result := FErrors.Count + FFailures.Count = 0;
end;

function ComparisonMsg(const Expected, Actual: string; IsEqual: Boolean): string;
begin
  Result := ' expected: ' + IfThen(IsEqual, '', 'not equal to ') + '<' + Expected + '> but was: <' + Actual + '>';
end;

function ComparisonMsg(const Message, Expected, Actual: string; IsEqual: Boolean): string;
begin
  Result := '"' + Message + '"' + ComparisonMsg(Expected, Actual, IsEqual);
end;

end.
