/** What can stop a run. Breakpoints, predicates and watches share one series of ids. */

import type { SourceLine } from './position.ts';

export interface BreakpointView {
  readonly id: number;
  readonly kind: 'line' | 'routine' | 'change' | 'raise';
  /** Such as `line 24 if n = 6`, or `when Sum changes`. */
  readonly description: string;
  /** The command that would make it again, to offer for editing. */
  readonly command: string;
  readonly place?: SourceLine;
  readonly enabled: boolean;
  /** Why it cannot stop this program: its statement or one of its names is gone. */
  readonly problem?: string;
  readonly mark: 'plain' | 'conditional' | 'log' | 'inactive';
  /** How often it has stopped the run or logged. */
  readonly hits: number;
}

export interface PredicateView {
  readonly id: number;
  /** As `detect` takes it. */
  readonly text: string;
  readonly place?: SourceLine;
  readonly enabled: boolean;
  /** It is a `{@ … }` comment. */
  readonly inSource: boolean;
  readonly problem?: string;
  /** How often it has been checked. */
  readonly checks: number;
  /** Its first violation in what has run. */
  readonly violation?: SourceLine & { readonly step: number; readonly message: string };
}
