{$mode objfpc}{$H+}
uses classes, sysutils, typinfo, variants;
type
  TColour = (red, green, blue);
  TColours = set of TColour;
  TPart = class(TPersistent)
    property Plain: string read GetNamePath;
  end;
  {$M+}
  TThing = class
  private
    FName: string; FSize: smallint; FWeight: double; FColour: TColour; FTrim: TColours; FPart: TPart; FIsOn: boolean;
    procedure SetSize(value: smallint); virtual;
  public
    property Hidden: string read FName;
  published
    property Name: string read FName write FName;
    property Size: smallint read FSize write SetSize;
    property Weight: double read FWeight write FWeight;
  end;
  {$M-}
  TLamp = class(TThing)
  private
    procedure SetSize(value: smallint); override;
  published
    property Colour: TColour read FColour write FColour;
    property Trim: TColours read FTrim write FTrim;
    property Size default 3;
    property Part: TPart read FPart write FPart;
    property IsOn: boolean read FIsOn write FIsOn;
  end;

procedure TThing.SetSize(value: smallint); begin FSize := value end;
procedure TLamp.SetSize(value: smallint); begin FSize := 2 * value end;

procedure Show(thing: TObject);
var list: PPropList; i: integer;
begin
  for i := 0 to GetPropList(thing, list) - 1 do
    with list^[i]^ do
    begin
      write(NameIndex, ' ', Name, ': ', PropType^.Name, ' ', PropType^.Kind, ' ', SetProc <> nil);
      if PropType^.Kind <> tkClass then write(' = ', GetPropValue(thing, Name));
      writeln
    end;
  FreeMem(list)
end;

var thing: TThing; list: PPropList; i, count: integer; data: PTypeData; colours: TColours; code: UCS4String;
begin
  thing := TLamp.Create;
  SetStrProp(thing, 'name', 'lamp'); SetOrdProp(thing, 'Size', -4); SetFloatProp(thing, 'Weight', 1.5);
  SetEnumProp(thing, 'Colour', 'blue'); SetSetProp(thing, 'Trim', '[red,blue]');
  SetObjectProp(thing, 'Part', TPart.Create);
  Show(thing);
  Show(GetObjectProp(thing, 'Part'));
  SetPropValue(thing, 'Size', '21'); SetPropValue(thing, 'Colour', 1); SetPropValue(thing, 'IsOn', true);
  SetPropValue(thing, 'Name', 7); SetPropValue(thing, 'Trim', 'green');
  writeln(thing.Size, ' ', TLamp(thing).Colour, ' ', TLamp(thing).IsOn, ' ', thing.Name, ' ', GetSetProp(thing, 'Trim', true));
  writeln(IsPublishedProp(thing, 'Hidden'), IsPublishedProp(TThing, 'Colour'), PropIsType(thing, 'Weight', tkFloat));
  count := GetPropList(TypeInfo(TLamp), [tkAString, tkInteger, tkEnumeration], nil);
  GetMem(list, count * sizeof(pointer));
  GetPropList(TypeInfo(TLamp), [tkAString, tkInteger, tkEnumeration], list);
  for i := 0 to count - 1 do write(list^[i]^.Name, ' ');
  FreeMem(list);
  data := GetTypeData(thing.ClassInfo);
  writeln(data^.PropCount, ' ', data^.ClassType.ClassName, ' ', data^.ParentInfo^.Name, ' ', TLamp.ClassInfo = TypeInfo(TLamp));
  writeln(GetTypeData(TypeInfo(smallint))^.OrdType, GetTypeData(TypeInfo(TColours))^.CompType^.Name, GetTypeData(TypeInfo(double))^.FloatType);
  try GetOrdProp(thing, 'Height') except on e: Exception do writeln(e.ClassName, ': ', e.Message) end;
  SetInt64Prop(thing, 'Size', 4); SetEnumProp(thing, GetPropInfo(thing, 'Colour'), 'blue');
  writeln(GetInt64Prop(thing, 'Size'), TLamp(thing).Colour, IsReadableProp(GetPropInfo(thing, 'Size')));
  writeln(IsWriteableProp(GetPropInfo(TPart, 'Plain')));
  StringToSet(PTypeInfo(TypeInfo(TColours)), 'green,blue', @colours);
  writeln(colours = [green, blue]);
  code := UnicodeStringToUCS4String('a'#$D83D#$DE00);
  System.writeln(length(code), ' ', code[1], ' ', length(UCS4StringToUnicodeString(code)));
  TLamp(thing).Part.Free;
  thing.Free
end.
