/** What a Session tells its subscribers. */

import type { PositionView, ReturnView } from '../views.ts';

/** Where a request that moves has ended. */
export interface Move {
  readonly position: PositionView;
  /** What logging breakpoints said on the way, and what else there is to say of the move. */
  readonly log: readonly string[];
  /** After `finish` has left a function. */
  readonly returned?: ReturnView;
}

/** Which of the Session's answers may differ, though the position is the same. */
export type Topic = 'values' | 'stops' | 'sources' | 'console' | 'diagnosis' | 'slices' | 'program';

export type SessionEvent =
  /** After every move, even one that ends where it began. Any answer may differ now. */
  ({ readonly kind: 'stopped' } & Move) | { readonly kind: 'changed'; readonly topic: Topic };

export type SessionListener = (event: SessionEvent) => void;
