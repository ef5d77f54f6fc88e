/** What a pane or a dialog does with keys. The keys themselves are in the table of `commands/keys.ts`. */

import type { KeyScope, ScreenAction } from '../commands/keys.ts';

/** If it gives a promise, the next key waits for that. */
export type Handler = (key: string) => unknown;
export type Actions = Partial<Record<ScreenAction, Handler>>;

export interface KeyHandlers {
  /** The part of the table of keys that holds its own keys. */
  readonly scope?: KeyScope;
  /** They come before the screen's own. */
  readonly actions: Actions;
  /** The expression that is chosen in it, for `why`, the history and slices. */
  readonly subject?: string;
  /** Takes a key before the table of keys does, if it wants it. */
  type?(key: string): boolean;
}

/** The actions that move through a list with `page` rows in sight. The distance may be infinite. */
export function movements(move: (distance: number) => unknown, page: number): Actions {
  return {
    'cursor-up': () => move(-1),
    'cursor-down': () => move(1),
    'page-up': () => move(-Math.max(page - 1, 1)),
    'page-down': () => move(Math.max(page - 1, 1)),
    'first-line': () => move(Number.NEGATIVE_INFINITY),
    'last-line': () => move(Number.POSITIVE_INFINITY),
  };
}
