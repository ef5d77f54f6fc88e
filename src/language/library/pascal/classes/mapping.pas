// The methods of TStrings that make one list from another.
unit classes;
{$mode objfpc}{$H+}
interface
implementation

procedure TStrings.Filter(AFilter: TStringsFilterMethod; AList: TStrings);
var I: Integer;
begin
  for I := 0 to Count - 1 do if AFilter(Get(I)) then AList.Add(Get(I));
end;

function TStrings.Filter(AFilter: TStringsFilterMethod): TStrings;
begin
  Result := TStringsClass(ClassType).Create;
  Filter(AFilter, Result);
end;

procedure TStrings.Map(AMap: TStringsMapMethod; AList: TStrings);
var I: Integer;
begin
  for I := 0 to Count - 1 do AList.Add(AMap(Get(I)));
end;

function TStrings.Map(AMap: TStringsMapMethod): TStrings;
begin
  Result := TStringsClass(ClassType).Create;
  Map(AMap, Result);
end;

procedure TStrings.Slice(FromIndex: Integer; AList: TStrings);
var I: Integer;
begin
  for I := FromIndex to Count - 1 do AList.Add(Get(I));
end;

function TStrings.Slice(FromIndex: Integer): TStrings;
begin
  Result := TStringsClass(ClassType).Create;
  Self.Slice(FromIndex, Result);
end;

function TStrings.Reverse: TStrings;
begin
  Result := TStringsClass(ClassType).Create;
  Self.Reverse(Result);
end;

function TStrings.Reduce(AReduceMethod: TStringsReduceMethod; const StartingValue: string): string;
var I: Integer;
begin
  Result := StartingValue;
  for I := 0 to Count - 1 do Result := AReduceMethod(Result, Get(I));
end;

procedure TStrings.ForEach(ACallback: TStringsForEachMethod);
var I: Integer;
begin
  for I := 0 to Count - 1 do ACallback(Get(I));
end;

procedure TStrings.ForEach(ACallback: TStringsForEachMethodEx);
var I: Integer;
begin
  for I := 0 to Count - 1 do ACallback(Get(I), I);
end;

procedure TStrings.ForEach(ACallback: TStringsForEachMethodExObj);
var I: Integer;
begin
  for I := 0 to Count - 1 do ACallback(Get(I), I, GetObject(I));
end;

// A negative index counts from the end.
procedure TStrings.Fill(const AValue: string; AStart, AEnd: Integer);
var I: Integer;
begin
  if AStart < 0 then Inc(AStart, Count);
  if AEnd < 0 then Inc(AEnd, Count);
  for I := AStart to AEnd do if I < Count then Put(I, AValue);
end;

end.
