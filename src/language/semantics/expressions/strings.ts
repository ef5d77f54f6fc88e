/** Joining and comparing text of any kind: strings, characters, arrays of characters and `pchar`s. */

import { MAX_SOURCE_BYTES } from '../../../base/limits.ts';
import type { Span } from '../../../base/source.ts';
import type { Comparison } from '../../operators/operators.ts';
import { BOOLEAN, LONG_STRING, SHORT_STRING, WIDE_STRING } from '../../types/standard-types.ts';
import { isString, isWide } from '../../types/types.ts';
import type { CheckContext } from '../context.ts';
import type { Expression } from '../expression.ts';
import { fail } from '../mistakes.ts';
import type { Operands } from './arithmetic.ts';
import { binary, constant, converted, stringConstant } from './build.ts';
import { toText } from './coercion.ts';
import { isCharArray } from './compatibility.ts';
import { longText } from './wide-text.ts';

/** If one operand is wide, both become so. */
function asWideStrings(context: CheckContext, [left, right]: Operands): Operands | undefined {
  if (!isWide(left.type) && !isWide(right.type)) return undefined;
  return [longText(context, left, true), longText(context, right, true)];
}

export function compareStrings(
  context: CheckContext,
  operator: Comparison,
  operands: Operands,
  span: Span,
): Expression {
  const wide = asWideStrings(context, operands);
  if (wide) return binary(operator, wide, BOOLEAN, span);
  const [left, right] = operands.map(toText);
  const areAlike = left.type.kind === right.type.kind;
  return binary(operator, areAlike ? [left, right] : [toLongString(left), toLongString(right)], BOOLEAN, span);
}

/** Short strings join into a short string, which is cut at 255 characters wherever it goes afterwards. */
export function joinStrings(context: CheckContext, operands: Operands, span: Span): Expression {
  const wide = asWideStrings(context, operands);
  const [left, right] = wide ?? operands.map(toText);
  if (left.kind === 'constant' && right.kind === 'constant') {
    const joined = `${left.value}${right.value}`;
    if (joined.length > MAX_SOURCE_BYTES) {
      fail(span, `this constant is too long: the limit is ${MAX_SOURCE_BYTES / 2 ** 20} MB`);
    }
    return wide ? constant(joined, WIDE_STRING, span) : stringConstant(joined, span);
  }
  if (wide) return binary('+', wide, WIDE_STRING, span);
  const { longStrings } = context.switchesAt(span);
  const isLong = ({ kind, type }: Expression): boolean => {
    if (type.kind === 'longString') return true;
    if (isString(type)) return longStrings && kind === 'constant';
    return longStrings && (type.kind === 'pointer' || (isCharArray(type) && type.size > SHORT_STRING.capacity));
  };
  if (operands.some(isLong)) return binary('+', [toLongString(left), toLongString(right)], LONG_STRING, span);
  return binary('+', [toShortString(left), toShortString(right)], SHORT_STRING, span);
}

function toLongString(text: Expression): Expression {
  return text.type.kind === 'longString' ? text : converted(text, LONG_STRING, 'none');
}

function toShortString(text: Expression): Expression {
  return text.type.kind === 'shortString' ? text : converted(text, SHORT_STRING, 'notice');
}
