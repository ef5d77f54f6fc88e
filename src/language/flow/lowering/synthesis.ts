/** Expressions and spans that the lowering needs and the source does not contain. */

import type { Span } from '../../../base/source.ts';
import type { BinaryOperator } from '../../operators/operators.ts';
import type { Expression, VariableUse } from '../../semantics/expression.ts';
import type { Variable } from '../../semantics/symbols.ts';
import { BOOLEAN } from '../../types/standard-types.ts';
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
