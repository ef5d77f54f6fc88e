/** Checked statements. They keep the source's structure, and each knows the syntax that it came from. */

import type { Span } from '../../base/source.ts';
import type * as syntax from '../syntax/tree.ts';
import type { ClassType } from '../types/types.ts';
import type { Value } from '../values/value.ts';
import type { BuiltinCall, Call, Expression, Place } from './expression.ts';
import type { Label, Variable } from './model.ts';
import type { Scope } from './scope.ts';

interface Located {
  readonly span: Span;
  readonly syntax: syntax.Statement;
  /** The names that are visible at it, the fields of enclosing `with`s included. */
  readonly scope: Scope;
}

/**
 * One effect of a simple statement. Where a value reads its own target (`+=`, `inc`), or several actions use one file,
 * they share the very same expression object, and the calls in it run once.
 */
export type Action =
  | { readonly kind: 'assign'; readonly target: Place; readonly value: Expression }
  | { readonly kind: 'perform'; readonly call: Call | BuiltinCall };

/** An assignment or a call. `read` and `write` have an action for each argument, and one for the line end. */
export interface Simple extends Located {
  readonly kind: 'simple';
  readonly actions: readonly Action[];
}

/** `begin … end`, or the empty statement. */
export interface Block extends Located {
  readonly kind: 'block';
  readonly body: readonly Statement[];
}

export interface If extends Located {
  readonly kind: 'if';
  readonly condition: Expression;
  readonly consequent: Statement;
  readonly alternative?: Statement;
}

/** An inclusive range of ordinals or of strings. */
export type CaseRange = readonly [Value, Value];

export interface Case extends Located {
  readonly kind: 'case';
  readonly selector: Expression;
  readonly arms: readonly { readonly ranges: readonly CaseRange[]; readonly body: Statement }[];
  readonly otherwise?: readonly Statement[];
}

export interface While extends Located {
  readonly kind: 'while';
  readonly condition: Expression;
  readonly body: Statement;
}

export interface Repeat extends Located {
  readonly kind: 'repeat';
  readonly body: readonly Statement[];
  readonly condition: Expression;
}

/** `from` and `to` fit the counter's type. `for … in` over a type is this too. */
export interface For extends Located {
  readonly kind: 'for';
  readonly counter: Place;
  readonly from: Expression;
  readonly to: Expression;
  readonly downward: boolean;
  readonly body: Statement;
}

/** Over an array, a string, a set, or anything that has an enumerator. */
export interface ForIn extends Located {
  readonly kind: 'forIn';
  readonly counter: Place;
  readonly collection: Expression;
  /** A temporary for the present element, and that temporary converted to the counter's type. */
  readonly element: Variable;
  readonly converted: Expression;
  /** With an enumerator, `collection` makes it, `element` holds it, and `converted` reads its `Current`. */
  readonly enumerator?: { readonly moveNext: Expression; readonly release: readonly Action[] };
  readonly body: Statement;
}

/**
 * A record that is a variable, or a field of one, needs no binding: the body names it directly. For any other, the
 * body uses a temporary, which refers to the record if it is `byReference`, and holds a copy if not.
 */
export interface With extends Located {
  readonly kind: 'with';
  readonly bindings: readonly { readonly variable: Variable; readonly record: Expression }[];
  readonly body: Statement;
}

export interface Labelled extends Located {
  readonly kind: 'labelled';
  readonly label: Label;
  readonly body: Statement;
}

export interface Goto extends Located {
  readonly kind: 'goto';
  readonly label: Label;
}

export interface LoopJump extends Located {
  readonly kind: 'break' | 'continue';
}

export interface Exit extends Located {
  readonly kind: 'exit';
  readonly value?: Expression;
  /** For a constructor's `fail`, the object's class field, which it sets to nil. */
  readonly cleared?: Place;
}

export interface Halt extends Located {
  readonly kind: 'halt';
  readonly code?: Expression;
}

/** With no `exception`, it raises again the one that is being handled. */
export interface Raise extends Located {
  readonly kind: 'raise';
  readonly exception?: Expression;
}

export interface Handler {
  /** `on E: Class do`. */
  readonly span: Span;
  readonly type: ClassType;
  readonly variable?: Variable;
  readonly body: Statement;
}

/** An `except` with no `on` has only `otherwise`. With no `otherwise`, what no handler takes goes on outward. */
export interface TryExcept extends Located {
  readonly kind: 'tryExcept';
  readonly body: readonly Statement[];
  readonly handlers: readonly Handler[];
  readonly otherwise?: readonly Statement[];
}

export interface TryFinally extends Located {
  readonly kind: 'tryFinally';
  readonly body: readonly Statement[];
  readonly finalizer: readonly Statement[];
}

export type Statement =
  | Simple
  | Block
  | If
  | Case
  | While
  | Repeat
  | For
  | ForIn
  | With
  | Labelled
  | Goto
  | LoopJump
  | Exit
  | Halt
  | Raise
  | TryExcept
  | TryFinally;
