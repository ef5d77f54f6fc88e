/** Values, loaded one level and one page at a time, and their past. */

import type { SourceLine } from './position.ts';

export interface ValueView {
  /** `a`, `[3]`, `next` or `^`. */
  readonly name: string;
  /** Pascal that names it, such as `a[3].next`. It is the key for `children`, and stays the same from stop to stop. */
  readonly expression: string;
  readonly type: string;
  /** As Pascal spells it, on one line, cut with `…` when it is long. */
  readonly text: string;
  /** For a pointer to a list or a tree, that structure: `10 → 20 → nil`, or `5(3, 8)`. */
  readonly sketch?: string;
  /** For a pointer variable, a way to the same node from an earlier one: `head^.next`. */
  readonly alias?: string;
  /** A real with all of its digits. */
  readonly exact?: string;
  readonly unassigned: boolean;
  /** It differs from what was shown at the previous stop. */
  readonly changed: boolean;
  /** Slice-only execution does not compute it, so `text` is stale. */
  readonly skipped: boolean;
  /** What it can be here on any run, such as `1..100`, once the analysis has finished. */
  readonly interval?: string;
  readonly childCount: number;
  /** An array of arrays of simple values, which reads best as a grid. Its children are its rows. */
  readonly matrix: boolean;
  /** For a pointer back to something that it was reached through: that expression. It then has no children. */
  readonly cycle?: string;
}

export interface VariableGroup {
  /** A routine's name, or "globals". */
  readonly title: string;
  readonly variables: readonly ValueView[];
}

export interface WatchView {
  readonly id: number;
  readonly expression: string;
  /** Either the value, or why there is none here. */
  readonly value?: ValueView;
  readonly problem?: string;
}

export interface WriteView extends SourceLine {
  readonly step: number;
  readonly value: string;
}

export interface HistoryCell {
  readonly text: string;
  /** For a sparkline. */
  readonly number?: number;
  readonly changed: boolean;
  readonly unassigned: boolean;
}

/** The values just after a statement wrote one of them. `goto step` stops before that statement. */
export interface HistoryRow extends SourceLine {
  readonly step: number;
  /** Tells apart the rows of one step. */
  readonly time: number;
  readonly cells: readonly HistoryCell[];
}

/** Which rows to load: up to `count` that lie before a step, or from a step on. */
export interface HistoryRequest {
  readonly expressions: readonly string[];
  readonly step: number;
  /** To page on: that of the last row in this direction. It takes the place of `step`. */
  readonly time?: number;
  readonly direction: 'backward' | 'forward';
  readonly count: number;
  /** The frame in which the expressions have their meaning. The default is the innermost. */
  readonly frame?: number;
}

export interface HistoryPage {
  readonly expressions: readonly string[];
  /** Oldest first. */
  readonly rows: readonly HistoryRow[];
  /** There are further rows in the direction that was asked for. */
  readonly more: boolean;
}
