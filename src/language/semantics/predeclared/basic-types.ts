/** The names of the basic types. */

import { BUFFER_OFFSET } from '../../library/file-variable.ts';
import * as standard from '../../types/standard-types.ts';
import type { BooleanType, FileType, Type } from '../../types/types.ts';

function booleanOfSize(name: string, size: number): BooleanType {
  return { ...standard.BOOLEAN, name, size, alignment: size };
}

/** Each type, with its names. `integer` depends on the mode, and is not here. */
export const BASIC_TYPES: readonly (readonly [Type, string])[] = [
  [standard.SHORTINT, 'ShortInt Int8'],
  [standard.BYTE, 'Byte UInt8'],
  [standard.SMALLINT, 'SmallInt Int16'],
  [standard.WORD, 'Word UInt16'],
  [standard.LONGINT, 'LongInt Int32'],
  [standard.LONGWORD, 'LongWord Cardinal DWord UInt32'],
  [standard.INT64, 'Int64 SizeInt PtrInt NativeInt IntPtr'],
  [standard.QWORD, 'QWord UInt64 SizeUInt PtrUInt NativeUInt UIntPtr'],
  [standard.BOOLEAN, 'Boolean Boolean8 ByteBool'],
  [booleanOfSize('wordbool', 2), 'WordBool Boolean16'],
  [booleanOfSize('longbool', 4), 'LongBool Boolean32'],
  [booleanOfSize('qwordbool', 8), 'QWordBool Boolean64'],
  [standard.CHAR, 'Char AnsiChar'],
  [standard.WIDE_CHAR, 'WideChar UnicodeChar'],
  [standard.SINGLE, 'Single'],
  [standard.DOUBLE, 'Double'],
  [{ ...standard.DOUBLE, name: 'real' }, 'Real'],
  [standard.EXTENDED, 'Extended ValReal'],
  [standard.COMP, 'Comp'],
  [standard.CURRENCY, 'Currency'],
  [standard.SHORT_STRING, 'ShortString OpenString'],
  [standard.LONG_STRING, 'AnsiString'],
  [{ ...standard.LONG_STRING, name: 'rawbytestring' }, 'RawByteString'],
  [{ ...standard.LONG_STRING, name: 'utf8string' }, 'UTF8String'],
  [standard.WIDE_STRING, 'UnicodeString'],
  [{ ...standard.WIDE_STRING, name: 'widestring' }, 'WideString'],
  [standard.POINTER, 'Pointer CodePointer'],
  [{ ...standard.pointerTo(standard.CHAR), name: 'pchar' }, 'PChar PAnsiChar'],
  [{ ...standard.pointerTo(standard.WIDE_CHAR), name: 'pwidechar' }, 'PWideChar PUnicodeChar'],
  [standard.TEXT, 'Text TextFile'],
];

/** The size of fpc's record for a file that is not text. */
const FILE_SIZE = 624;

export function fileOf(element: Type | undefined, name?: string): FileType {
  const size = Math.max(FILE_SIZE, Math.ceil((BUFFER_OFFSET + (element?.size ?? 0)) / 8) * 8);
  return { kind: 'file', name, text: false, element, size, alignment: 8 };
}
