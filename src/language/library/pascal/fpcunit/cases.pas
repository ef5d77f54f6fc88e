// A test case, which runs one published method, and a suite of tests.
unit fpcunit;
{$mode objfpc}{$H+}
interface
type
  TTestCase = class(TAssert)
  private
    FExpected: TClass;
    FExpectedWords, FExpectation: string;
    procedure RunExpecting;
  protected
    procedure SetUp; virtual;
    procedure TearDown; virtual;
    procedure RunTest; virtual;
    procedure RunBare; virtual;
  public
    constructor Create; virtual;
    constructor CreateWith(const Name, SuiteName: string); virtual;
    constructor CreateWithName(const Name: string); virtual;
    function AsString: string;
    function CountTestCases: Integer; override;
    function CreateResultAndRun: TTestResult; virtual;
    procedure ExpectException(Expected: TClass; Words: string = '');
    procedure ExpectException(const Message: string; Expected: TClass; Words: string = '');
    procedure Run(Outcome: TTestResult); override;
  end;
  TTestCaseClass = class of TTestCase;
  __TEmptyCase = class(TTestCase)
  protected
    procedure RunTest; override;
  end;
  TTestSuite = class(TTest)
  private
    FTests: TFPList;
  public
    constructor Create(Cases: TClass; Name: string); virtual; overload;
    constructor Create(Cases: TClass); virtual; overload;
    constructor Create(Classes: array of TClass); virtual; overload;
    constructor Create(Name: string = ''); virtual; overload;
    destructor Destroy; override;
    procedure AddTest(Child: TTest); virtual;
    procedure AddTestSuiteFromClass(Cases: TClass); virtual;
    function GetChildTestCount: Integer; override;
    function GetChildTest(Index: Integer): TTest; override;
    procedure Run(Outcome: TTestResult); override;
    property ChildTestCount: Integer read GetChildTestCount;
    property Test[Index: Integer]: TTest read GetChildTest; default;
    property Tests: TFPList read FTests;
  end;
implementation

constructor TTestCase.Create;
begin
end;

constructor TTestCase.CreateWith(const Name, SuiteName: string);
begin
  Create;
  FName := Name;
  FSuiteName := SuiteName;
end;

constructor TTestCase.CreateWithName(const Name: string);
begin
  CreateWith(Name, '');
end;

function TTestCase.AsString: string;
begin
  Result := TestName + '(' + ClassName + ')';
end;

function TTestCase.CountTestCases: Integer;
begin
  Result := 1;
end;

procedure TTestCase.SetUp;
begin
end;

procedure TTestCase.TearDown;
begin
end;

procedure TTestCase.ExpectException(Expected: TClass; Words: string);
begin
  FExpected := Expected;
  FExpectedWords := Words;
end;

procedure TTestCase.ExpectException(const Message: string; Expected: TClass; Words: string);
begin
  ExpectException(Expected, Words);
  FExpectation := Message + ' : ';
end;

procedure TTestCase.RunExpecting;
var Method: TMethod;
begin
  Method.Code := MethodAddress(FName);
  Method.Data := Self;
  if Method.Code = nil then Fail('Method <' + FName + '> not found');
  try
    TRunMethod(Method)();
  except
    on E: Exception do
    begin
      if (FExpected = nil) or (E is EIgnoredTest) then raise;
      if not E.InheritsFrom(FExpected) then Fail(FExpectation + WrongException(FExpected, E.ClassName));
      if (FExpectedWords <> '') and (FExpectedWords <> E.Message) then
        Fail(FExpectation + OtherWords + ComparisonMsg(FExpectedWords, E.Message));
      FExpected := nil;
    end;
  end;
end;

procedure TTestCase.RunTest;
begin
  FExpected := nil;
  FExpectation := '';
  RunExpecting;
  if FExpected <> nil then Fail(FExpectation + WrongException(FExpected, 'no exception'));
end;

procedure TTestCase.RunBare;
begin
  FLastStep := stSetUp;
  SetUp;
  try
    FLastStep := stRunTest;
    RunTest;
    FLastStep := stTearDown;
  finally
    TearDown;
  end;
  FLastStep := stNothing;
end;

procedure TTestCase.Run(Outcome: TTestResult);
begin
  Outcome.Run(Self);
end;

function TTestCase.CreateResultAndRun: TTestResult;
begin
  Result := TTestResult.Create;
  Run(Result);
end;

procedure __TEmptyCase.RunTest;
begin
  Fail('No valid tests found in ' + FSuiteName);
end;

constructor TTestSuite.Create(Name: string);
begin
  FName := Name;
  FTests := TFPList.Create;
end;

constructor TTestSuite.Create(Cases: TClass; Name: string);
begin
  Create(Cases);
  FName := Name;
end;

constructor TTestSuite.Create(Cases: TClass);
var Name: string;
begin
  Create(Cases.ClassName);
  for Name in __MethodNames(Cases) do AddTest(TTestCaseClass(Cases).CreateWith(Name, FName));
  if FTests.Count = 0 then AddTest(__TEmptyCase.Create);
end;

constructor TTestSuite.Create(Classes: array of TClass);
var Cases: TClass;
begin
  Create('');
  for Cases in Classes do AddTestSuiteFromClass(Cases);
end;

destructor TTestSuite.Destroy;
begin
  FreeObjects(FTests);
  FTests.Free;
  inherited Destroy;
end;

procedure TTestSuite.AddTest(Child: TTest);
begin
  FTests.Add(Child);
  if Child.FSuiteName = '' then Child.FSuiteName := FName;
end;

procedure TTestSuite.AddTestSuiteFromClass(Cases: TClass);
begin
  AddTest(TTestSuite.Create(Cases));
end;

function TTestSuite.GetChildTestCount: Integer;
begin
  Result := FTests.Count;
end;

function TTestSuite.GetChildTest(Index: Integer): TTest;
begin
  Result := TTest(FTests[Index]);
end;

procedure TTestSuite.Run(Outcome: TTestResult);
var Child: Pointer;
begin
  if FTests.Count = 0 then Exit;
  Outcome.StartTestSuite(Self);
  for Child in FTests do TTest(Child).Run(Outcome);
  Outcome.EndTestSuite(Self);
end;

end.
