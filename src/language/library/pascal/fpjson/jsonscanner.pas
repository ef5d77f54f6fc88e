// Names that programs take from this unit. The code is in `fpjson`.
unit jsonscanner;
{$mode objfpc}{$H+}
interface
uses fpjson;
type
  TJSONOption = fpjson.TJSONOption;
  TJSONOptions = fpjson.TJSONOptions;
implementation

end.
