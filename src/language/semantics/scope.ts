/** The names that are visible at a place. */

import type { Meaning, Routine, Variable } from './symbols.ts';

export interface Scope {
  readonly routine: Routine;
  /** The program's own variables that can be named here, innermost first. */
  visibleVariables(): readonly Variable[];
  /** What a lower-case name means here, innermost first: the first meaning hides, or overloads, the others. */
  meaningsOf(key: string): readonly Meaning[];
}
