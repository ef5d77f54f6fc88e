/** What only typed text may use: quantifiers, `old`, and three tests of numbers. The program's own names hide them. */

import type { Builtin } from '../../library/builtin.ts';
import { PRIMITIVES } from '../../library/primitives.ts';
import type * as syntax from '../../syntax/tree.ts';
import { BOOLEAN } from '../../types/standard-types.ts';
import { isOrdinal } from '../../types/types.ts';
import type { CheckContext } from '../context.ts';
import { describeValue } from '../describe.ts';
import type { Expression } from '../expression.ts';
import { builtinCall } from '../expressions/builtin-calls.ts';
import { mismatch } from '../expressions/coercion.ts';
import { hostOf, sameFamily } from '../expressions/compatibility.ts';
import { fail, quote } from '../mistakes.ts';
import type { Variable } from '../symbols.ts';
import { argumentsOf, type Intrinsic, type IntrinsicCall, integerArgument, onlyArgument } from './intrinsic.ts';

/** The bound variable is not one of the program's, so its `id` is negative: -1 for the outermost. */
export function checkQuantifier(context: CheckContext, node: syntax.Quantifier): Expression {
  const [low, high] = [context.value(node.low), context.value(node.high)];
  if (!isOrdinal(low.type)) {
    fail(low.span, `a range needs ordinal bounds, but ${quote(low.span)} is ${describeValue(low)}`);
  }
  if (!sameFamily(low.type, high.type)) mismatch(high, low.type, 'the upper bound');
  const quantifiers = (context.placement.quantifiers ?? 0) + 1;
  const { name, span } = node.variable;
  const variable: Variable = {
    id: -quantifiers,
    name,
    type: hostOf(low.type),
    role: 'temporary',
    byReference: false,
    span,
  };
  const inner = context.within(context.scope.nested(), { quantifiers });
  inner.declare(node.variable, { kind: 'variable', variable });
  const body = inner.valueAs(node.body, BOOLEAN, `the condition of '${node.quantifier}'`);
  return { kind: 'quantifier', quantifier: node.quantifier, variable, low, high, body, type: BOOLEAN, span: node.span };
}

function old(call: IntrinsicCall): Expression {
  if (call.context.placement.typed !== 'predicate') fail(call.span, "'old' can be used only in a predicate");
  const operand = onlyArgument(call);
  return { kind: 'old', operand, type: operand.type, span: call.span };
}

function numberTest(builtin: Builtin, arity: number): Intrinsic {
  return (call) => {
    const args = argumentsOf(call, arity).map((node) => integerArgument(call, node));
    return builtinCall(call.context, builtin, args, call.span, BOOLEAN);
  };
}

export const PREDICATE_FUNCTIONS: ReadonlyMap<string, Intrinsic> = new Map([
  ['old', old],
  ['prime', numberTest(PRIMITIVES.prime, 1)],
  ['powerof', numberTest(PRIMITIVES.powerOf, 2)],
  ['congruent', numberTest(PRIMITIVES.congruent, 3)],
]);
