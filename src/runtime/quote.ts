/** Expressions as the program wrote them, for messages. */

import { textOf } from '../base/source.ts';
import { displaySpan } from '../base/text/display.ts';
import { type Expression, isSelf } from '../language/semantics/expression.ts';

export function quote(expression: Expression): string {
  if (isSelf(expression)) return 'Self';
  return displaySpan(expression.span) + (isRow(expression) ? ']' : '');
}

/** Whether it is the `m[r]` of `m[r, c]`, whose text has no closing bracket. */
export function isRow({ kind, span }: Expression): boolean {
  const text = textOf(span);
  return kind === 'element' && text.split('[').length > text.split(']').length;
}
