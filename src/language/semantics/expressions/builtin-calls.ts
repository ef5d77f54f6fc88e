/** Calls of built-ins, folded where fpc would fold them. */

import type { Span } from '../../../base/source.ts';
import type { Builtin, CallShape } from '../../library/builtin.ts';
import type { Machine } from '../../library/machine.ts';
import { UNTYPED } from '../../types/standard-types.ts';
import { isOrdinal, isString, type Passing, type Type } from '../../types/types.ts';
import type { CheckContext } from '../context.ts';
import type { BuiltinCall, Constant, Expression } from '../expression.ts';
import { folded } from './build.ts';

/** Arguments past the end of `passing` are passed by value. */
export function builtinCall(
  context: CheckContext,
  builtin: Builtin,
  args: readonly Expression[],
  span: Span,
  resultType?: Type,
  passing: readonly Passing[] = [],
): Expression {
  const { ioChecks, rangeChecks } = context.switchesAt(span);
  const argumentTypes = args.map(({ type }) => type);
  const { mode } = context.scope.module.parsed;
  const shape: CallShape = {
    argumentTypes,
    resultType,
    mode,
    ioChecks,
    rangeChecks,
    hasLocale: context.compilation.hasLocale,
  };
  const type = resultType ?? UNTYPED;
  const call: BuiltinCall = {
    kind: 'builtin',
    builtin,
    shape,
    args,
    passing: args.map((_, i) => passing[i] ?? 'value'),
    type,
    span,
  };
  if (!builtin.traits.foldsConstants || !args.every(isScalarConstant)) return call;
  const values = args.map(({ value }) => value);
  // A built-in of scalars with no effects never uses the machine.
  return folded(call, () => builtin.implement(shape)({} as Machine, values));
}

/** A call that the checker adds, of a built-in that no switch concerns. Only its first argument may be a reference. */
export function addedCall(
  builtin: Builtin,
  args: readonly Expression[],
  first: Passing,
  resultType: Type | undefined,
  span: Span,
): BuiltinCall {
  const argumentTypes = args.map(({ type }) => type);
  const shape = {
    argumentTypes,
    resultType,
    mode: 'objfpc',
    ioChecks: true,
    rangeChecks: false,
    hasLocale: false,
  } as const;
  const passing = args.map((_, position) => (position === 0 ? first : 'value'));
  return { kind: 'builtin', builtin, shape, args, passing, type: resultType ?? UNTYPED, span };
}

function isScalarConstant(value: Expression): value is Constant {
  return value.kind === 'constant' && (isOrdinal(value.type) || isString(value.type) || value.type.kind === 'real');
}
