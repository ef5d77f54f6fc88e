/** What a checked program is made of. */

import type { Mode, SourceFile } from '../../base/source.ts';
import type { ParsedFile } from '../syntax/parse.ts';
import type { SourceSet } from '../syntax/source-set.ts';
import type * as syntax from '../syntax/tree.ts';
import type { ClassType } from '../types/types.ts';
import type { Meaning, Routine, Variable } from './model.ts';
import type { Statement } from './statement.ts';

export type { Label, Meaning, Routine, Variable } from './model.ts';

export interface CheckedProgram {
  /** All that it was compiled from. See `recompile` in flow/compile.ts. */
  readonly sources: SourceSet;
  readonly mode: Mode;
  /** The program's own file first, then its includes and units. */
  readonly files: readonly SourceFile[];
  /** The program, then its units. */
  readonly parsed: readonly ParsedFile[];
  /**
   * What each identifier in the source stands for, declarations included. An overloaded name means the routine that
   * was chosen, and a function's name means its result variable where it is assigned or read.
   */
  readonly meanings: ReadonlyMap<syntax.Identifier, Meaning>;
  readonly main: Routine;
  /** The code of units, each list in the order that it runs. */
  readonly initializations: readonly Routine[];
  readonly finalizations: readonly Routine[];
  readonly routines: readonly Routine[];
  /** By routine id. */
  readonly bodies: readonly Statement[];
  readonly variables: readonly Variable[];
  /** The library variables `input`, `output` and `stderr`. */
  readonly standardFiles: { readonly input: Variable; readonly output: Variable; readonly error: Variable };
  /** The exception classes by `id`. With `sysutils` there are some, and a fault raises one; without, there are none. */
  readonly classes: readonly ClassType[];
}
