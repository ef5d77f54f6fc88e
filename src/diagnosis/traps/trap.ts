/** A place where legal Pascal very likely does not do what its writer meant. */

import type { Site } from '../../flow/graph.ts';
import type { Span } from '../../syntax/source.ts';

export interface Trap {
  readonly kind: string;
  readonly span: Span;
  /** It says what happens, and how to put that right. */
  readonly message: string;
  /** One of these must run for the trap to matter. */
  readonly sites: readonly Site[];
}
