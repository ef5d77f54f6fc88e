/** Chooses among routines of one name as fpc does: by the worst conversions first, and then by the nearest ranges. */

import type { ClassType, IntegerType, RealType, Type } from '../../types/types.ts';
import { descendsFrom, extendsObject } from '../../types/types.ts';
import type { Overload, Parameter } from '../entities.ts';
import type { Expression } from '../expression.ts';
import { addressable } from './coercion.ts';
import { EQUAL, EXACT, type Fit, fitOf, isUntypedPointer, sameType } from './compatibility.ts';

const WORST_FIT = 6;

export function isByVariable({ passing }: Parameter): boolean {
  return passing === 'var' || passing === 'out';
}

export function takesCount({ heading: { parameters } }: Overload, count: number): boolean {
  if (count > parameters.length || parameters[count - 1]?.isBound) return false;
  return parameters.slice(count).every(({ defaultValue, isBound }) => defaultValue || isBound);
}

/** Undefined if the argument cannot be passed. The library's `var` parameters take any variable of their family. */
export function argumentFit(argument: Expression, parameter: Parameter, inLibrary: boolean): Fit | undefined {
  const { type } = parameter;
  if (type.kind === 'untyped') return WORST_FIT;
  if (!isByVariable(parameter)) return fitOf(argument, type);
  if (!addressable(argument)) return undefined;
  const from = argument.type;
  if (from === type) return EXACT;
  if (sameType(from, type)) return EQUAL;
  if (from.kind === 'untyped') return WORST_FIT;
  if (type.kind === 'openArray') return fitOf(argument, type);
  if (from.kind !== type.kind) return undefined;
  return standsFor(from, type) || (inLibrary && standsForInLibrary(type)) ? 1 : undefined;
}

function standsFor(from: Type, type: Type): boolean {
  if (from.kind === 'class' && type.kind === 'class') return descendsFrom(from, type);
  if (from.kind === 'record') return extendsObject(from, type);
  if (from.kind === 'pointer' && type.kind === 'pointer' && extendsObject(from.target, type.target)) return true;
  if (from.kind === 'file' && type.kind === 'file') return !from.text && !type.text && !type.element;
  return type.kind === 'shortString' || isUntypedPointer(type) || isUntypedPointer(from);
}

function standsForInLibrary(type: Type): boolean {
  if (type.kind === 'file') return !type.text && !type.element;
  return type.kind === 'real' ? type.precision === 'extended' : type.kind === 'integer' && type.size === 8;
}

/** Whether one of the program's `:=` operators turns a value into a type. */
type Converts = (value: Expression, type: Type) => boolean;

/** Less is better, from the first place on. */
function costOf(overload: Overload, args: readonly Expression[], converts?: Converts): number[] | undefined {
  // How many arguments have each fit, from the worst down to `EQUAL`; then the distance.
  const cost = new Array<number>(WORST_FIT + 2).fill(0);
  for (const [position, argument] of args.entries()) {
    const parameter = overload.heading.parameters[position];
    const fit =
      argumentFit(argument, parameter, overload.kind === 'builtin') ??
      (!isByVariable(parameter) && converts?.(argument, parameter.type) ? WORST_FIT : undefined);
    if (fit === undefined) return undefined;
    if (fit !== EXACT) cost[WORST_FIT - Math.min(fit, WORST_FIT)]++;
    cost[WORST_FIT + 1] += distance(argument, parameter.type);
  }
  return cost;
}

function distance({ type: from }: Expression, to: Type): number {
  if (from.kind === 'integer' && to.kind === 'integer') return rangeDistance(from, to);
  if (from.kind === 'class' && to.kind === 'class') return generationsOf(from) - generationsOf(to);
  if (from.kind === 'real' && to.kind === 'real') {
    const gained = weightOf(to) - weightOf(from);
    return gained < 0 ? -16 * gained : gained;
  }
  return (from.kind === 'shortString' || from.kind === 'char') && to.kind === 'longString' ? 1 : 0;
}

function generationsOf({ parent }: ClassType): number {
  return parent ? generationsOf(parent) + 1 : 0;
}

function rangeDistance(from: IntegerType, to: IntegerType): number {
  const apart = Math.abs(Number(from.low) - Number(to.low)) + Math.abs(Number(from.high) - Number(to.high));
  return from.signed === to.signed ? apart : apart * (1 + 2 ** -40);
}

function weightOf({ precision }: RealType): number {
  return precision === 'single' ? 1 : precision === 'double' ? 2 : precision === 'extended' ? 4 : 8;
}

/** Of equally good overloads the first wins, where fpc would call them ambiguous. */
export function bestOverload<T extends Overload>(
  overloads: readonly T[],
  args: readonly Expression[],
  converts?: Converts,
): T | undefined {
  let best: { overload: T; cost: number[] } | undefined;
  for (const overload of overloads) {
    const cost = takesCount(overload, args.length) ? costOf(overload, args, converts) : undefined;
    if (cost && (!best || isLess(cost, best.cost))) best = { overload, cost };
  }
  return best?.overload;
}

function isLess(a: readonly number[], b: readonly number[]): boolean {
  const position = a.findIndex((value, index) => value !== b[index]);
  return position >= 0 && a[position] < b[position];
}
