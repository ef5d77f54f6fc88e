{$mode objfpc}{$H+}
uses sysutils, fgl, generics.collections;
type
  { The targets are not yet known where the lists are specialised. }
  PPlace = ^TPlace;
  PPerson = ^TPerson;
  TPlaces = specialize TFPGList<PPlace>;
  TPeople = specialize TFPGList<PPerson>;
  TGreeter = class
    procedure Greet(p: PPlace); overload;
    procedure Greet(p: PPerson); overload;
  end;
  TPlace = record x, y: integer end;
  TPerson = record name: string end;
  TAges = specialize TFPGMap<string, integer>;
  TNumbers = specialize TList<integer>;

procedure TGreeter.Greet(p: PPlace); begin writeln('at ', p^.y) end;
procedure TGreeter.Greet(p: PPerson); begin writeln('hello ', p^.name) end;

var places: TPlaces; people: TPeople; place: TPlace; person: TPerson; ages: TAges; outer, inner: TNumbers; n: integer;
begin
  place.y := 4;
  person.name := 'Ada';
  places := TPlaces.Create;
  people := TPeople.Create;
  places.Add(@place);
  people.Add(@person);
  with TGreeter.Create do
  begin
    Greet(places[0]);
    Greet(people[0])
  end;
  { The unit that specialises a generic sees its private members. }
  ages := TAges.Create;
  ages.Add('oak', 300);
  ages.PutData(0, 301);
  writeln(ages.GetKey(0), ' ', ages.GetData(0), ' ', people.Get(0)^.name);
  writeln(specialize IfThen<string>(ages.Count = 1, 'tree', 'trees'), specialize IfThen<char>(false, '!', '.'));
  outer := TNumbers.Create;
  inner := TNumbers.Create;
  outer.AddRange([1, 4]);
  inner.AddRange([2, 3]);
  outer.InsertRange(1, inner);
  for n in outer do write(n);
  writeln
end.
