/** What every pane and dialog is to the rest of the screen, and the selection in a list that most of them need. */

import type { KeyScope, ScreenAction } from '../commands/keys.ts';
import type { Point, Size, Slot } from './layout.ts';
import { clamp } from './text/figures.ts';
import { type Line, over, pad, span } from './text/line.ts';

export type Handler = (key: string) => unknown;
export type Actions = Partial<Record<ScreenAction, Handler>>;

export interface Content {
  readonly title: string;
  /** At the other end of the title's rule. */
  readonly note?: string;
  readonly lines: readonly Line[];
  /** What the chosen row had no room for. It goes under the panes when nothing else does. */
  readonly overflow?: Line;
}

export interface View {
  /** The part of the table of keys that holds its own keys. */
  readonly scope?: KeyScope;
  /** They come before the screen's own. A handler's promise holds back the next key. */
  readonly actions: Actions;
  /** It can be drawn during a task. */
  readonly live?: boolean;
  draw(size: Size, focused: boolean): Content;
  click?(point: Point): unknown;
  /** The variable that is chosen in it, for `why`, the history and slices. */
  subject?(): string | undefined;
}

/** What a click is on. */
export type ClickTarget =
  | { readonly kind: 'view'; readonly slot: Slot; readonly view: View; readonly point: Point }
  | { readonly kind: 'key'; readonly key: string }
  | { readonly kind: 'step'; readonly step: number };

export interface Dialog extends View {
  /** The rows that it would like, or all of the screen. */
  height(width: number): number | 'all';
  /** Takes a key before the table of keys does, if it wants it. */
  type?(key: string): boolean;
}

/** The actions that move through a list. `move` is given a distance, which may be infinite. */
export function movements(move: (distance: number) => unknown, page: () => number): Actions {
  return {
    'cursor-up': () => move(-1),
    'cursor-down': () => move(1),
    'page-up': () => move(-Math.max(page() - 1, 1)),
    'page-down': () => move(Math.max(page() - 1, 1)),
    'first-line': () => move(Number.NEGATIVE_INFINITY),
    'last-line': () => move(Number.POSITIVE_INFINITY),
  };
}

/** A chosen row of a list, and the window that keeps it in sight. */
export class Selection {
  index = 0;
  top = 0;
  height = 1;

  /** `count` is asked at each key, since keys typed ahead act with no frame between them. */
  actions(count: () => number): Actions {
    const move = (distance: number): void => {
      this.index = clamp(this.index + distance, 0, count() - 1);
    };
    return movements(move, () => this.height);
  }

  /** Scrolls as little as keeps `margin` rows around the chosen one. */
  scroll(count: number, height: number, margin = 0): void {
    const around = Math.min(margin, Math.floor((height - 1) / 2));
    this.height = height;
    this.index = clamp(this.index, 0, count - 1);
    this.top = clamp(clamp(this.top, this.index + around + 1 - height, this.index - around), 0, count - height);
  }

  /** Says what is out of sight. */
  note(count: number): string {
    const below = count - this.top - this.height;
    return [this.top > 0 ? `↑${this.top}` : '', below > 0 ? `↓${below}` : ''].join(' ').trim();
  }
}

export function listed(line: Line, width: number, chosen: boolean): Line {
  return chosen ? over(pad([span('›'), ...line], width), 'selected') : [span(' '), ...line];
}
