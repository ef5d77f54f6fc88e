// The part of `system` that is written in Pascal.
unit system;
{$mode objfpc}{$H+}
interface
implementation

end.
