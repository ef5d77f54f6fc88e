/** The predeclared types that do not depend on the mode. */

import { type Integer, toInteger } from '../values/value.ts';
import type * as T from './types.ts';

/** The least and the greatest value that an ordinal's storage can hold. */
export function storageRange({ size, signed }: Pick<T.OrdinalType, 'size' | 'signed'>): [Integer, Integer] {
  const count = 1n << BigInt(8 * size);
  return signed ? [toInteger(-count / 2n), toInteger(count / 2n - 1n)] : [0, toInteger(count - 1n)];
}

function ordinal<Kind>(
  kind: Kind,
  name: string,
  size: number,
  signed: boolean,
): Omit<T.IntegerType, 'kind'> & { kind: Kind } {
  const [low, high] = storageRange({ size, signed });
  return { kind, name, size, alignment: size, low, high, signed };
}

function real(precision: T.Precision, size: number, alignment: number = size): T.RealType {
  return { kind: 'real', name: precision, precision, size, alignment };
}

export const SHORTINT: T.IntegerType = ordinal('integer', 'shortint', 1, true);
export const BYTE: T.IntegerType = ordinal('integer', 'byte', 1, false);
export const SMALLINT: T.IntegerType = ordinal('integer', 'smallint', 2, true);
export const WORD: T.IntegerType = ordinal('integer', 'word', 2, false);
export const LONGINT: T.IntegerType = ordinal('integer', 'longint', 4, true);
export const LONGWORD: T.IntegerType = ordinal('integer', 'longword', 4, false);
export const INT64: T.IntegerType = ordinal('integer', 'int64', 8, true);
export const QWORD: T.IntegerType = ordinal('integer', 'qword', 8, false);
export const BOOLEAN: T.BooleanType = { ...ordinal('boolean' as const, 'boolean', 1, false), high: 1 };
export const CHAR: T.CharType = ordinal('char', 'char', 1, false);
export const WIDE_CHAR: T.CharType = ordinal('char', 'widechar', 2, false);

export const SINGLE: T.RealType = real('single', 4);
export const DOUBLE: T.RealType = real('double', 8);
export const EXTENDED: T.RealType = real('extended', 10, 16);
export const COMP: T.RealType = real('comp', 8);
export const CURRENCY: T.RealType = real('currency', 8);

/** That of an operation on a currency. Its value is rounded only if it is stored as one, or written. */
export const COMPUTED_CURRENCY: T.RealType = real('currency', 8);
/** The same value where another real is wanted. */
export const UNROUNDED_CURRENCY: T.RealType = real('currency', 8);

export function shortString(capacity: number): T.ShortStringType {
  return { kind: 'shortString', capacity, size: capacity + 1, alignment: 1 };
}

export const SHORT_STRING: T.ShortStringType = { ...shortString(255), name: 'string' };
export const OPEN_STRING: T.ShortStringType = { ...SHORT_STRING, name: 'openstring', isOpen: true };
export const LONG_STRING: T.LongStringType = { kind: 'longString', name: 'ansistring', size: 8, alignment: 8 };
export const WIDE_STRING: T.LongStringType = { ...LONG_STRING, name: 'unicodestring', wide: true };
export const UNTYPED: T.UntypedType = { kind: 'untyped', size: 0, alignment: 1 };

/** The type of `s[i]`. */
export function characterTypeOf(string: T.StringType): T.CharType {
  return string.kind === 'longString' && string.wide ? WIDE_CHAR : CHAR;
}

export function pointerTo(target: T.Type): T.PointerType {
  return { kind: 'pointer', target, size: 8, alignment: 8 };
}

export const POINTER: T.PointerType = { ...pointerTo(UNTYPED), name: 'pointer' };
/** What `pointer(s)` makes of a long string. Unlike `pchar(s)`, it is nil for an empty one. */
export const CHARACTERS_OR_NIL: T.PointerType = pointerTo(CHAR);
export const WIDE_CHARACTERS_OR_NIL: T.PointerType = pointerTo(WIDE_CHAR);
export const TEXT: T.FileType = { kind: 'file', name: 'text', text: true, size: 888, alignment: 8 };
