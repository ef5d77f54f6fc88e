/**
 * What is known of the program's variables: Sato's "program state", extended to elements and fields.
 *
 * It is a persistent tree of 16 ways. A path leads through a variable's number, then through its indices and fields. Two
 * states share all that they agree on, so joining them costs only as much as they differ.
 */

import type { Type } from '../../../language/types/types.ts';
import { Extended } from '../../../language/values/real/extended.ts';
import type { Value } from '../../../language/values/value.ts';

/** Everything below is zero, as in a global that was never assigned. */
export const ZEROES = Symbol('zeroes');

/** `undefined` says that nothing below is known. */
export type AbstractValue = Value | typeof ZEROES | undefined | readonly AbstractValue[];

export type Path = readonly number[];

const WAYS = 16;

/** The steps to item `index` of `count`. */
export function stepsTo(index: number, count: number): number[] {
  const steps = [index % WAYS];
  for (let unit = WAYS; unit < count; unit *= WAYS) steps.unshift(Math.floor(index / unit) % WAYS);
  return steps;
}

function isBranch(tree: AbstractValue): tree is readonly AbstractValue[] {
  return Array.isArray(tree);
}

function childOf(tree: AbstractValue, step: number): AbstractValue {
  if (isBranch(tree)) return tree[step];
  return tree === ZEROES ? ZEROES : undefined;
}

function childrenOf(tree: AbstractValue): AbstractValue[] {
  return isBranch(tree) ? tree.slice() : new Array<AbstractValue>(WAYS).fill(childOf(tree, 0));
}

export function lookUp(tree: AbstractValue, path: Path): AbstractValue {
  return path.reduce(childOf, tree);
}

export function update(tree: AbstractValue, path: Path, part: AbstractValue, depth: number = 0): AbstractValue {
  if (depth === path.length) return part;
  const old = childOf(tree, path[depth]);
  const child = update(old, path, part, depth + 1);
  if (Object.is(child, old)) return tree;
  const children = childrenOf(tree);
  children[path[depth]] = child;
  return children;
}

/** What both agree on. It is `first` itself if that loses nothing. */
export function join(first: AbstractValue, second: AbstractValue): AbstractValue {
  if (first === undefined || second === undefined) return undefined;
  if (Object.is(first, second)) return first;
  if (!isBranch(first) && !isBranch(second)) return areEqual(first, second) ? first : undefined;
  let children: AbstractValue[] | undefined;
  for (let step = 0; step < WAYS; step++) {
    const own = childOf(first, step);
    const child = join(own, childOf(second, step));
    if (Object.is(child, own)) continue;
    children ??= childrenOf(first);
    children[step] = child;
  }
  return children ?? first;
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

/** What is known of a variable of a type, with a scalar's zero spelled out. */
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
