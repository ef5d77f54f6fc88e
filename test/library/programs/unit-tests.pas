{$mode objfpc}{$H+}
uses sysutils, classes, fpcunit, testregistry, testutils, testdecorator;
type
  TChecks = class(TTestCase)
  private
    procedure Quiet;
    procedure Loud;
    procedure Attempt(Which: Integer);
  published
    procedure Messages;
  end;
  TBase = class(TTestCase)
  protected
    procedure SetUp; override;
    procedure TearDown; override;
  published
    procedure Passes;
    procedure Fails; virtual;
  end;
  TDerived = class(TBase)
  published
    procedure Raises;
    procedure Fails; override;
    procedure Ignored;
    procedure Expects;
    procedure ExpectsAnother;
    procedure ExpectsInVain;
    procedure ExpectsOtherWords;
  end;
  TBadSetUp = class(TTestCase)
    procedure SetUp; override;
    procedure TearDown; override;
    procedure Never;
  end;
  TBadTearDown = class(TTestCase)
  protected
    procedure TearDown; override;
  published
    procedure Runs;
  end;
  TEmpty = class(TTestCase);
  TOnce = class(TTestSetup)
    procedure OneTimeSetup; override;
    procedure OneTimeTearDown; override;
  end;
  TListener = class(TNoRefCountObject, ITestListener)
    procedure AddFailure(ATest: TTest; AFailure: TTestFailure);
    procedure AddError(ATest: TTest; AError: TTestFailure);
    procedure StartTest(ATest: TTest);
    procedure EndTest(ATest: TTest);
    procedure StartTestSuite(ATestSuite: TTestSuite);
    procedure EndTestSuite(ATestSuite: TTestSuite);
  end;

procedure TChecks.Quiet; begin end;
procedure TChecks.Loud; begin raise EConvertError.Create('loud') end;
procedure TChecks.Attempt(Which: Integer);
var none: TObject; text: string;
begin
  none := nil; text := 'one';
  case Which of
    0: AssertTrue(False);
    1: AssertFalse('said', True);
    2: AssertEquals(text, 'two');
    3: AssertEquals('said', text, 'two');
    4: AssertEquals(1, Which);
    5: AssertEquals('said', Int64(1) shl 40, 2);
    6: AssertEquals(1.5, 1.75, 0.1);
    7: AssertEquals(True, False);
    8: AssertEquals('said', 'a', 'b');
    9: AssertEquals(TBase, TDerived);
    10: AssertNotSame('said', Self, Self);
    11: AssertNotNull(none);
    12: AssertNull('said', Self);
    13: AssertNotNull('said', '');
    14: AssertException(EConvertError, @Quiet);
    15: AssertException('said', EAbort, @Loud);
    16: AssertException('said', EConvertError, @Loud, 'soft');
    17: AssertException(EConvertError, @Loud, 'loud');
    18: Check(False, 'said');
    19: CheckEquals(1, Which);
    20: CheckEquals(text, 'two', 'said');
    21: CheckEquals(1.5, 1.75, 0.1, 'said');
    22: CheckEquals(True, False);
    23: CheckNotEquals(23, Which, 'said');
    24: CheckNotEquals(text, text);
    25: CheckNull(Self, 'said');
    26: CheckNotNull(none);
    27: CheckIs(Self, TBase, 'said');
    28: CheckTrue(False, 'said');
    29: CheckFalse(True);
    30: CheckException(@Quiet, EAbort, 'said');
    31: Fail('%d left', [Which]);
    32: FailEquals('a', 'b', 'said');
    33: FailNotEquals('a', 'a');
    34: AssertEquals(Currency(1.5), Currency(2));
    35: CheckNotEquals(True, True);
    36: CheckNotEquals(1.5, 1.5, 0.1, 'said');
    37: CheckEquals(TBase, TDerived, 'said');
    38: AssertException(Exception, @Loud);
    39: AssertEquals('', 1, Which);
    40: CheckEquals(1.5, 1.75);
    41: AssertEquals(High(QWord), QWord(Which));
  end;
