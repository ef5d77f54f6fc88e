// Names that programs take from this unit. The code is in `fpjson`.
unit jsonparser;
{$mode objfpc}{$H+}
interface
uses fpjson;
type
  TJSONParser = fpjson.TJSONParser;
  EJSONParser = fpjson.EJSONParser;
implementation

end.
