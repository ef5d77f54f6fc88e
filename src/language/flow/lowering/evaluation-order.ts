/** What decides the order in which Free Pascal 3.2.2 evaluates the operands of an operator on x86-64. */

import { type Binary, type Expression, isPlace, subexpressionsOf } from '../../semantics/expression.ts';
import type { Variable } from '../../semantics/symbols.ts';
import { isOrdinal, isString } from '../../types/types.ts';

export function isConcatenation(it: Expression): it is Binary {
  return it.kind === 'binary' && it.operator === '+' && isString(it.type);
}

/** An operator on two strings is a call of fpc's library, so its operands go from right to left. */
export function isRoutineInFpc(it: Binary): boolean {
  return isString(it.left.type) && !(isConcatenation(it) && isConcatenation(it.left));
}

/** fpc reads a left operand after the right one's calls only if it can use it as it lies in memory. */
export function isComputedFirst({ left, right, type }: Binary, narrowed: boolean): boolean {
  if (!isOrdinal(left.type) && left.type.kind !== 'real') return false;
  if (!isPlace(left)) return true;
  if (left.type.kind !== 'integer') return false;
  const arithmeticSize = narrowed ? 4 : 8;
  return left.type.size < Math.max(right.type.size, type.kind === 'boolean' ? 1 : arithmeticSize);
}

export function variablesHandedOver(call: Expression): Variable[] {
  if (call.kind !== 'call' && call.kind !== 'builtin') return [];
  const passing = call.kind === 'call' ? call.signature.parameters.map((each) => each.passing) : call.passing;
  return call.args
    .filter((argument, index) => passing[index] === 'var' || passing[index] === 'out' || argument.kind === 'address')
    .flatMap(subexpressionsOf)
    .flatMap((part) => (part.kind === 'variable' ? [part.variable] : []));
}
