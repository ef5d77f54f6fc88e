// The part of `sysutils` that is written in Pascal.
unit sysutils;
{$mode objfpc}{$H+}
interface
implementation

end.
