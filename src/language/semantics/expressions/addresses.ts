/** `@`, and routines as values. */

import type * as syntax from '../../syntax/tree.ts';
import { POINTER, pointerTo } from '../../types/standard-types.ts';
import type { RoutineType, Signature, Type } from '../../types/types.ts';
import type { CheckContext } from '../context.ts';
import type { RoutineEntity } from '../entities.ts';
import type { Expression } from '../expression.ts';
import { fail, quote } from '../mistakes.ts';
import type { Callable } from '../resolved.ts';
import { addressable } from './coercion.ts';
import { sameSignature } from './compatibility.ts';
import { resultOf } from './names.ts';

export function routineType(signature: Signature, nested: boolean, name?: string): RoutineType {
  return { kind: 'routine', name, signature, nested, size: 8, alignment: 8 };
}

export function addressOf(context: CheckContext, { operand, span }: syntax.UnaryExpression, hint?: Type): Expression {
  const isDoubled = operand.kind === 'unary' && operand.operator === '@';
  let resolved = context.resolve(isDoubled ? operand.operand : operand);
  const isClassic = context.hasFeature('classicprocvars', span);
  if (resolved.kind === 'callable') {
    const meansResult = resolved.result && !isClassic && hint?.kind !== 'routine';
    if (resolved.result && meansResult) resolved = resultOf(context, resolved, resolved.result);
    else return { ...chooseRoutine(context, resolved, hint), span };
  }
  const place = addressable(resolved);
  if (!place) fail(resolved.span, `${quote(resolved.span)} is not a variable, so it has no address`);
  if (place.type.kind === 'routine' && isClassic && !isDoubled) {
    return { kind: 'conversion', operand: place, check: 'none', type: POINTER, span };
  }
  return {
    kind: 'address',
    place,
    type: context.switchesAt(span).typedAddresses ? pointerTo(place.type) : POINTER,
    span,
  };
}

/** The routine that a name without `@` stands for, unless the name is better read as a call. */
export function routineValue(context: CheckContext, callable: Callable, wanted: RoutineType): Expression | undefined {
  const matches = callable.overloads.some(({ heading }) => sameSignature(heading, wanted.signature));
  const givesRoutine = callable.overloads.some(({ heading }) => heading.result?.kind === 'routine');
  return givesRoutine && !matches ? undefined : chooseRoutine(context, callable, wanted);
}

function chooseRoutine(context: CheckContext, { overloads, name, span }: Callable, wanted?: Type): Expression {
  const own = overloads.filter((overload): overload is RoutineEntity => overload.kind === 'routine');
  const chosen =
    own.find(({ heading }) => wanted?.kind === 'routine' && sameSignature(heading, wanted.signature)) ?? own[0];
  if (!chosen) fail(span, `'${name.name}' is built in, so it cannot be a value; call it from a routine of your own`);
  context.record(name, chosen);
  const { routine, heading } = chosen;
  return { kind: 'routine', routine, type: routineType(heading, routine.parent !== undefined), span };
}
