/** What the transfer functions see of the evaluation of one node. `evaluator.ts` implements it. */

import type { Expression } from '../../../language/semantics/expression.ts';
import type { Context } from '../domain/context.ts';
import type { Term } from '../domain/term.ts';
import type { Thresholds } from '../domain/thresholds.ts';
import type { Copy } from '../model/supergraph.ts';
import type { Observer } from './outcome.ts';

export interface TransferObservers {
  /** Gets the limits that tests set, while the solver works. */
  readonly thresholds?: Thresholds;
  /** Gets the outcome of each run-time check, once the solver is done. */
  readonly observe?: Observer;
}

export interface Evaluation {
  readonly copy: Copy;
  /** It narrows as evaluation goes on, because a run that fails a check ends there. */
  context: Context;
  readonly observers: TransferObservers;
  /** A string or a dynamic array gives its length, and a pointer or a real whether it is not zero. */
  value(expression: Expression): Term;
  /** The value of an expression whose checks have been made already. */
  peek(expression: Expression): Term;
  /** The contexts in which a condition is true, and false. */
  branch(condition: Expression): [Context, Context];
  /** Makes the checks on the way to a place, and gives its last index if it is an element. */
  reach(place: Expression): Term | undefined;
  /** The length of a string, or of an array of any kind. */
  lengthOf(row: Expression): Term;
}
