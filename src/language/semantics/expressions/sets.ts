/** Set types and constructors. */

import type { Span } from '../../../base/source.ts';
import { BYTE, CHAR } from '../../types/standard-types.ts';
import { isOrdinal, type OrdinalType, type SetType } from '../../types/types.ts';
import { setOfRange } from '../../values/sets.ts';
import type { Integer } from '../../values/value.ts';
import { describeValue } from '../describe.ts';
import type { Expression, SetConstructor } from '../expression.ts';
import { fail, quote } from '../mistakes.ts';
import { constant } from './build.ts';
import { hostOf, sameFamily } from './compatibility.ts';

/** The type of a set that an expression makes, which has room for any member of its family. */
export function fullSetOf(member: OrdinalType | undefined): SetType {
  const element = member?.kind === 'integer' ? BYTE : member?.kind === 'char' ? CHAR : member && hostOf(member);
  return { kind: 'set', element, size: 32, alignment: 8 };
}

export function setOf(members: SetConstructor['members'], span: Span): Expression {
  const bounds = members.flatMap(({ low, high }) => (high ? [low, high] : [low]));
  let first: OrdinalType | undefined;
  for (const bound of bounds) {
    const found = `${quote(bound.span)} is ${describeValue(bound)}`;
    if (!isOrdinal(bound.type)) fail(bound.span, `a set holds integers, characters or enumerated values, but ${found}`);
    first ??= bound.type;
    if (!sameFamily(first, bound.type)) {
      fail(bound.span, `the set's first member is ${describeValue(bounds[0])}, but ${found}`);
    }
  }
  const type = fullSetOf(first);
  let bits = 0n;
  for (const { low, high = low } of members) {
    if (low.kind !== 'constant' || high.kind !== 'constant') return { kind: 'set', members, type, span };
    bits |= setOfRange(low.value as Integer, high.value as Integer);
  }
  return constant(bits, type, span);
}
