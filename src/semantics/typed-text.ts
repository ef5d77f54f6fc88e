/** Checks Pascal that the user types while debugging: `print`, watches, conditions, `set` and predicates. */

import type { Type } from '../operations/types.ts';
import type * as syntax from '../syntax/tree.ts';
import type { Expression, Place } from './expression.ts';
import type { Scope } from './scope.ts';

export interface ExpressionOptions {
  /** Allows `old`. `exists`, `forall`, `prime`, `powerof` and `congruent` are always allowed. */
  readonly predicate?: boolean;
  /** The result is converted to this type, as by `:=`. */
  readonly expected?: Type;
}

/** The result has no side effects, so it calls none of the program's routines. Throws a CompileError. */
export function checkExpression(scope: Scope, text: syntax.Expression, options?: ExpressionOptions): Expression {
  throw new Error("The checker is not written yet.");
}

/** The same, for a variable, element or field. */
export function checkPlace(scope: Scope, text: syntax.Expression): Place {
  throw new Error("The checker is not written yet.");
}
