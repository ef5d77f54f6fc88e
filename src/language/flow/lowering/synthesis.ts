/** Expressions and spans that the lowering needs and the source does not contain. */

import type { Span } from '../../../base/source.ts';
import type { Builtin } from '../../library/builtin.ts';
import type { BinaryOperator } from '../../operators/operators.ts';
import type { BuiltinCall, Call, Expression, VariableUse } from '../../semantics/expression.ts';
import { routineValueOf } from '../../semantics/expressions/build.ts';
import { addedCall } from '../../semantics/expressions/builtin-calls.ts';
import type { Routine, Variable } from '../../semantics/symbols.ts';
import { BOOLEAN, UNTYPED } from '../../types/standard-types.ts';
import type { Type } from '../../types/types.ts';
import type { Value } from '../../values/value.ts';

export function constant(value: Value, type: Type, span: Span): Expression {
  return { kind: 'constant', value, type, span };
}

export function use(variable: Variable, span: Span): VariableUse {
  return { kind: 'variable', variable, type: variable.type, span };
}

export function compare(left: Expression, operator: BinaryOperator, right: Expression): Expression {
  return { kind: 'binary', operator, left, right, overflow: 'none', type: BOOLEAN, span: left.span };
}

/** An ordinal plus or minus one, where that is known to fit its type. */
export function adjacent(left: Expression, operator: '+' | '-'): Expression {
  const { type, span } = left;
  return { kind: 'binary', operator, left, right: constant(1, type, span), overflow: 'none', type, span };
}

const CLOSING_KEYWORD = /(?:[\s)]|\{[^}]*\}|\(\*[\s\S]*?\*\)|\/\/.*\n)*(?:then|do|of)\b/iy;

/** From the start of `first` to the end of `last`, and on through the `then`, `do` or `of` that follows. */
export function heading(first: Span, last: Span): Span {
  const { file, start } = first;
  if (last.file !== file) return first;
  CLOSING_KEYWORD.lastIndex = last.end;
  return { file, start, end: CLOSING_KEYWORD.test(file.text) ? CLOSING_KEYWORD.lastIndex : last.end };
}

/** A call of a procedure, with arguments that already have its parameters' types. */
export function callOf(routine: Routine, args: readonly Expression[], span: Span): Call {
  return {
    kind: 'call',
    callee: routineValueOf(routine, span),
    signature: routine.signature,
    args,
    type: UNTYPED,
    span,
  };
}

/** A call of a built-in that depends on no switch, with its arguments by value. */
export function primitiveCall(
  builtin: Builtin,
  args: readonly Expression[],
  span: Span,
  resultType?: Type,
): BuiltinCall {
  return addedCall(builtin, args, 'value', resultType, span);
}
