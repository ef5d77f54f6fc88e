/**
 * `Move(a[0], b[0], n)` and `stream.Write(s[1], Length(s))` name an element only for its address. Without range checks,
 * that is no mistake even if the array is empty, as long as the count is 0.
 */

import type { Signature, Type } from '../../types/types.ts';
import type { CheckContext } from '../context.ts';
import type { Expression } from '../expression.ts';

const MAY_BE_EMPTY: readonly Type['kind'][] = ['dynamicArray', 'openArray', 'longString'];

/** For a call of the library, the position of a count for which, when it is 0, the call can be left out. */
export function countOfBlock(
  context: CheckContext,
  { parameters }: Signature,
  args: readonly Expression[],
): number | undefined {
  const count = parameters.findIndex(({ name, type }) => type.kind === 'integer' && name.toLowerCase() === 'count');
  if (count < 0 || parameters.slice(count).some(({ passing }) => passing === 'var' || passing === 'out'))
    return undefined;
  const given = args[count];
  if ((given.kind === 'constant' && given.value !== 0) || context.switchesAt(given.span).rangeChecks) return undefined;
  const namesElement = (argument: Expression, position: number): boolean =>
    parameters[position].type.kind === 'untyped' &&
    argument.kind === 'element' &&
    MAY_BE_EMPTY.includes(argument.base.type.kind);
  return args.slice(0, count).some(namesElement) ? count : undefined;
}
