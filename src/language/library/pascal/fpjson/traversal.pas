// Making, visiting and ordering the items of JSON arrays and objects.
unit fpjson;
{$mode objfpc}{$H+}
interface
function CreateJSONArray(const Data: array of const): TJSONArray;
function CreateJSONObject(const Data: array of const): TJSONObject;
implementation

function CreateJSONArray(const Data: array of const): TJSONArray;
begin
  Result := TJSONArray.Create(Data);
end;

function CreateJSONObject(const Data: array of const): TJSONObject;
begin
  Result := TJSONObject.Create(Data);
end;

procedure TJSONArray.Iterate(Iterator: TJSONArrayIterator; Data: TObject);
var I: Integer; GoesOn: Boolean;
begin
  GoesOn := True;
  for I := 0 to FCount - 1 do if GoesOn and (I < FCount) then Iterator(FValues[I], Data, GoesOn);
end;

procedure TJSONObject.Iterate(Iterator: TJSONObjectIterator; Data: TObject);
var I: Integer; GoesOn: Boolean;
begin
  GoesOn := True;
  for I := 0 to FCount - 1 do if GoesOn and (I < FCount) then Iterator(FKeys[I], FValues[I], Data, GoesOn);
end;

procedure TJSONArray.Move(CurIndex, NewIndex: Integer);
var I: Integer;
begin
  for I := CurIndex to NewIndex - 1 do Exchange(I, I + 1);
  for I := CurIndex downto NewIndex + 1 do Exchange(I, I - 1);
end;

procedure TJSONArray.Sort(Compare: TListSortCompare);
var Sorted: TFPList; I: Integer;
begin
  Sorted := TFPList.Create;
  for I := 0 to FCount - 1 do Sorted.Add(FValues[I]);
  Sorted.Sort(Compare);
  for I := 0 to FCount - 1 do FValues[I] := TJSONData(Sorted[I]);
  Sorted.Free;
end;

end.
