// The assertions again, as DUnit spells them.
unit fpcunit;
{$mode objfpc}{$H+}
interface
type
  TAssert = class(__TAssertions)
  public
    class procedure Check(Condition: Boolean; Message: string = '');
    class procedure CheckTrue(Condition: Boolean; Message: string = '');
    class procedure CheckFalse(Condition: Boolean; Message: string = '');
    class procedure CheckEquals(Expected, Actual: string; Message: string = '');
    class procedure CheckEquals(Expected, Actual: LongInt; Message: string = '');
    class procedure CheckEquals(Expected, Actual: Int64; Message: string = '');
    class procedure CheckEquals(Expected, Actual: QWord; Message: string = '');
    class procedure CheckEquals(Expected, Actual: Boolean; Message: string = '');
    class procedure CheckEquals(Expected, Actual: TClass; Message: string = '');
    class procedure CheckEquals(Expected, Actual: Extended; Message: string = '');
    class procedure CheckEquals(Expected, Actual, Delta: Extended; Message: string = '');
    class procedure CheckNotEquals(Expected, Actual: string; Message: string = '');
    class procedure CheckNotEquals(Expected, Actual: Int64; Message: string = '');
    class procedure CheckNotEquals(Expected, Actual: Boolean; Message: string = '');
    class procedure CheckNotEquals(Expected, Actual: Extended; Delta: Extended = 0; Message: string = '');
    class procedure CheckNull(Value: Pointer; Message: string = '');
    class procedure CheckNotNull(Value: Pointer; Message: string = '');
    class procedure CheckSame(Expected, Actual: Pointer; Message: string = '');
    class procedure CheckIs(Instance: TObject; Expected: TClass; Message: string = '');
    class procedure CheckException(Method: TRunMethod; Expected: TClass; Message: string = '');
  end;
implementation

class procedure TAssert.Check(Condition: Boolean; Message: string);
begin
  AssertTrue(Message, Condition);
end;

class procedure TAssert.CheckTrue(Condition: Boolean; Message: string);
begin
  AssertTrue(EqualsErrorMessage('True', 'False', Message), Condition);
end;

class procedure TAssert.CheckFalse(Condition: Boolean; Message: string);
begin
  AssertTrue(EqualsErrorMessage('False', 'True', Message), not Condition);
end;

class procedure TAssert.CheckEquals(Expected, Actual: string; Message: string);
begin
  AssertEquals(Message, Expected, Actual);
end;

class procedure TAssert.CheckEquals(Expected, Actual: LongInt; Message: string);
begin
  AssertEquals(Message, Expected, Actual);
end;

class procedure TAssert.CheckEquals(Expected, Actual: Int64; Message: string);
begin
  AssertEquals(Message, Expected, Actual);
end;

class procedure TAssert.CheckEquals(Expected, Actual: QWord; Message: string);
begin
  AssertEquals(Message, Expected, Actual);
end;

class procedure TAssert.CheckEquals(Expected, Actual: Boolean; Message: string);
begin
  AssertEquals(Message, Expected, Actual);
end;

class procedure TAssert.CheckEquals(Expected, Actual: TClass; Message: string);
begin
  AssertEquals(Message, Expected, Actual);
end;

class procedure TAssert.CheckEquals(Expected, Actual: Extended; Message: string);
begin
  AssertEquals(Message, Expected, Actual, 0);
end;

class procedure TAssert.CheckEquals(Expected, Actual, Delta: Extended; Message: string);
begin
  AssertEquals(Message, Expected, Actual, Delta);
end;

class procedure TAssert.CheckNotEquals(Expected, Actual: string; Message: string);
begin
  if Expected = Actual then Fail(ComparisonMsg(Message, Expected, Actual, False));
end;

class procedure TAssert.CheckNotEquals(Expected, Actual: Int64; Message: string);
begin
  CheckNotEquals(IntToStr(Expected), IntToStr(Actual), Message);
end;

class procedure TAssert.CheckNotEquals(Expected, Actual: Boolean; Message: string);
begin
  CheckNotEquals(BoolToStr(Expected), BoolToStr(Actual), Message);
end;

class procedure TAssert.CheckNotEquals(Expected, Actual: Extended; Delta: Extended; Message: string);
begin
  if Abs(Expected - Actual) <= Delta then Fail(EqualsErrorMessage(FloatToStr(Expected), FloatToStr(Actual), Message));
end;

class procedure TAssert.CheckNull(Value: Pointer; Message: string);
begin
  AssertTrue(Message, Value = nil);
end;

class procedure TAssert.CheckNotNull(Value: Pointer; Message: string);
begin
  AssertTrue(Message, Value <> nil);
end;

class procedure TAssert.CheckSame(Expected, Actual: Pointer; Message: string);
begin
  AssertSame(Message, Expected, Actual);
end;

class procedure TAssert.CheckIs(Instance: TObject; Expected: TClass; Message: string);
begin
  if Instance = nil then Fail(ComparisonMsg(Message, Expected.ClassName, 'nil'));
  if not Instance.InheritsFrom(Expected) then AssertEquals(Message, Expected, Instance.ClassType);
end;

class procedure TAssert.CheckException(Method: TRunMethod; Expected: TClass; Message: string);
begin
  AssertException(Message, Expected, Method);
end;

end.
