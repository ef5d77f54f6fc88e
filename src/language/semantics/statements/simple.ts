/** Assignments and calls. */

import type * as syntax from '../../syntax/tree.ts';
import { signatureOf } from '../../types/types.ts';
import type { CheckContext } from '../context.ts';
import { type Expression, type Place, subexpressionsOf } from '../expression.ts';
import { use } from '../expressions/build.ts';
import { invoke } from '../expressions/calls.ts';
import { coerce } from '../expressions/coercion.ts';
import { applyBinary } from '../expressions/operators.ts';
import { asTarget, asValue, resolveTarget } from '../expressions/values.ts';
import { assignment, simple } from '../intrinsics/intrinsic.ts';
import { fail, quote } from '../mistakes.ts';
import { settled, writeProperty } from '../objects/properties.ts';
import type { Effect, PropertyUse } from '../resolved.ts';

export function checkAssignment(context: CheckContext, node: syntax.Assignment): Effect {
  const target = targetOf(context, node.target);
  const { span } = target;
  const { type } = target.kind === 'propertyUse' ? target.property : target;
  if (type.kind === 'untyped' || type.kind === 'openArray') fail(span, `${quote(span)} cannot be assigned as a whole`);
  const given = context.value(node.value, type);
  const operator = node.operator === ':=' ? undefined : (node.operator[0] as syntax.BinaryOperator);
  const value = operator
    ? applyBinary(context, operator, [asValue(context, settled(context, target)), given], node.span)
    : given;
  if (target.kind === 'propertyUse') return simple(writeProperty(context, target, value));
  return simple(
    assignment(
      target,
      coerce(context, value, type, () => `the value of ${quote(span)}`),
    ),
  );
}

/** Turbo Pascal's `@handler := @routine` assigns the procedural variable itself. */
function targetOf(context: CheckContext, target: syntax.Expression): Place | PropertyUse {
  const operand = target.kind === 'unary' && target.operator === '@' ? context.place(target.operand) : undefined;
  if (operand?.type.kind === 'routine') return operand;
  const selected = resolveTarget(context, target);
  return selected.kind === 'propertyUse' ? selected : asTarget(context, selected);
}

export function checkCall(context: CheckContext, statement: syntax.CallStatement): Effect {
  const { call: node, span } = statement;
  if (node.kind === 'parenthesized') return checkCall(context, { ...statement, call: node.inner });
  const callee = context.resolve(node.kind === 'call' ? node.callee : node);
  if (callee.kind === 'call' && node.kind !== 'call' && !signatureOf(callee.type))
    return simple({ kind: 'perform', call: callee });
  const isRoutine = callee.kind === 'callable' || (callee.kind !== 'unitName' && signatureOf(callee.type));
  if (node.kind !== 'call' && !isRoutine) {
    fail(span, `${quote(span)} is not a procedure, so it is not a statement by itself`);
  }
  let outcome = invoke(context, callee, node.kind === 'call' ? node.args : [], span);
  // `TProcedure(p);` casts, and then calls.
  if (callee.kind === 'typeName' && signatureOf(callee.type))
    outcome = invoke(context, outcome as Expression, [], span);
  if (!('type' in outcome)) return outcome;
  if (outcome.kind === 'call' || outcome.kind === 'builtin') return simple({ kind: 'perform', call: outcome });
  if (callee.kind === 'typeName') fail(span, `${quote(span)} is a value, not a statement`);
  // A function whose result is dropped still evaluates its arguments.
  if (!subexpressionsOf(outcome).some(({ kind }) => kind === 'call' || kind === 'builtin')) return simple();
  return simple(assignment(use(context.temporary('dropped result', outcome.type), span), outcome));
}
