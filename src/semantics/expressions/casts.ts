/** `T(x)`: a conversion where the types allow one, and otherwise the same bytes seen as another type. */

import { CHAR, LONG_STRING, pointerTo } from '../../operations/standard-types.ts';
import { isOrdinal, isString, type Type } from '../../operations/types.ts';
import type { Span } from '../../syntax/source.ts';
import type { Context } from '../context.ts';
import { describeType, describeValue } from '../describe.ts';
import { type Expression, isPlace } from '../expression.ts';
import { fail, quote } from '../mistakes.ts';
import { converted } from './build.ts';
import { convert } from './coercion.ts';
import { fitOf, isCharPointer, isList, isNumber, isText } from './compatibility.ts';
import { asSigned, computedFor } from './narrowing.ts';

function isWord(type: Type): boolean {
  return isOrdinal(type) || ['pointer', 'class', 'routine', 'dynamicArray'].includes(type.kind);
}

export function cast(context: Context, value: Expression, type: Type, span: Span): Expression {
  const from = value.type;
  if (from.kind === 'longString' && type.kind === 'pointer' && !isCharPointer(type)) {
    return converted(converted(value, pointerTo(CHAR), 'none'), type, 'none', span);
  }
  if (isCharPointer(type) && isText(from) && from.kind !== 'pointer' && from.kind !== 'array') {
    return converted(from.kind === 'longString' ? value : converted(value, LONG_STRING, 'none'), type, 'none', span);
  }
  if (isWord(from) && isWord(type) && !(value.kind === 'routine' && type.kind === 'routine')) {
    return converted(asSigned(isOrdinal(type) ? computedFor(type, value) : value), type, 'none', span);
  }
  if ((type.kind === 'real' && isNumber(from)) || (isString(type) && isText(from))) {
    return converted(value, type, 'none', span);
  }
  const sameBytes = isPlace(value) && (from.kind === 'untyped' || from.kind === 'openArray' || from.size === type.size);
  if (sameBytes && !isWord(from) && from.kind !== 'longString') return { kind: 'reinterpret', base: value, type, span };
  if (isList(value) || !sameBytes) {
    if (fitOf(value, type) !== undefined) return { ...convert(context, value, type), span };
  }
  if (from.size === type.size && from.kind !== 'longString') return { kind: 'reinterpret', base: value, type, span };
  const advice = from.kind === 'real' && type.kind === 'integer' ? '; use round or trunc' : '';
  return (
    context.operator(':=', [value], span, type) ??
    fail(
      span,
      `${quote(value.span)} is ${describeValue(value)}, which cannot be cast to ${describeType(type)}${advice}`,
    )
  );
}