end;
procedure TChecks.Messages;
var i: Integer;
begin
  for i := 0 to 41 do
    try
      Attempt(i);
      writeln(i, ' holds');
    except
      on E: EAssertionFailedError do writeln(i, ' [', E.Message, ']');
    end;
end;
procedure TBase.SetUp; begin write('up ') end;
procedure TBase.TearDown; begin write('down ') end;
procedure TBase.Passes; begin AssertEquals(2, 1 + 1) end;
procedure TBase.Fails; begin Fail('base') end;
procedure TDerived.Raises; begin StrToInt('x') end;
procedure TDerived.Fails; begin Fail('derived') end;
procedure TDerived.Ignored; begin Ignore('later') end;
procedure TDerived.Expects; begin ExpectException(EConvertError); StrToInt('x') end;
procedure TDerived.ExpectsAnother; begin ExpectException('said', EAbort); StrToInt('x') end;
procedure TDerived.ExpectsInVain; begin ExpectException(EAbort) end;
procedure TDerived.ExpectsOtherWords; begin ExpectException(EConvertError, 'other'); StrToInt('x') end;
procedure TBadSetUp.SetUp; begin raise Exception.Create('no set-up') end;
procedure TBadSetUp.TearDown; begin write('down ') end;
procedure TBadSetUp.Never; begin write('never') end;
procedure TBadTearDown.TearDown; begin Fail('no tear-down') end;
procedure TBadTearDown.Runs; begin end;
procedure TOnce.OneTimeSetup; begin writeln('once up') end;
procedure TOnce.OneTimeTearDown; begin writeln('once down') end;
procedure TListener.AddFailure(ATest: TTest; AFailure: TTestFailure);
begin
  with AFailure do write('failure ', AsString, '|', ExceptionClassName, '|', IsFailure, IsIgnoredTest, TestLastStep);
end;
procedure TListener.AddError(ATest: TTest; AError: TTestFailure);
begin
  with AError do write('error ', AsString, '|', ExceptionMessage, '|', IsFailure, IsIgnoredTest, TestLastStep);
end;
procedure TListener.StartTest(ATest: TTest); begin write(ATest.TestSuiteName, '.', ATest.TestName, ': ') end;
procedure TListener.EndTest(ATest: TTest); begin writeln(' ', ATest.LastStep) end;
procedure TListener.StartTestSuite(ATestSuite: TTestSuite);
begin
  writeln('suite "', ATestSuite.TestName, '" ', ATestSuite.ChildTestCount, ' ', ATestSuite.CountTestCases);
end;
procedure TListener.EndTestSuite(ATestSuite: TTestSuite); begin writeln('end of "', ATestSuite.TestName, '"') end;

var outcome: TTestResult; names: TStringList;
begin
  RegisterTest(TChecks);
  RegisterTests('outer.inner', [TBase, TDerived]);
  RegisterTest('outer/other', TBadSetUp);
  RegisterTests([TBadTearDown, TEmpty]);
  RegisterTestDecorator(TOnce, TBase);
  writeln(NumberOfRegisteredTests, ' ', GetTestRegistry.FindTest('outer.inner.TBase.passes').TestName);
  writeln(GetTestRegistry.FindTest('Raises') <> nil, GetTestRegistry.FindTest('none') <> nil);
  with GetTestRegistry.Test[4] do writeln(TestName, '|', TestSuiteName, '|', GetChildTestCount);
  outcome := TTestResult.Create;
  outcome.AddListener(TListener.Create);
  outcome.AddToSkipList(TTestCase(GetTestRegistry.FindTest('outer.inner.TBase.Fails')));
  GetTestRegistry.Run(outcome);
  with outcome do
    writeln(RunTests, ' ', NumberOfFailures, ' ', NumberOfErrors, ' ', NumberOfIgnoredTests, ' ', NumberOfSkippedTests,
      ' ', WasSuccessful, ' ', TTestFailure(Failures[0]).ExceptionMessage);
  outcome.Free;
  writeln(TTestFailure(TBase.CreateWithName('Missing').CreateResultAndRun.Failures[0]).AsString);
  names := TStringList.Create;
  GetMethodList(TDerived, names);
  writeln(names.CommaText, ComparisonMsg('a', 'b'), ComparisonMsg('said', 'a', 'a', False));
end.
