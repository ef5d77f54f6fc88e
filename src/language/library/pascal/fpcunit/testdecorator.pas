// A test that wraps another, to set up once for all of its cases.
unit testdecorator;
{$mode objfpc}{$H+}
interface
uses fpcunit;
type
  TTestDecorator = class(TAssert)
  private
    FTest: TTest;
  public
    constructor Create(Wrapped: TTest);
    destructor Destroy; override;
    procedure BasicRun(Outcome: TTestResult); virtual;
    function CountTestCases: Integer; override;
    function GetChildTestCount: Integer; override;
    function GetChildTest(Index: Integer): TTest; override;
    procedure Run(Outcome: TTestResult); override;
    property Test: TTest read FTest;
  end;
  TTestSetup = class(TTestDecorator)
  protected
    procedure OneTimeSetup; virtual; abstract;
    procedure OneTimeTearDown; virtual; abstract;
  public
    procedure Run(Outcome: TTestResult); override;
  end;
implementation

constructor TTestDecorator.Create(Wrapped: TTest);
begin
  FTest := Wrapped;
  FName := Wrapped.TestName;
end;

destructor TTestDecorator.Destroy;
begin
  FTest.Free;
  inherited Destroy;
end;

procedure TTestDecorator.BasicRun(Outcome: TTestResult);
begin
  FTest.Run(Outcome);
end;

function TTestDecorator.CountTestCases: Integer;
begin
  Result := FTest.CountTestCases;
end;

function TTestDecorator.GetChildTestCount: Integer;
begin
  Result := FTest.GetChildTestCount;
end;

function TTestDecorator.GetChildTest(Index: Integer): TTest;
begin
  Result := FTest.GetChildTest(Index);
end;

procedure TTestDecorator.Run(Outcome: TTestResult);
begin
  BasicRun(Outcome);
end;

procedure TTestSetup.Run(Outcome: TTestResult);
begin
  OneTimeSetup;
  try
    BasicRun(Outcome);
  finally
    OneTimeTearDown;
  end;
end;

end.
