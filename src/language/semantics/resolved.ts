/** What a piece of an expression stands for while it is being checked: a value, or a name that is not one yet. */

import type { Span } from '../../base/source.ts';
import type * as syntax from '../syntax/tree.ts';
import type { Type } from '../types/types.ts';
import type { Names, Overload, PropertyEntity, VariableEntity } from './entities.ts';
import type { Expression, Place } from './expression.ts';
import type { Action } from './statement.ts';

export interface TypeName {
  readonly kind: 'typeName';
  readonly type: Type;
  readonly span: Span;
}

export interface UnitName {
  readonly kind: 'unitName';
  readonly exports: Names;
  readonly span: Span;
}

/** The name of one or more routines. */
export interface Callable {
  readonly kind: 'callable';
  readonly name: syntax.Identifier;
  readonly overloads: readonly Overload[];
  /** It is tried first; if it declines, one of the overloads takes the call. */
  readonly intrinsic?: (call: WrittenCall) => Expression | Effect | undefined;
  /** What stands before the dot of `text.Trim`. */
  readonly receiver?: Expression;
  /** Inside a function, its name is also its result. */
  readonly result?: VariableEntity;
  readonly span: Span;
}

/** A property, before it is known whether it is read or written. */
export interface PropertyUse {
  readonly kind: 'propertyUse';
  readonly property: PropertyEntity;
  /** Absent until its brackets are met. */
  readonly indices?: readonly Expression[];
  readonly span: Span;
}

export type Resolved = Expression | TypeName | UnitName | Callable;

/** What a name or a selector gives, while an index or an assignment may still follow. */
export type Selected = Resolved | PropertyUse;

/** A call whose arguments are not checked yet. */
export interface WrittenCall {
  /** As it is written at the call. */
  readonly name: string;
  readonly args: readonly syntax.Argument[];
  /** Checks an argument, once however often it is asked for. */
  readonly value: (node: syntax.Argument, hint?: Type) => Expression;
  /** Calls the library's routine of the same name. */
  readonly callWith: (args: readonly Expression[]) => Expression;
  readonly span: Span;
}

/** What an intrinsic procedure does: a statement, but for its place. */
export type Effect =
  | { readonly kind: 'simple'; readonly actions: readonly Action[] }
  | { readonly kind: 'exit'; readonly value?: Expression; readonly cleared?: Place }
  | { readonly kind: 'halt'; readonly code?: Expression }
  | { readonly kind: 'break' | 'continue' };
