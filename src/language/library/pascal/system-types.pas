// Generic arrays, and what TypeInfo gives. The checker fills in one __TypeInfo for each type that is asked about.
unit system;
{$mode objfpc}{$H+}
interface
type
  generic TArray<T> = array of T;
  THandle = LongInt;
  TTypeKind = (tkUnknown, tkInteger, tkChar, tkEnumeration, tkFloat, tkSet, tkMethod, tkSString, tkLString, tkAString,
    tkWString, tkVariant, tkArray, tkRecord, tkInterface, tkClass, tkObject, tkWChar, tkBool, tkInt64, tkQWord,
    tkDynArray, tkInterfaceRaw, tkProcVar, tkUString, tkUChar, tkHelper, tkFile, tkClassRef, tkPointer);
  __TypeData = record
    MinValue, MaxValue: LongInt;
    // Of an enumeration, or of a set of one: each name with a comma after it.
    NameList: string;
    Size: LongInt;
  end;
  __TypeInfo = record
    Kind: TTypeKind;
    Name: ShortString;
    Data: __TypeData;
  end;
implementation

end.
