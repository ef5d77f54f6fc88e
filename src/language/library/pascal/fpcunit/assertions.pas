// A test, and the assertions that it may make.
unit fpcunit;
{$mode objfpc}{$H+}
interface
uses sysutils, classes, strutils, testutils;
type
  EAssertionFailedError = class(Exception);
  EIgnoredTest = class(EAssertionFailedError);
  TTestStep = (stSetUp, stRunTest, stTearDown, stNothing);
  TRunMethod = procedure of object;
  TTestResult = class;
  TTest = class
  protected
    FName, FSuiteName: string;
    FLastStep: TTestStep;
    function GetTestName: string; virtual;
    function GetTestSuiteName: string; virtual;
  public
    function CountTestCases: Integer; virtual;
    function GetChildTestCount: Integer; virtual;
    function GetChildTest(Index: Integer): TTest; virtual;
    function FindChildTest(const Name: string): TTest;
    function FindTest(const Name: string): TTest;
    procedure Run(Outcome: TTestResult); virtual;
    procedure Ignore(const Message: string);
    property LastStep: TTestStep read FLastStep;
    property TestName: string read GetTestName write FName;
    property TestSuiteName: string read GetTestSuiteName write FSuiteName;
  published
  end;
  __TAssertions = class(TTest)
  public
    class function EqualsErrorMessage(const Expected, Actual, Message: string): string;
    class procedure Fail(const Message: string; Address: Pointer = nil);
    class procedure Fail(const Pattern: string; Args: array of const; Address: Pointer = nil);
    class procedure FailEquals(const Expected, Actual: string; const Message: string = ''; Address: Pointer = nil);
    class procedure FailNotEquals(const Expected, Actual: string; const Message: string = ''; Address: Pointer = nil);
    class procedure AssertTrue(const Message: string; Condition: Boolean; Address: Pointer = nil);
    class procedure AssertTrue(Condition: Boolean);
    class procedure AssertFalse(const Message: string; Condition: Boolean; Address: Pointer = nil);
    class procedure AssertFalse(Condition: Boolean);
    class procedure AssertEquals(const Message: string; Expected, Actual: string);
    class procedure AssertEquals(Expected, Actual: string);
    class procedure AssertEquals(const Message: string; Expected, Actual: Int64);
    class procedure AssertEquals(Expected, Actual: Int64);
    class procedure AssertEquals(const Message: string; Expected, Actual: QWord);
    class procedure AssertEquals(Expected, Actual: QWord);
    class procedure AssertEquals(const Message: string; Expected, Actual: LongInt);
    class procedure AssertEquals(Expected, Actual: LongInt);
    class procedure AssertEquals(const Message: string; Expected, Actual: Currency);
    class procedure AssertEquals(Expected, Actual: Currency);
    class procedure AssertEquals(const Message: string; Expected, Actual: Boolean);
    class procedure AssertEquals(Expected, Actual: Boolean);
    class procedure AssertEquals(const Message: string; Expected, Actual: TClass);
    class procedure AssertEquals(Expected, Actual: TClass);
    class procedure AssertEquals(const Message: string; Expected, Actual, Delta: Double);
    class procedure AssertEquals(Expected, Actual, Delta: Double);
    class procedure AssertSame(const Message: string; Expected, Actual: Pointer);
    class procedure AssertSame(Expected, Actual: Pointer);
    class procedure AssertNotSame(const Message: string; Expected, Actual: Pointer);
    class procedure AssertNotSame(Expected, Actual: Pointer);
    class procedure AssertNull(const Message: string; const Value: Pointer);
    class procedure AssertNull(const Value: Pointer);
    class procedure AssertNotNull(const Message: string; const Value: Pointer);
    class procedure AssertNotNull(const Value: Pointer);
    class procedure AssertNotNull(const Message: string; const Value: string);
    class procedure AssertNotNull(const Value: string);
    class procedure AssertNullIntf(const Message: string; const Value: IUnknown);
    class procedure AssertNullIntf(const Value: IUnknown);
    class procedure AssertNotNullIntf(const Message: string; const Value: IUnknown);
    class procedure AssertNotNullIntf(const Value: IUnknown);
    class procedure AssertException(const Message: string; Expected: TClass; Method: TRunMethod; Words: string = '');
    class procedure AssertException(Expected: TClass; Method: TRunMethod; Words: string = '');
  end;
implementation

const
  OtherWords = 'Exception raised but exception property Message differs: ';

function NameOf(Kind: TClass): string;
begin
  if Kind = nil then Result := '<NIL>' else Result := Kind.ClassName;
end;

function WrongException(Expected: TClass; const Raised: string): string;
begin
  Result := 'Exception ' + Expected.ClassName + ' expected but ' + Raised + ' was raised';
end;

