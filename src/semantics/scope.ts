/** The names that are visible at a place. */

import type { Routine, Variable } from './symbols.ts';

export interface Scope {
  readonly routine: Routine;
  /** The program's own variables that can be named here, innermost first. */
  visibleVariables(): readonly Variable[];
}
