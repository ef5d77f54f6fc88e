/** Detection predicates, as they are typed or written in `{@ … }` comments. */
import type { Span } from '../../../base/source.ts';
import type { Expression, Identifier, NodeOf } from './expressions.ts';

/** `at 14` or `after lib.pas:14`. The span includes the first word; `file` is text as typed, not bytes. */
export interface LinePlace {
  readonly span: Span;
  readonly when: 'at' | 'after';
  readonly file?: string;
  readonly line: number;
  /** Which of the line's steps, from 1: `at 14.2` is the second. */
  readonly nth: number;
}

/** `zenka EXPR` or `assert EXPR`. */
export interface ZenkaSyntax extends NodeOf<'zenka'> {
  readonly condition: Expression;
  readonly place?: LinePlace;
}

/** `loop V from E by E to E`, or the same with `next`. */
export interface LoopSyntax extends NodeOf<'loop'> {
  readonly variable: Expression;
  readonly from: Expression;
  readonly progression: 'by' | 'next';
  readonly step: Expression;
  readonly to?: Expression;
  readonly place?: LinePlace;
}

/** `always EXPR in ROUTINE`. A trailing `in NAME` is read as the routine only if NAME is one; see `parsePredicate`. */
export interface AlwaysSyntax extends NodeOf<'always'> {
  readonly condition: Expression;
  readonly routine?: Identifier;
}

export type PredicateSyntax = ZenkaSyntax | LoopSyntax | AlwaysSyntax;
