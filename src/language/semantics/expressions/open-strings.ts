/**
 * An open string is a `var` parameter that takes a short string of any capacity, and keeps to that capacity. A hidden
 * parameter holds it, after the bounds of any conformant arrays.
 */

import { unwritten } from '../../../base/source.ts';
import { CUT_TO_CAPACITY } from '../../library/array-parts.ts';
import { BYTE, SHORT_STRING } from '../../types/standard-types.ts';
import type { Parameter } from '../entities.ts';
import type { Expression } from '../expression.ts';
import { constant, use } from './build.ts';
import { addedCall } from './builtin-calls.ts';

function isOpenString({ type, passing }: Partial<Pick<Parameter, 'type' | 'passing'>>): boolean {
  return type?.kind === 'shortString' && type.isOpen === true && (passing === 'var' || passing === 'out');
}

export function capacityParameters(declared: readonly Parameter[]): Parameter[] {
  return declared
    .filter(isOpenString)
    .map(({ name }) => ({ name: `high(${name})`, passing: 'const', type: BYTE, isBound: true }));
}

/** Undefined unless the value is an open string. */
export function openCapacityOf(string: Expression): Expression | undefined {
  if (string.kind !== 'variable' || !isOpenString(string.variable)) return undefined;
  const parameters = string.variable.owner?.parameters ?? [];
  const open = parameters.filter(isOpenString);
  return use(parameters[parameters.length - open.length + open.indexOf(string.variable)], unwritten(string.span));
}

export function capacityArguments(declared: readonly Parameter[], args: readonly Expression[]): Expression[] {
  return args
    .filter((_, position) => isOpenString(declared[position]))
    .map((string) => openCapacityOf(string) ?? constant(string.type.size - 1, BYTE, unwritten(string.span)));
}

/** What is stored when a value is assigned to a target. */
export function cutToFit(target: Expression, value: Expression): Expression {
  const capacity = openCapacityOf(target);
  return capacity ? addedCall(CUT_TO_CAPACITY, [value, capacity], 'value', SHORT_STRING, value.span) : value;
}
