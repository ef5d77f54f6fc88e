/** Where the parts of a bit-packed record or array lie. */

import { BYTE, INT64 } from './standard-types.ts';
import { type ArrayType, type Field, isOrdinal, type OrdinalType, type RecordType, type Type } from './types.ts';

/** The fewest bits that hold every value of a type. Only an ordinal can take less than its bytes. */
export function packedBitsOf(type: Type): number {
  if (!isOrdinal(type) || (type.kind === 'boolean' && type.signed)) return 8 * type.size;
  const digits = (value: bigint): number => (value > 0n ? value.toString(2).length : 0);
  const [low, high] = [BigInt(type.low), BigInt(type.high)];
  return low >= 0n ? Math.max(digits(high), 1) : Math.max(digits(-low - 1n), digits(high)) + 1;
}

/** The byte in which a value at a position in bits starts, and its type there. */
export function atBit(position: number, type: OrdinalType): Pick<Field, 'offset' | 'type'> {
  const bits = { first: position % 8, count: packedBitsOf(type) };
  const isWhole = bits.first === 0 && bits.count === 8 * type.size;
  return { offset: Math.floor(position / 8), type: isWhole ? type : { ...type, bits } };
}

/** The hidden field with all of a record's bytes. Like a variant's, it may overlap others. */
export function storageField(size: number): Field {
  const type: ArrayType = {
    kind: 'array',
    index: { ...INT64, low: 0, high: size - 1 },
    element: BYTE,
    size,
    alignment: 1,
  };
  return { name: '(bits)', type, offset: 0, variant: { labels: [] } };
}

/** An array whose elements fill their bytes stays as it is. */
export function bitPacked(declared: ArrayType): ArrayType | RecordType {
  const count = packedBitsOf(declared.element);
  if (count === 8 * declared.element.size) return declared;
  const size = Math.ceil(((declared.size / declared.element.size) * count) / 8);
  return { kind: 'record', fields: [storageField(size)], bitArray: { declared, count }, size, alignment: 1 };
}

export function bitArrayOf(type: Type): RecordType['bitArray'] {
  return type.kind === 'record' ? type.bitArray : undefined;
}