function TTest.GetTestName: string;
begin
  Result := FName;
end;

function TTest.GetTestSuiteName: string;
begin
  Result := FSuiteName;
end;

function TTest.CountTestCases: Integer;
var I: Integer;
begin
  Result := 0;
  for I := 0 to GetChildTestCount - 1 do Inc(Result, GetChildTest(I).CountTestCases);
end;

function TTest.GetChildTestCount: Integer;
begin
  Result := 0;
end;

function TTest.GetChildTest(Index: Integer): TTest;
begin
  Result := nil;
end;

function TTest.FindChildTest(const Name: string): TTest;
var I: Integer;
begin
  for I := 0 to GetChildTestCount - 1 do if SameText(GetChildTest(I).TestName, Name) then Exit(GetChildTest(I));
  Result := nil;
end;

// The name may be a path, as in `suite.test`, and may start at any depth.
function TTest.FindTest(const Name: string): TTest;
var Step: string; I: Integer;
begin
  Result := Self;
  if SameText(TestName, Name) then Exit;
  for Step in Name.Split(['.']) do if Result <> nil then Result := Result.FindChildTest(Step);
  for I := 0 to GetChildTestCount - 1 do if Result = nil then Result := GetChildTest(I).FindTest(Name);
end;

procedure TTest.Run(Outcome: TTestResult);
begin
end;

procedure TTest.Ignore(const Message: string);
begin
  raise EIgnoredTest.Create(Message);
end;

