/** What a checked program is made of. */

import type { Mode, SourceFile, Span } from '../../base/source.ts';
import type { ParsedFile } from '../syntax/parse.ts';
import type { SourceSet } from '../syntax/source-set.ts';
import type * as syntax from '../syntax/tree.ts';
import type { ClassType, Field, Passing, Signature, Type } from '../types/types.ts';
import type { Expression } from './expression.ts';
import type { Scope } from './scope.ts';
import type { Statement } from './statement.ts';

export interface Variable {
  /** Dense over the program: its index in `variables`. */
  readonly id: number;
  readonly name: string;
  readonly type: Type;
  /** A `temporary` is made by the checker or the lowering, and never shown. A `library` variable is predeclared. */
  readonly role: 'declared' | 'parameter' | 'result' | 'temporary' | 'library';
  /** The routine in whose frame it lives. Globals and typed constants have none: they are static, and start at zero. */
  readonly owner?: Routine;
  readonly passing?: Passing;
  /**
   * It holds the address of another place, and every use means that place: a `var`, `out`, untyped or open-array
   * parameter, a `const` array or record parameter, or a temporary that a `with` binds. An open array that is passed
   * by value refers to a copy.
   */
  readonly byReference: boolean;
  /** A constant expression, stored at the start of the run if the variable is static, and of each call if not. */
  readonly initial?: Expression;
  /** Its name in its declaration. */
  readonly span?: Span;
}

export interface Routine {
  /** Dense over the program: its index in `routines`. */
  readonly id: number;
  /** The main program has its heading's name, or its file's. A unit's own code has the unit's. */
  readonly name: string;
  readonly kind: 'program' | 'procedure' | 'function' | 'initialization' | 'finalization';
  /** The procedure or function that it is nested in. */
  readonly parent?: Routine;
  readonly signature: Signature;
  readonly parameters: readonly Variable[];
  readonly result?: Variable;
  /** What its `var` and `const` sections declare, static variables too, and the checker's temporaries. */
  readonly locals: readonly Variable[];
  readonly body: Statement;
  /** From its heading to its `end`. */
  readonly span: Span;
  /** Its last `end`. */
  readonly end: Span;
  /** The names that are visible in its body, and at its end. */
  readonly scope: Scope;
  /** Of a procedure or function: the declaration with the body comes last, after a `forward` or interface heading. */
  readonly declarations: readonly syntax.RoutineDeclaration[];
}

export interface Label {
  readonly name: string;
  readonly owner: Routine;
}

/** What a name stands for. `declaration` is the name where it is first declared; what is predeclared has none. */
export type Meaning = { readonly declaration?: syntax.Identifier } & (
  | { readonly kind: 'variable'; readonly variable: Variable }
  | { readonly kind: 'constant'; readonly value: Expression }
  | { readonly kind: 'type'; readonly type: Type }
  | { readonly kind: 'field'; readonly field: Field }
  | { readonly kind: 'routine'; readonly routine: Routine }
  | { readonly kind: 'label'; readonly label: Label }
  | { readonly kind: 'builtin' | 'unit'; readonly name: string }
);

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
  readonly variables: readonly Variable[];
  /** The library variables `input`, `output` and `stderr`. */
  readonly standardFiles: { readonly input: Variable; readonly output: Variable; readonly error: Variable };
  /** The exception classes by `id`. With `sysutils` there are some, and a fault raises one; without, there are none. */
  readonly classes: readonly ClassType[];
}
