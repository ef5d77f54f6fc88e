/** The values of typed constants and initialised variables. */

import type { Span } from '../../../base/source.ts';
import type * as syntax from '../../syntax/tree.ts';
import { atBit, bitArrayOf } from '../../types/bit-packing.ts';
import {
  type ArrayType,
  type DynamicArrayType,
  isOrdinal,
  isString,
  type OrdinalType,
  type RecordType,
  type Type,
} from '../../types/types.ts';
import type { CheckContext } from '../context.ts';
import { describeType } from '../describe.ts';
import { type Expression, operandsOf } from '../expression.ts';
import { packedValue } from '../expressions/bit-fields.ts';
import { toConstant } from '../expressions/coercion.ts';
import { elementCount, isCharArray } from '../expressions/compatibility.ts';
import { count, fail, quote, unbroken } from '../mistakes.ts';
import { classValue } from '../objects/class-values.ts';

export function checkInitializer(context: CheckContext, node: syntax.Initializer, type: Type): Expression {
  const { span } = node;
  const bitArray = bitArrayOf(type);
  if (bitArray && (node.kind === 'array-constant' || node.kind === 'parenthesized')) {
    const values = operandsOf(checkInitializer(context, node, bitArray.declared));
    return packedValue(
      type as RecordType,
      values.map((value, at) => ({
        field: atBit(at * bitArray.count, bitArray.declared.element as OrdinalType),
        value,
      })),
      span,
    );
  }
  const isArray = type.kind === 'array' || type.kind === 'dynamicArray';
  if (node.kind === 'record-constant' || (node.kind === 'array-constant' && node.elements.length === 0 && !isArray)) {
    if (type.kind !== 'record') fail(span, `this is the value of a record, but the type is ${describeType(type)}`);
    return recordValue(context, node.kind === 'record-constant' ? node.fields : [], type, span);
  }
  if (node.kind === 'array-constant') {
    if (!isArray) fail(span, `this is the value of an array, but the type is ${describeType(type)}`);
    return arrayValue(context, node.elements, type, span);
  }
  if (node.kind === 'parenthesized' && isArray && !(isCharArray(type) && type.size > type.element.size)) {
    return arrayValue(context, [node.inner], type, span);
  }
  return constantValue(context, node, type);
}

/** A constant expression of a type. It may hold addresses and routines, which are fixed before the run. */
export function constantValue(context: CheckContext, node: syntax.Expression, type: Type): Expression {
  const value = context.valueAs(node, type, 'the value');
  if (isOrdinal(type) || isString(type) || type.kind === 'real' || type.kind === 'set') return toConstant(value);
  if (!isFixed(value)) fail(value.span, `a constant is needed here, but ${quote(value.span)} is not one`);
  return value;
}

function isFixed(value: Expression): boolean {
  if (value.kind === 'constant' || value.kind === 'routine' || value.kind === 'address') return true;
  return (
    (value.kind === 'conversion' || value.kind === 'array' || value.kind === 'record') &&
    operandsOf(value).every(isFixed)
  );
}

function arrayValue(
  context: CheckContext,
  nodes: readonly syntax.Initializer[],
  type: ArrayType | DynamicArrayType,
  span: Span,
): Expression {
  const length = type.kind === 'array' ? elementCount(type.index) : nodes.length;
  if (nodes.length !== length) {
    fail(span, `the array has ${count(length, 'element')}, but the list has ${count(nodes.length, 'value')}`);
  }
  return { kind: 'array', elements: nodes.map((node) => checkInitializer(context, node, type.element)), type, span };
}

function recordValue(
  context: CheckContext,
  nodes: readonly syntax.FieldConstant[],
  type: RecordType,
  span: Span,
): Expression {
  const fields = nodes.map(({ name, value }) => {
    const meaning = context.compilation.fields.get(type)?.get(name.key);
    if (!meaning) fail(name.span, `${describeType(type)} has no field '${name.name}'`);
    context.record(name, meaning);
    return { field: meaning.field, value: checkInitializer(context, value, unbroken(meaning.field.type)) };
  });
  if (type.bitFields) {
    const whole = fields.filter(({ field }) => type.fields.includes(field));
    const bits = packedValue(
      type,
      fields.filter((field) => !whole.includes(field)),
      span,
    );
    return { ...bits, fields: [...bits.fields, ...whole] };
  }
  const { classField, descriptor } = type;
  const own = classField && descriptor ? [{ field: classField, value: classValue(context, descriptor, span) }] : [];
  return { kind: 'record', fields: [...fields, ...own], type, span };
}