class function __TAssertions.EqualsErrorMessage(const Expected, Actual, Message: string): string;
begin
  Result := IfThen(Message = '', '', Message + #10) + 'Expected:'#10'"' + Expected + '"'#10'But was:'#10'"' + Actual + '"';
end;

class procedure __TAssertions.Fail(const Message: string; Address: Pointer);
begin
  raise EAssertionFailedError.Create(Message);
end;

class procedure __TAssertions.Fail(const Pattern: string; Args: array of const; Address: Pointer);
begin
  Fail(Format(Pattern, Args));
end;

class procedure __TAssertions.FailEquals(const Expected, Actual: string; const Message: string; Address: Pointer);
begin
  Fail(EqualsErrorMessage(Expected, Actual, IfThen(Message = '', '', Message + ', ')));
end;

class procedure __TAssertions.FailNotEquals(const Expected, Actual: string; const Message: string; Address: Pointer);
begin
  FailEquals(Expected, Actual, Message);
end;

class procedure __TAssertions.AssertTrue(const Message: string; Condition: Boolean; Address: Pointer);
begin
  if not Condition then Fail(Message);
end;

class procedure __TAssertions.AssertTrue(Condition: Boolean);
begin
  AssertTrue('', Condition);
end;

class procedure __TAssertions.AssertFalse(const Message: string; Condition: Boolean; Address: Pointer);
begin
  AssertTrue(Message, not Condition);
end;

class procedure __TAssertions.AssertFalse(Condition: Boolean);
begin
  AssertTrue('', not Condition);
end;

class procedure __TAssertions.AssertEquals(const Message: string; Expected, Actual: string);
begin
  if Expected <> Actual then Fail(ComparisonMsg(Message, Expected, Actual));
end;

class procedure __TAssertions.AssertEquals(Expected, Actual: string);
begin
  if Expected <> Actual then Fail(ComparisonMsg(Expected, Actual));
end;

class procedure __TAssertions.AssertEquals(const Message: string; Expected, Actual: Int64);
begin
  if Expected <> Actual then Fail(ComparisonMsg(Message, IntToStr(Expected), IntToStr(Actual)));
end;

class procedure __TAssertions.AssertEquals(Expected, Actual: Int64);
begin
  if Expected <> Actual then Fail(ComparisonMsg(IntToStr(Expected), IntToStr(Actual)));
end;

class procedure __TAssertions.AssertEquals(const Message: string; Expected, Actual: QWord);
begin
  if Expected <> Actual then Fail(ComparisonMsg(Message, IntToStr(Expected), IntToStr(Actual)));
end;

class procedure __TAssertions.AssertEquals(Expected, Actual: QWord);
begin
  if Expected <> Actual then Fail(ComparisonMsg(IntToStr(Expected), IntToStr(Actual)));
end;

class procedure __TAssertions.AssertEquals(const Message: string; Expected, Actual: LongInt);
begin
  if Expected <> Actual then Fail(ComparisonMsg(Message, IntToStr(Expected), IntToStr(Actual)));
end;

class procedure __TAssertions.AssertEquals(Expected, Actual: LongInt);
begin
  if Expected <> Actual then Fail(ComparisonMsg(IntToStr(Expected), IntToStr(Actual)));
end;

class procedure __TAssertions.AssertEquals(const Message: string; Expected, Actual: Currency);
begin
  if Expected <> Actual then Fail(ComparisonMsg(Message, FloatToStr(Expected), FloatToStr(Actual)));
end;

class procedure __TAssertions.AssertEquals(Expected, Actual: Currency);
begin
  if Expected <> Actual then Fail(ComparisonMsg(FloatToStr(Expected), FloatToStr(Actual)));
end;

class procedure __TAssertions.AssertEquals(const Message: string; Expected, Actual: Boolean);
begin
  if Expected <> Actual then Fail(ComparisonMsg(Message, BoolToStr(Expected, True), BoolToStr(Actual, True)));
end;

class procedure __TAssertions.AssertEquals(Expected, Actual: Boolean);
begin
  if Expected <> Actual then Fail(ComparisonMsg(BoolToStr(Expected, True), BoolToStr(Actual, True)));
end;

class procedure __TAssertions.AssertEquals(const Message: string; Expected, Actual: TClass);
begin
  if Expected <> Actual then Fail(ComparisonMsg(Message, NameOf(Expected), NameOf(Actual)));
end;

class procedure __TAssertions.AssertEquals(Expected, Actual: TClass);
begin
  if Expected <> Actual then Fail(ComparisonMsg(NameOf(Expected), NameOf(Actual)));
end;

class procedure __TAssertions.AssertEquals(const Message: string; Expected, Actual, Delta: Double);
begin
  if Abs(Expected - Actual) > Delta then Fail(ComparisonMsg(Message, FloatToStr(Expected), FloatToStr(Actual)));
end;

class procedure __TAssertions.AssertEquals(Expected, Actual, Delta: Double);
begin
  if Abs(Expected - Actual) > Delta then Fail(ComparisonMsg(FloatToStr(Expected), FloatToStr(Actual)));
end;

class procedure __TAssertions.AssertSame(const Message: string; Expected, Actual: Pointer);
begin
  if Expected <> Actual then Fail(ComparisonMsg(Message, IntToStr(PtrInt(Expected)), IntToStr(PtrInt(Actual))));
end;

class procedure __TAssertions.AssertSame(Expected, Actual: Pointer);
begin
  if Expected <> Actual then Fail(ComparisonMsg(IntToStr(PtrInt(Expected)), IntToStr(PtrInt(Actual))));
end;

class procedure __TAssertions.AssertNotSame(const Message: string; Expected, Actual: Pointer);
begin
  AssertTrue('"' + Message + '"expected not same', Expected <> Actual);
end;

class procedure __TAssertions.AssertNotSame(Expected, Actual: Pointer);
begin
  AssertTrue('expected not same', Expected <> Actual);
end;

class procedure __TAssertions.AssertNull(const Message: string; const Value: Pointer);
begin
  AssertTrue(Message, Value = nil);
end;

class procedure __TAssertions.AssertNull(const Value: Pointer);
begin
  AssertTrue('', Value = nil);
end;

class procedure __TAssertions.AssertNotNull(const Message: string; const Value: Pointer);
begin
  AssertTrue(Message, Value <> nil);
end;

class procedure __TAssertions.AssertNotNull(const Value: Pointer);
begin
  AssertTrue('', Value <> nil);
end;

class procedure __TAssertions.AssertNotNull(const Message: string; const Value: string);
begin
  AssertTrue(Message, Value <> '');
end;

class procedure __TAssertions.AssertNotNull(const Value: string);
begin
  AssertTrue('', Value <> '');
end;

class procedure __TAssertions.AssertNullIntf(const Message: string; const Value: IUnknown);
begin
  AssertTrue(Message, Value = nil);
end;

class procedure __TAssertions.AssertNullIntf(const Value: IUnknown);
begin
  AssertTrue('', Value = nil);
end;

class procedure __TAssertions.AssertNotNullIntf(const Message: string; const Value: IUnknown);
begin
  AssertTrue(Message, Value <> nil);
end;

class procedure __TAssertions.AssertNotNullIntf(const Value: IUnknown);
begin
  AssertTrue('', Value <> nil);
end;

class procedure __TAssertions.AssertException(const Message: string; Expected: TClass; Method: TRunMethod; Words: string);
begin
  try
    Method;
  except
    on E: Exception do
    begin
      AssertTrue(Message + ': ' + WrongException(Expected, E.ClassName), E.ClassType = Expected);
      if (Words <> '') and (Words <> E.Message) then Fail(Message + ': ' + ComparisonMsg(OtherWords, Words, E.Message));
      Exit;
    end;
  end;
  Fail(Message + ': ' + WrongException(Expected, 'no exception'));
end;

class procedure __TAssertions.AssertException(Expected: TClass; Method: TRunMethod; Words: string);
begin
  AssertException('', Expected, Method, Words);
end;

end.
