/** What the parts of the lowering share while they work on one routine. */

import type { ClassType } from '../../operations/types.ts';
import type { Expression } from '../../semantics/expression.ts';
import type { Statement } from '../../semantics/statement.ts';
import type { Label } from '../../semantics/symbols.ts';
import type { GraphBuilder, Target } from './builder.ts';
import type { Hoister } from './hoist.ts';

/** Where `break`, `continue` and `exit` lead. */
export interface Exits {
  readonly break?: Target;
  readonly continue?: Target;
  readonly exit: Target;
}

/** What the enclosing statements decide about the ones inside them. */
export interface Surroundings {
  readonly exits: Exits;
  /** The exception that is being handled. */
  readonly handled?: Expression;
}

export interface Lowering {
  readonly graph: GraphBuilder;
  readonly hoister: Hoister;
  readonly classes: readonly ClassType[];
  targetOf(label: Label): Target;
  lower(statements: readonly Statement[], around: Surroundings): void;
}
