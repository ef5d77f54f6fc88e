/** What the library's generic containers need of a value of any type: its order, its hash, and the object in it. */

import { INT64, LONGINT, POINTER } from '../../types/standard-types.ts';
import { isOrdinal, isReference, isString } from '../../types/types.ts';
import { isOverload } from '../entities.ts';
import type { Expression } from '../expression.ts';
import { binary, constant, converted } from '../expressions/build.ts';
import { callOverload } from '../expressions/calls.ts';
import { applyBinary } from '../expressions/operators.ts';
import { argumentsOf, type Intrinsic, type IntrinsicCall, onlyArgument } from './intrinsic.ts';

function callSystem({ context, span }: IntrinsicCall, key: string, ...args: Expression[]): Expression {
  const [routine] = (context.compilation.library.unit('system')?.own(key) ?? []).filter(isOverload);
  return callOverload(context, routine, args, span, span) as Expression;
}

function bytesOf(call: IntrinsicCall, value: Expression): Expression {
  const { type, span } = value;
  if (isString(type)) return value;
  const size = constant(type.size, LONGINT, span);
  if (isOrdinal(type) || isReference(type)) {
    return callSystem(call, '__ordinalbytes', converted(value, INT64, 'none'), size);
  }
  return callSystem(call, '__bytesof', value, size);
}

/** As in Free Pascal, a value that has no order of its own, such as a record, is ordered by its bytes. */
function comparable(call: IntrinsicCall, value: Expression): Expression {
  const { type } = value;
  if (isOrdinal(type) || type.kind === 'real') return value;
  return isReference(type) ? converted(value, INT64, 'none') : bytesOf(call, value);
}

function compare(call: IntrinsicCall): Expression {
  const { context, span } = call;
  const [left, right] = argumentsOf(call, 2).map((node) => comparable(call, call.value(node)));
  const [above, below] = (['>', '<'] as const).map((operator) =>
    converted(applyBinary(context, operator, [left, right], span), INT64, 'none'),
  );
  return converted(binary('-', [above, below], INT64, span), LONGINT, 'none');
}

export const COMPARING_INTRINSICS: Readonly<Record<string, Intrinsic>> = {
  __Compare: compare,
  __Hash: (call) => callSystem(call, '__hashtext', bytesOf(call, onlyArgument(call))),
  __Reference: (call) => {
    const value = onlyArgument(call);
    return value.type.kind === 'class' ? converted(value, POINTER, 'none') : constant(0, POINTER, call.span);
  },
};
