/** Places and sizes on the screen, in cells. */

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** Counted from 0. */
export interface Point {
  readonly column: number;
  readonly row: number;
}

export interface Rect extends Point, Size {}
