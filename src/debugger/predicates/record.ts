/** A predicate as the user gave it. It names nothing of one run, so it outlasts a reload and can be saved. */

import type { SourceLine } from '../views/position.ts';

export interface PredicateRecord {
  readonly id: number;
  /** Its text, without the place. */
  readonly claim: string;
  /** `nth` counts the steps that start on the line, from 1. */
  readonly place?: SourceLine & { readonly when: 'at' | 'after'; readonly nth: number };
  readonly enabled: boolean;
  /** One from a `{@ … }` comment, or from the command line, comes back by itself, so it is not saved. */
  readonly origin: 'typed' | 'comment' | 'option';
}
