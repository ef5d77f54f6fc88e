/** The value of a type whose bytes are all zero, as `default` gives it. */

import type { Span } from '../../../base/source.ts';
import { isNative } from '../../operators/real-arithmetic.ts';
import type { Type } from '../../types/types.ts';
import { Extended } from '../../values/real/extended.ts';
import type { Expression } from '../expression.ts';
import { fail } from '../mistakes.ts';
import { constant } from './build.ts';
import { elementCount } from './compatibility.ts';

const LONGEST_LISTED = 100_000;

/** A record's value need not list its fields, so a long array is made as the only field of one. */
function zeroArray(type: Type, span: Span): Expression {
  const field = { name: 'Items', type, offset: 0 };
  const base = zeroOf({ kind: 'record', fields: [field], size: type.size, alignment: type.alignment }, span);
  return { kind: 'field', base, field, type, span };
}

export function zeroOf(type: Type, span: Span): Expression {
  switch (type.kind) {
    case 'record':
      return { kind: 'record', fields: [], type, span };
    case 'array':
      if (type.size > LONGEST_LISTED) return zeroArray(type, span);
      return {
        kind: 'array',
        elements: new Array(elementCount(type.index)).fill(zeroOf(type.element, span)),
        type,
        span,
      };
    case 'real':
      return constant(isNative(type.precision) ? 0 : Extended.ZERO, type, span);
    case 'file':
    case 'openArray':
    case 'untyped':
      return fail(span, 'this type has no default value');
    case 'shortString':
    case 'longString':
      return constant('', type, span);
    case 'set':
      return constant(0n, type, span);
    case 'integer':
    case 'boolean':
    case 'char':
    case 'enumeration':
    case 'dynamicArray':
    case 'pointer':
    case 'routine':
    case 'class':
      return constant(0, type, span);
  }
}
