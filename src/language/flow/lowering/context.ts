/** What the parts of the lowering share while they work on one routine. */

import type { Expression } from '../../semantics/expression.ts';
import type { Statement } from '../../semantics/statement.ts';
import type { CheckedProgram, Label } from '../../semantics/symbols.ts';
import type { GraphBuilder, JumpTarget } from './builder.ts';
import type { ReferenceCounter } from './counting.ts';
import type { Hoister } from './hoist.ts';

/** Where `break`, `continue` and `exit` lead. */
export interface Exits {
  readonly break?: JumpTarget;
  readonly continue?: JumpTarget;
  readonly exit: JumpTarget;
}

/** What the enclosing statements decide about the ones inside them. */
export interface EnclosingStatements {
  readonly exits: Exits;
  /** The exception that is being handled. */
  readonly handled?: Expression;
}

export interface Lowering {
  readonly graph: GraphBuilder;
  readonly hoister: Hoister;
  readonly counter: ReferenceCounter;
  readonly checked: CheckedProgram;
  targetOf(label: Label): JumpTarget;
  lower(statements: readonly Statement[], around: EnclosingStatements): void;
}
