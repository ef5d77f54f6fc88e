/** Statements. */
import type { Span } from '../../../base/source.ts';
import type { Expression, Identifier, NamedType, NodeOf, Range } from './expressions.ts';

/** It has an empty span. Statement lists leave it out, unless it has a label. */
export type EmptyStatement = NodeOf<'empty'>;

export interface Assignment extends NodeOf<'assignment'> {
  readonly operator: ':=' | '+=' | '-=' | '*=' | '/=';
  readonly target: Expression;
  readonly value: Expression;
}

/** `p`, `p(x)` or `u.p`. `exit`, `break`, `continue` and `halt` are ordinary names, so they are calls too. */
export interface CallStatement extends NodeOf<'call-statement'> {
  readonly call: Expression;
}

/** `begin … end`. */
export interface CompoundStatement extends NodeOf<'compound'> {
  readonly statements: readonly Statement[];
  readonly endKeyword: Span;
}

/** Statements that a keyword opens: `else`, `otherwise`, `finally`, `initialization`. The span includes the keyword. */
export interface Clause extends NodeOf<'clause'> {
  readonly keyword: Span;
  readonly statements: readonly Statement[];
}

export interface IfStatement extends NodeOf<'if'> {
  readonly condition: Expression;
  readonly thenBranch: Statement;
  readonly elseKeyword?: Span;
  readonly elseBranch?: Statement;
}

export interface CaseStatement extends NodeOf<'case'> {
  readonly selector: Expression;
  readonly arms: readonly CaseArm[];
  readonly otherwise?: Clause;
}

export interface CaseArm extends NodeOf<'case-arm'> {
  readonly labels: readonly (Expression | Range)[];
  readonly body: Statement;
}

export interface WhileStatement extends NodeOf<'while'> {
  readonly condition: Expression;
  readonly body: Statement;
}

export interface RepeatStatement extends NodeOf<'repeat'> {
  readonly statements: readonly Statement[];
  readonly untilKeyword: Span;
  readonly condition: Expression;
}

export interface ForStatement extends NodeOf<'for'> {
  readonly variable: Expression;
  readonly from: Expression;
  readonly direction: 'to' | 'downto';
  readonly to: Expression;
  readonly body: Statement;
}

export interface ForInStatement extends NodeOf<'for-in'> {
  readonly variable: Expression;
  readonly collection: Expression;
  readonly body: Statement;
}

export interface WithStatement extends NodeOf<'with'> {
  readonly records: readonly Expression[];
  readonly body: Statement;
}

export interface GotoStatement extends NodeOf<'goto'> {
  readonly label: Identifier;
}

export interface LabeledStatement extends NodeOf<'labeled'> {
  readonly label: Identifier;
  readonly colon: Span;
  readonly body: Statement;
}

/** `otherwise` catches what no handler does: the `else` part or, with no `on`, the whole `except` part. */
export interface TryExceptStatement extends NodeOf<'try-except'> {
  readonly statements: readonly Statement[];
  readonly exceptKeyword: Span;
  readonly handlers: readonly ExceptionHandler[];
  readonly otherwise?: Clause;
}

export interface ExceptionHandler extends NodeOf<'handler'> {
  readonly variable?: Identifier;
  readonly type: NamedType;
  readonly body: Statement;
}

export interface TryFinallyStatement extends NodeOf<'try-finally'> {
  readonly statements: readonly Statement[];
  readonly finalizer: Clause;
}

/** With no exception, it raises again the one being handled. An `at` part is read and dropped. */
export interface RaiseStatement extends NodeOf<'raise'> {
  readonly exception?: Expression;
}

export type Statement =
  | (EmptyStatement | Assignment | CallStatement | CompoundStatement | GotoStatement | LabeledStatement)
  | (IfStatement | CaseStatement | WhileStatement | RepeatStatement | ForStatement | ForInStatement | WithStatement)
  | (TryExceptStatement | TryFinallyStatement | RaiseStatement);
