/** The parts of what is bit-packed. Reading one is a call of a built-in, and assigning to one is a call of another. */

import { type Span, unwritten } from '../../../base/source.ts';
import { READ_BITS, WRITE_BITS } from '../../library/bit-fields.ts';
import { atBit, bitArrayOf } from '../../types/bit-packing.ts';
import { BYTE, INT64 } from '../../types/standard-types.ts';
import { type Field, isOrdinal, type OrdinalType, type RecordType } from '../../types/types.ts';
import { bytesSpanned, withBits } from '../../values/bit-strings.ts';
import type { Integer } from '../../values/value.ts';
import type { BuiltinCall, Constant, Expression, Place, RecordConstructor } from '../expression.ts';
import { fail, quote } from '../mistakes.ts';
import type { Resolved } from '../resolved.ts';
import type { Action } from '../statement.ts';
import { binary, constant, converted } from './build.ts';
import { addedCall } from './builtin-calls.ts';
import { elementCount } from './compatibility.ts';

const LONGEST_UNPACKED = 100_000;

function reading(record: Expression, position: Expression, count: number, type: OrdinalType, span: Span): BuiltinCall {
  return addedCall(READ_BITS, [record, position, constant(count, INT64, span)], 'const', type, span);
}

/** Undefined for a field that is whole bytes. */
export function bitField(record: Expression, { type, offset }: Field, span: Span): Expression | undefined {
  if (!isOrdinal(type) || !type.bits) return undefined;
  const { bits, ...declared } = type;
  return reading(record, constant(8 * offset + bits.first, INT64, span), bits.count, declared, span);
}

export function bitElement(array: Expression, index: Expression, span: Span): Expression {
  const { declared, count } = bitArrayOf(array.type) as Required<RecordType>['bitArray'];
  const at = unwritten(index.span);
  const number = (value: Integer): Expression => constant(value, INT64, at);
  const checked = converted(converted(index, declared.index, 'fault'), INT64, 'none');
  const offset = binary('-', [checked, number(declared.index.low)], INT64, at);
  return reading(array, binary('*', [offset, number(count)], INT64, at), count, declared.element as OrdinalType, span);
}

/** The elements of a bit-packed array, one by one. */
export function bitElements(array: Expression): Expression[] {
  const { span } = array;
  const { index } = (bitArrayOf(array.type) as Required<RecordType>['bitArray']).declared;
  const length = elementCount(index);
  if (length > LONGEST_UNPACKED)
    fail(span, `${quote(span)} is bit-packed, and too long to use whole: the limit is ${LONGEST_UNPACKED} elements`);
  return Array.from({ length }, (_, at) => bitElement(array, constant(Number(index.low) + at, index, span), span));
}

/** A bit-packed array as an ordinary one. Any other value stays as it is. */
export function unpacked(value: Expression): Expression {
  const type = bitArrayOf(value.type)?.declared;
  return type ? { kind: 'array', elements: bitElements(value), type, span: value.span } : value;
}

export function isBitPart(value: Resolved): value is BuiltinCall {
  return value.kind === 'builtin' && value.builtin === READ_BITS;
}

/** Only `assignment` can store into the place that this gives. */
export function bitTarget(base: Expression): Place {
  return { kind: 'reinterpret', base, type: base.type, span: base.span };
}

/** The part as a place that the debugger can watch and set. Which bits it has must be known before the run. */
export function bitPlace({ args: [record, position], type, span }: BuiltinCall): Place {
  if (position.kind !== 'constant') fail(span, `${quote(span)} is bit-packed, so it needs a constant index here`);
  const { offset, type: stored } = atBit(Number(position.value), type as OrdinalType);
  const { bits } = stored as OrdinalType;
  const [field] = (record.type as RecordType).fields;
  const storage: Place = { kind: 'field', base: record, field, type: field.type, span };
  const base: Place = { kind: 'element', base: storage, index: constant(offset, INT64, span), type: BYTE, span };
  return {
    kind: 'reinterpret',
    base,
    type: bits ? { ...stored, size: bytesSpanned(bits.first, bits.count) } : stored,
    span,
  };
}

/** Undefined unless the target is a `bitTarget`. */
export function bitAssignment(target: Place, value: Expression): Action | undefined {
  if (target.kind !== 'reinterpret' || !isBitPart(target.base)) return undefined;
  return { kind: 'perform', call: addedCall(WRITE_BITS, [...target.base.args, value], 'var', undefined, target.span) };
}

/** The value of a bit-packed record or array, from constants for its parts. */
export function packedValue(
  type: RecordType,
  parts: readonly { field: Pick<Field, 'offset' | 'type'>; value: Expression }[],
  span: Span,
): RecordConstructor {
  const bytes = Buffer.alloc(type.size);
  for (const {
    field: { offset, type: part },
    value,
  } of parts) {
    const { first, count } = (part as OrdinalType).bits ?? { first: 0, count: 8 * part.size };
    const old = bytes.toString('latin1', offset, offset + bytesSpanned(first, count));
    bytes.write(withBits(old, first, count, (value as Constant).value as Integer), offset, 'latin1');
  }
  const [field] = type.fields;
  const elements = Array.from(bytes, (byte) => constant(byte, BYTE, span));
  return {
    kind: 'record',
    fields: [{ field, value: { kind: 'array', elements, type: field.type, span } }],
    type,
    span,
  };
}
