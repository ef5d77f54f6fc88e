/** An intrinsic is a predeclared routine that no heading can describe, such as `write` or `high`. */

import type { Builtin } from '../../library/builtin.ts';
import type * as syntax from '../../syntax/tree.ts';
import { INT64 } from '../../types/standard-types.ts';
import type { Passing, Type } from '../../types/types.ts';
import type { CheckContext } from '../context.ts';
import { describeValue } from '../describe.ts';
import type { BuiltinCall, Expression, Place } from '../expression.ts';
import { bitAssignment } from '../expressions/bit-fields.ts';
import { builtinCall } from '../expressions/builtin-calls.ts';
import { coerce } from '../expressions/coercion.ts';
import { cutToFit } from '../expressions/open-strings.ts';
import { variantAs } from '../expressions/variants.ts';
import { count, fail, quote } from '../mistakes.ts';
import type { Callable, Effect, WrittenCall } from '../resolved.ts';
import type { Action } from '../statement.ts';

export interface IntrinsicCall extends WrittenCall {
  readonly context: CheckContext;
}

/** It gives undefined to leave the call to the library's routines of the same name. */
export type Intrinsic = (call: IntrinsicCall) => Expression | Effect | undefined;

/** An intrinsic as a callable holds it: bound to the place where it is named. */
export function inContext(context: CheckContext, intrinsic: Intrinsic): Callable['intrinsic'] {
  return (call) => intrinsic({ ...call, context });
}

export function argumentsOf(
  { name, args, span }: IntrinsicCall,
  least: number,
  most: number = least,
): readonly syntax.Argument[] {
  if (args.length >= least && args.length <= most) return args;
  const range = most === Infinity ? `at least ${count(least, 'argument')}` : `${least} to ${count(most, 'argument')}`;
  fail(
    span,
    `'${name}' takes ${least === most ? count(least, 'argument') : range}, but is given ${args.length || 'none'}`,
  );
}

export function onlyArgument(call: IntrinsicCall): Expression {
  return call.value(argumentsOf(call, 1)[0]);
}

/** The only argument. A variant is read as the type. */
export function onlyArgumentAs(call: IntrinsicCall, type: Type): Expression {
  return variantAs(call.context, onlyArgument(call), type);
}

export function integerArgument(call: IntrinsicCall, node: syntax.Argument): Expression {
  return coerce(call.context, call.value(node), INT64, `this argument of '${call.name}'`);
}

export function wrongArgument({ name }: IntrinsicCall, argument: Expression, needed: string): never {
  fail(argument.span, `'${name}' needs ${needed}, but ${quote(argument.span)} is ${describeValue(argument)}`);
}

export function assignment(target: Place, value: Expression): Action {
  return bitAssignment(target, value) ?? { kind: 'assign', target, value: cutToFit(target, value) };
}

export function perform(
  { context, span }: Pick<IntrinsicCall, 'context' | 'span'>,
  builtin: Builtin,
  args: readonly Expression[],
  passing: readonly Passing[] = [],
): Action {
  return { kind: 'perform', call: builtinCall(context, builtin, args, span, undefined, passing) as BuiltinCall };
}

export function simple(...actions: Action[]): Effect {
  return { kind: 'simple', actions };
}
