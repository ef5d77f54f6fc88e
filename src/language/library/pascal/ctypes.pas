// C's names for the basic types.
unit ctypes;
{$mode objfpc}{$H+}
interface
type
  cint8 = ShortInt;
  cuint8 = Byte;
  cint16 = SmallInt;
  cuint16 = Word;
  cint32 = LongInt;
  cuint32 = LongWord;
  cint64 = Int64;
  cuint64 = QWord;
  cchar = ShortInt;
  cuchar = Byte;
  cshort = SmallInt;
  cushort = Word;
  cint = LongInt;
  cuint = LongWord;
  clong = Int64;
  culong = QWord;
  clonglong = Int64;
  culonglong = QWord;
  csize_t = QWord;
  cfloat = Single;
  cdouble = Double;
  cbool = LongBool;
implementation

end.
