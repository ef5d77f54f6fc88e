/**
 * What is known of the program's variables: Sato's "program state", extended to elements and fields.
 *
 * It is a trie, in which a path leads through a variable's number, then through its indices and fields.
 */

import type { Type } from '../../../language/types/types.ts';
import { Extended } from '../../../language/values/real/extended.ts';
import type { Value } from '../../../language/values/value.ts';
import { isBranch, merge, type Path, type Trie } from '../../persistent-map.ts';

/** Everything below is zero, as in a global that was never assigned. */
export const ZEROES = Symbol('zeroes');

/** A pointer to the one block that a place in the program makes. A state has the block at `path`. */
export class Block {
  constructor(
    readonly path: Path,
    readonly type: Type,
  ) {}
}

type Leaf = Value | Block | typeof ZEROES;

/** `undefined` says that nothing below is known. */
export type AbstractValue = Trie<Leaf>;

/** What both agree on. It is `first` itself if that loses nothing. */
export function join(first: AbstractValue, second: AbstractValue): AbstractValue {
  return merge(first, second, ifEqual, 'intersection');
}

export function areSame(first: AbstractValue, second: AbstractValue): boolean {
  if (Object.is(first, second)) return true;
  return isBranch(first) && isBranch(second) && first.every((child, step) => areSame(child, second[step]));
}

function ifEqual(first: Leaf, second: Leaf): Leaf | undefined {
  return areEqual(first, second) ? first : undefined;
}

function areEqual(first: Leaf, second: Leaf): boolean {
  if (first === ZEROES || second === ZEROES) return isZero(first) && isZero(second);
  if (!(first instanceof Extended && second instanceof Extended)) return false;
  return first.compare(second) === 0 && first.isNegative() === second.isNegative();
}

function isZero(value: Leaf): boolean {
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
    case 'class':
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
  return known === ZEROES || isBranch(known) || known instanceof Block ? undefined : known;
}
