/** Recognises a statement that updates its own target, such as `s := s + c`. */

import type { Expression } from '../../language/semantics/expression.ts';

/** Whether two expressions are sure to mean the same place, or value, within one node. */
export function isSameExpression(a: Expression, b: Expression): boolean {
  if (a === b) return true;
  if (a.kind === 'variable' && b.kind === 'variable') return a.variable === b.variable;
  if (a.kind === 'constant' && b.kind === 'constant') return a.value === b.value;
  if (a.kind === 'field' && b.kind === 'field') return a.field === b.field && isSameExpression(a.base, b.base);
  if (a.kind === 'dereference' && b.kind === 'dereference') return isSameExpression(a.pointer, b.pointer);
  if (a.kind !== 'element' || b.kind !== 'element') return false;
  return isSameExpression(a.base, b.base) && isSameExpression(a.index, b.index);
}
