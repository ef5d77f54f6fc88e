// The reports of a run of tests. Times are those of the program's clock, and an exception's address is always zero.
unit consoletestrunner;
{$mode objfpc}{$H+}
interface
uses sysutils, classes, strutils, fpcunit, testutils;
type
  __TSuiteTally = record Lines: string; Runs, Errors, Failures, Ignored: Integer; Start: TDateTime end;
  __TReport = class(TNoRefCountObject, ITestListener)
  public
    // The suites that are running, under an entry for the whole report.
    Open: array of __TSuiteTally;
    Outcome: TTestResult;
    Failure: TTestFailure;
    Started: TDateTime;
    IsXml, IsTimed, IsSparse, ShowsProgress: Boolean;
    procedure Run(Chosen: TTest);
    procedure AddFailure(Test: TTest; Found: TTestFailure);
    procedure AddError(Test: TTest; Found: TTestFailure);
    procedure StartTest(Test: TTest);
    procedure EndTest(Test: TTest);
    procedure StartTestSuite(Suite: TTestSuite);
    procedure EndTestSuite(Suite: TTestSuite);
    procedure Put(const Line: string; Deeper: Integer = 0);
    function Timed(const Before: string; Since: TDateTime; const After: string): string;
    procedure PutPlainTest(const Name: string);
    procedure PutXmlTest(const Name: string);
    procedure WritePlainList(const Heading, Kind: string; Found: TFPList);
    procedure WritePlain;
    procedure WriteXml(const Title: string);
  end;
implementation

function Element(const Name, Content: string): string;
begin
  Result := StringsReplace(Content, ['&', '<', '>'], ['&amp;', '&lt;', '&gt;'], [rfReplaceAll]);
  Result := '<' + Name + '>' + Result + '</' + Name + '>';
end;

procedure __TReport.Run(Chosen: TTest);
begin
  SetLength(Open, 1);
  Outcome := TTestResult.Create;
  Outcome.AddListener(Self);
  Chosen.Run(Outcome);
end;

procedure __TReport.Put(const Line: string; Deeper: Integer);
var Depth: Integer;
begin
  Depth := High(Open) + Deeper + 2 * Ord(IsXml);
  with Open[High(Open)] do Lines := Lines + Space(2 * Depth) + Line + LineEnding;
end;

function __TReport.Timed(const Before: string; Since: TDateTime; const After: string): string;
begin
  Result := IfThen(IsTimed, Before + FormatDateTime(IfThen(IsXml, 'hh:nn:ss.zzz', 'ss.zzz'), Now - Since) + After);
end;

procedure __TReport.AddFailure(Test: TTest; Found: TTestFailure);
begin
  Failure := Found;
end;

procedure __TReport.AddError(Test: TTest; Found: TTestFailure);
begin
  Failure := Found;
end;

procedure __TReport.StartTest(Test: TTest);
begin
  Failure := nil;
  Started := Now;
end;

procedure __TReport.EndTest(Test: TTest);
begin
  if ShowsProgress and (Failure = nil) then Write('.')
  else if ShowsProgress then Write(IfThen(Failure.IsFailure, 'F', 'E'));
  if IsSparse and (Failure = nil) then Exit;
  if IsXml then PutXmlTest(Test.TestName) else PutPlainTest(Test.TestName);
end;

procedure __TReport.PutPlainTest(const Name: string);
var Start: string;
begin
  Start := Timed('', Started, '  ') + Name;
  if High(Open) = 0 then Start := '  ' + Start;
  if Failure = nil then Put(Start)
  else if Failure.IsIgnoredTest then Put(Start + '  Ignored test: ' + Failure.ExceptionMessage)
  else
  begin
    if Failure.IsFailure then Put(Start + '  Failed: ' + Failure.ExceptionMessage)
    else Put(Start + '  Error: ' + Failure.ExceptionClassName);
    Put('Exception:   ' + Failure.ExceptionMessage, 1);
    Put('at ' + Failure.LocationInfo, 1);
  end;
end;

procedure __TReport.PutXmlTest(const Name: string);
var Verdict: string;
begin
  if Failure = nil then Verdict := 'OK'
  else if Failure.IsIgnoredTest then Verdict := 'Ignored'
  else Verdict := IfThen(Failure.IsFailure, 'Failed', 'Error');
  Put('<Test Name="' + Name + '" Result="' + Verdict + '"' + Timed(' ElapsedTime="', Started, '"')
    + IfThen(Failure = nil, '/>', '>'));
  if Failure = nil then Exit;
  Put(Element('Message', Failure.AsString), 1);
  Put(Element('ExceptionClass', Failure.ExceptionClassName), 1);
  Put(Element('ExceptionMessage', Failure.ExceptionMessage), 1);
  if not Failure.IsFailure then
  begin
    Put(Element('SourceUnitName', ''), 1);
    Put(Element('LineNumber', '0'), 1);
    Put(Element('FailedMethodName', ''), 1);
  end;
  Put('</Test>');
