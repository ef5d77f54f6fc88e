{$mode objfpc}{$H+}
uses classes, typinfo, variants;
type
  TColour = (red, green, blue);
  TColours = set of TColour;
  TBase = class(TPersistent)
  private
    FSize: integer; FColour: TColour; FTrim: TColours; FIsOn: boolean; FName: string;
    function IsLarge: boolean;
  published
    property Plain: integer read FSize write FSize;
    property Size: integer read FSize stored IsLarge default -5;
    property Colour: TColour read FColour default green;
    property Trim: TColours read FTrim write FTrim default [red, blue];
    property IsOn: boolean read FIsOn write FIsOn stored FIsOn default true;
    property Name: string read FName stored false;
  end;
  THeir = class(TBase)
  published
    property Size nodefault;
    property Colour stored false;
  end;

function TBase.IsLarge: boolean;
begin
  result := FSize > 9
end;

procedure Show(thing: TBase);
var list: PPropList; i: integer;
begin
  for i := 0 to GetPropList(thing.ClassType, list) - 1 do
    writeln(list^[i]^.Name, ' ', list^[i]^.Default, ' ', IsStoredProp(thing, list^[i]), ' ', GetPropValue(thing, list^[i]));
  FreeMem(list)
end;

var thing: TBase;
begin
  Show(TBase.Create);
  thing := THeir.Create;
  thing.Plain := 10;
  thing.IsOn := true;
  SetSetProp(thing, GetPropInfo(thing, 'Trim'), '[green]');
  Show(thing)
end.
