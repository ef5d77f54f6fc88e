/** The operators that the unit `math` adds: `**`, and `mod` on reals. */

import type { Span } from '../../../base/source.ts';
import type * as syntax from '../../syntax/tree.ts';
import type { CheckContext } from '../context.ts';
import { isOverload } from '../entities.ts';
import type { Expression } from '../expression.ts';
import { callOverload, power } from './calls.ts';
import { isNumber } from './compatibility.ts';
import { bestOverload } from './overloads.ts';

export function mathOperation(
  context: CheckContext,
  operator: syntax.BinaryOperator,
  operands: readonly Expression[],
  span: Span,
): Expression | undefined {
  if (operator === '**') return power(context, operands, span);
  const types = operands.map(({ type }) => type);
  if (operator !== 'mod' || !types.every(isNumber) || !types.some(({ kind }) => kind === 'real')) return undefined;
  const versions = context.scope.meaningsOf('fmod').filter(isOverload);
  const extended = versions.filter(({ kind, heading }) => kind === 'builtin' && heading.result?.size === 10);
  const chosen = bestOverload(extended, operands);
  return chosen && (callOverload(context, chosen, operands, span, span) as Expression);
}
