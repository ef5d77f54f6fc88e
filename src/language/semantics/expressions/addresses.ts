/** `@`, and routines as values. */

import { PRIMITIVES } from '../../library/primitives.ts';
import type * as syntax from '../../syntax/tree.ts';
import { CHAR, INT64, LONG_STRING, POINTER, pointerTo } from '../../types/standard-types.ts';
import { isString, isWide, type Signature, signatureOf, type Type } from '../../types/types.ts';
import type { CheckContext } from '../context.ts';
import { isMethod } from '../entities.ts';
import type { Expression, FieldUse, Place } from '../expression.ts';
import { fail, quote } from '../mistakes.ts';
import { codeOf, methodValue } from '../objects/method-pointers.ts';
import type { Callable } from '../resolved.ts';
import { binary, constant, converted, routineValueOf } from './build.ts';
import { builtinCall } from './builtin-calls.ts';
import { addressable } from './coercion.ts';
import { fitOf, sameSignature } from './compatibility.ts';
import { resultOf } from './names.ts';

export function addressOf(context: CheckContext, { operand, span }: syntax.UnaryExpression, hint?: Type): Expression {
  const isDoubled = operand.kind === 'unary' && operand.operator === '@';
  let resolved = context.resolve(isDoubled ? operand.operand : operand);
  const isClassic = context.hasFeature('classicprocvars', span);
  if (resolved.kind === 'callable') {
    const meansResult = resolved.result && !isClassic && !signatureOf(hint);
    if (resolved.result && meansResult) resolved = resultOf(context, resolved, resolved.result);
    else {
      const routine = { ...chooseRoutine(context, resolved, hint), span };
      // In the classic modes `@routine` is a plain pointer, so any procedural variable takes it. A call is still checked.
      const isPlain =
        isClassic && hint?.kind === 'routine' && routine.kind === 'routine' && fitOf(routine, hint) === undefined;
      return isPlain && !routine.routine.parent ? converted(routine, POINTER, 'none') : routine;
    }
  }
  // As of a `resourcestring`, which is otherwise a constant.
  if (operand.kind === 'identifier' && resolved.kind === 'constant' && isString(resolved.type)) {
    return builtinCall(
      context,
      PRIMITIVES.box,
      [converted(resolved, LONG_STRING, 'none')],
      span,
      pointerTo(LONG_STRING),
    );
  }
  const place = addressable(resolved) ?? characterOfConstant(context, operand);
  if (!place) fail(resolved.span, `${quote(resolved.span)} is not a variable, so it has no address`);
  if (signatureOf(place.type) && isClassic && !isDoubled) {
    return { kind: 'conversion', operand: codeOf(place), check: 'none', type: POINTER, span };
  }
  const type =
    context.switchesAt(span).typedAddresses && place.type.kind !== 'openArray' ? pointerTo(place.type) : POINTER;
  const fixed = fixedAddressOf(place);
  return fixed === undefined ? { kind: 'address', place, type, span } : constant(fixed, type, span);
}

/** `@text[1]` is a common way to give a string constant as a `pchar`. */
function characterOfConstant(context: CheckContext, node: syntax.Expression): Place | undefined {
  if (node.kind !== 'index') return undefined;
  const text = context.value(node.base);
  if (text.kind !== 'constant' || !isString(text.type) || isWide(text.type)) return undefined;
  const index = context.valueAs(node.indices[0], INT64, 'an index');
  const offset = binary('-', [index, constant(1, INT64, node.span)], INT64, node.span);
  const type = pointerTo(CHAR);
  const pointer = binary('+', [context.valueAs(node.base, type, 'a text'), offset], type, node.span);
  return { kind: 'dereference', pointer, type: CHAR, span: node.span };
}

/** `@PRecord(nil)^.field` follows no pointer: it is how a program asks for a field's offset. */
function fixedAddressOf(place: Expression): number | undefined {
  if (place.kind === 'dereference') return place.pointer.kind === 'constant' ? Number(place.pointer.value) : undefined;
  if (place.kind !== 'field' && place.kind !== 'element') return undefined;
  const { base } = place;
  const start = fixedAddressOf(base);
  if (start === undefined || place.kind === 'field')
    return start === undefined ? start : start + (place as FieldUse).field.offset;
  if (base.type.kind !== 'array' || place.index.kind !== 'constant') return undefined;
  return start + (Number(place.index.value) - Number(base.type.index.low)) * place.type.size;
}

/** The routine that a name without `@` stands for, unless the name is better read as a call. */
export function routineValue(context: CheckContext, callable: Callable, wanted: Type): Expression | undefined {
  const matches = callable.overloads.some(({ heading }) => suits(heading, wanted));
  const givesRoutine = callable.overloads.some(({ heading }) => signatureOf(heading.result));
  return givesRoutine && !matches ? undefined : chooseRoutine(context, callable, wanted);
}

function suits(heading: Signature, wanted: Type | undefined): boolean {
  const signature = signatureOf(wanted);
  return signature !== undefined && sameSignature(heading, signature);
}

function chooseRoutine(context: CheckContext, { overloads, name, span }: Callable, wanted?: Type): Expression {
  const own = overloads.filter((overload) => overload.kind !== 'builtin');
  const chosen = own.find(({ heading }) => suits(heading, wanted)) ?? own[0];
  if (!chosen) fail(span, `'${name.name}' is built in, so it cannot be a value; call it from a routine of your own`);
  context.record(name, chosen);
  return isMethod(chosen) ? methodValue(context, chosen, span) : routineValueOf(chosen.routine, span);
}
