/** A place where legal Pascal very likely does not do what its writer meant. */

import type { Bytes, Span } from '../../base/source.ts';
import type { FlowNode, Site } from '../../language/flow/graph.ts';

export type TrapKind =
  | 'stray-semicolon'
  | 'missing-begin'
  | 'dangling-else'
  | 'value-parameter'
  | 'hidden-global'
  | 'bare-function-name'
  | 'no-result'
  | 'loop-counter'
  | 'loop-direction'
  | 'randomize-in-loop'
  | 'fillchar'
  | 'real-equality'
  | 'precedence'
  | 'ignored-directive'
  | 'unread-line-end';

export interface Trap {
  readonly kind: TrapKind;
  readonly span: Span;
  /** It says what happens, and how to put that right. */
  readonly message: string;
  /** The text that should take the place of a span of its statement or, with no span, go before that statement. */
  readonly cure?: { readonly span?: Span; readonly text: Bytes };
  /** One of these must run for the trap to matter. */
  readonly sites: readonly Site[];
}

export function sitesOf(nodes: readonly FlowNode[]): Site[] {
  return [...new Set(nodes.flatMap(({ site }) => site ?? []))];
}
