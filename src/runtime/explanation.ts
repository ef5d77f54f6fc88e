/** The end of a fault's or a notice's message: the values of the variables that went into it. */

import { formatOrdinal } from '../language/operators/conversions.ts';
import { toExtended } from '../language/operators/real-arithmetic.ts';
import { type Expression, isPlace, subexpressionsOf } from '../language/semantics/expression.ts';
import { isOrdinal } from '../language/types/types.ts';
import { Fault } from '../language/values/fault.ts';
import type { Integer } from '../language/values/value.ts';
import type { Evaluator } from './execution.ts';
import { quote } from './quote.ts';

const MOST_VALUES = 4;
const LONGEST_NAME = 40;

/** Such as `; i = 101, n = 7`, or nothing. */
export function formatOperands(operands: readonly Expression[], evaluator: (of: Expression) => Evaluator): string {
  const places = operands.flatMap(subexpressionsOf).filter(isWorthShowing);
  const values = new Map<string, string>();
  for (const place of places.sort((a, b) => a.span.start - b.span.start)) {
    const name = quote(place);
    if (values.size === MOST_VALUES || values.has(name) || name.length > LONGEST_NAME) continue;
    try {
      const { type } = place;
      const value = evaluator(place).value();
      values.set(name, isOrdinal(type) ? formatOrdinal(value as Integer, type) : String(toExtended(value).toDouble()));
    } catch (thrown) {
      // A part that was not reached, or that is itself the fault, has no value.
      if (!(thrown instanceof Fault)) throw thrown;
    }
  }
  return values.size === 0 ? '' : `; ${Array.from(values, ([name, value]) => `${name} = ${value}`).join(', ')}`;
}

/** A number in a place whose address can be found again at no risk, even in the middle of a node. */
function isWorthShowing(expression: Expression): boolean {
  const isPlain = (part: Expression): boolean =>
    part.kind === 'constant' ||
    (part.kind !== 'buffer' && isPlace(part)) ||
    (['unary', 'binary', 'conversion'].includes(part.kind) && isOrdinal(part.type));
  const isNumber = isOrdinal(expression.type) || expression.type.kind === 'real';
  return isNumber && isPlace(expression) && subexpressionsOf(expression).every(isPlain);
}
