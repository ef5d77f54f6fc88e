/**
 * What is known of the program's variables: Sato's "program state", extended to elements and fields.
 *
 * It is a trie, in which a path leads through a variable's number, then through its indices and fields.
 */

import type { Type } from '../../../language/types/types.ts';
import { Extended } from '../../../language/values/real/extended.ts';
import type { Value } from '../../../language/values/value.ts';
import { isBranch, merge, type Trie } from '../../persistent-map.ts';

/** Everything below is zero, as in a global that was never assigned. */
export const ZEROES = Symbol('zeroes');

/** `undefined` says that nothing below is known. */
export type AbstractValue = Trie<Value | typeof ZEROES>;

/** What both agree on. It is `first` itself if that loses nothing. */
export function join(first: AbstractValue, second: AbstractValue): AbstractValue {
  return merge(first, second, ifEqual, 'intersection');
}

function ifEqual(first: Value | typeof ZEROES, second: Value | typeof ZEROES): Value | typeof ZEROES | undefined {
  return areEqual(first, second) ? first : undefined;
}

function areEqual(first: Value | typeof ZEROES, second: Value | typeof ZEROES): boolean {
  if (first === ZEROES || second === ZEROES) return isZero(first) && isZero(second);
  if (!(first instanceof Extended && second instanceof Extended)) return false;
  return first.compare(second) === 0 && first.isNegative() === second.isNegative();
}

function isZero(value: Value | typeof ZEROES): boolean {
  if (value instanceof Extended) return value.isZero() && !value.isNegative();
  return value === ZEROES || Object.is(value, 0) || value === 0n || value === '';
}

/** What is known of a variable of a type, with `ZEROES` turned into the zero of a scalar type. */
export function seenAs(type: Type, part: AbstractValue): AbstractValue {
  switch (type.kind) {
    case 'array':
    case 'record':
      return part;
    case 'integer':
    case 'boolean':
    case 'char':
    case 'enumeration':
    case 'pointer':
      return part === ZEROES ? 0 : part;
    case 'real':
      if (type.precision === 'comp' || type.precision === 'currency') return undefined;
      return part !== ZEROES ? part : type.precision === 'extended' ? Extended.ZERO : 0;
    case 'shortString':
    case 'longString':
      return part === ZEROES ? '' : part;
    case 'set':
      return part === ZEROES ? 0n : part;
    default:
      return undefined;
  }
}

export function scalarOf(known: AbstractValue): Value | undefined {
  return known === ZEROES || isBranch(known) ? undefined : known;
}