end;

procedure __TReport.StartTestSuite(Suite: TTestSuite);
begin
  SetLength(Open, Length(Open) + 1);
  with Open[High(Open)] do
  begin
    Runs := Outcome.RunTests;
    Errors := Outcome.NumberOfErrors;
    Failures := Outcome.NumberOfFailures;
    Ignored := Outcome.NumberOfIgnoredTests;
    Start := Now;
  end;
end;

procedure __TReport.EndTestSuite(Suite: TTestSuite);
const
  Plain = '%s%s N:%d E:%d F:%d I:%d';
  Xml = '<TestSuite Name="%s"%s NumberOfErrors="%3:d" NumberOfFailures="%d" NumberOfRunTests="%2:d" NumberOfIgnoredTests="%5:d">';
var Ended: __TSuiteTally; Time: string;
begin
  Ended := Open[High(Open)];
  SetLength(Open, High(Open));
  if IsXml then Time := Timed(' ElapsedTime="', Ended.Start, '"') else Time := Timed(' Time:', Ended.Start, '');
  with Outcome do
    Put(Format(IfThen(IsXml, Xml, Plain), [Suite.TestName, Time, RunTests - Ended.Runs, NumberOfErrors - Ended.Errors,
      NumberOfFailures - Ended.Failures, NumberOfIgnoredTests - Ended.Ignored]));
  with Open[High(Open)] do Lines := Lines + Ended.Lines;
  if IsXml then Put('</TestSuite>');
end;

procedure __TReport.WritePlainList(const Heading, Kind: string; Found: TFPList);
var Item: Pointer;
begin
  if Found.Count = 0 then Exit;
  WriteLn('List of ', Heading, ':');
  for Item in Found do
    with TTestFailure(Item) do
    begin
      WriteLn('  ', Kind, ': ');
      WriteLn('    Message:           ', AsString);
      WriteLn('    Exception class:   ', ExceptionClassName);
      if not IsSparse then WriteLn('    Exception message: ', ExceptionMessage);
      if not IsIgnoredTest then WriteLn('        at ', LocationInfo);
      if not IsFailure then WriteLn;
    end;
  if Found = Outcome.Failures then WriteLn;
  WriteLn;
end;

procedure __TReport.WritePlain;
begin
  WriteLn(Open[0].Lines);
  WriteLn('Number of run tests: ', Outcome.RunTests);
  WriteLn('Number of errors:    ', Outcome.NumberOfErrors);
  WriteLn('Number of failures:  ', Outcome.NumberOfFailures);
  WriteLn;
  WritePlainList('errors', 'Error', Outcome.Errors);
  WritePlainList('failures', 'Failure', Outcome.Failures);
  WritePlainList('ignored tests', 'Ignored test', Outcome.IgnoredTests);
  WriteLn;
  WriteLn;
end;

procedure __TReport.WriteXml(const Title: string);
var Stamp: string;
begin
  Stamp := FormatDateTime('yyyy-mm-dd hh:nn:ss', Now);
  WriteLn('<?xml version="1.0" encoding="utf-8"?>'#10'<TestResults>');
  WriteLn('  <!-- Generated using FPCUnit on ', Stamp, '-->');
  WriteLn('  <TestListing>'#10, Open[0].Lines, '  </TestListing>');
  WriteLn('  ', Element('Title', Title));
  WriteLn('  ', Element('NumberOfRunTests', IntToStr(Outcome.RunTests)));
  WriteLn('  ', Element('NumberOfErrors', IntToStr(Outcome.NumberOfErrors)));
  WriteLn('  ', Element('NumberOfFailures', IntToStr(Outcome.NumberOfFailures)));
  WriteLn('  ', Element('NumberOfIgnoredTests', IntToStr(Outcome.NumberOfIgnoredTests)));
  Write(Timed('  <TotalElapsedTime>', Outcome.StartingTime, '</TotalElapsedTime>'#10));
  WriteLn('  ', Element('DateTimeRan', Stamp), #10'</TestResults>'#10);
end;

end.
