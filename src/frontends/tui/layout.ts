/** Where each pane goes, for a size of terminal and what the panes have to show. */

import { clamp } from './text/figures.ts';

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

export const PANE_NAMES = ['source', 'variables', 'watches', 'stack', 'console'] as const;
export type PaneName = (typeof PANE_NAMES)[number];

/** The drawer runs across the bottom, and holds a dialog or the diagnosis. */
export type Slot = PaneName | 'drawer';

/** The screen is designed for 80×24, and still works down to this. */
export const LEAST_SIZE: Size = { width: 60, height: 16 };

/** The rows that the panes keep, titles included, above a drawer that does not cover them. */
const LEAST_PANES_HEIGHT = 11;

/** The rows that each part would like, without its title. */
export interface Needs {
  readonly watches: number;
  readonly stack: number;
  readonly drawer?: number;
  /** What a program that draws has used of its screen. */
  readonly console: Size;
  /** The program has the keys, so its screen matters more than its source. */
  readonly typing: boolean;
  /** This part alone is shown. */
  readonly alone?: Slot;
}

export function contains(rect: Rect, { column, row }: Point): boolean {
  return column >= rect.column && column < rect.column + rect.width && row >= rect.row && row < rect.row + rect.height;
}

function splitOff(rect: Rect, height: number): [top: Rect, bottom: Rect] {
  const top = { ...rect, height: rect.height - height };
  return [top, { ...rect, row: rect.row + top.height, height }];
}

function splitSides(rect: Rect): [left: Rect, right: Rect] {
  const width = clamp(Math.round(rect.width * 0.36), 24, 64);
  const left = { ...rect, width: rect.width - width };
  return [left, { ...rect, column: left.width, width }];
}

function sideColumn(rect: Rect, needs: Needs): Partial<Record<Slot, Rect>> {
  if (rect.height < 6) return { variables: rect };
  const share = (wanted: number, part: number): number => clamp(wanted + 1, 2, Math.floor(rect.height * part));
  // Room for a few frames is kept, so that the panes do not move at each call.
  const [upper, stack] = splitOff(rect, share(Math.max(needs.stack, rect.height >= 30 ? 4 : 2), 0.28));
  const [variables, watches] = splitOff(upper, share(needs.watches, 0.4));
  return { variables, watches, stack };
}

/** Each rectangle includes its title row. */
export function arrange(area: Rect, needs: Needs): Partial<Record<Slot, Rect>> {
  if (needs.alone) return { [needs.alone]: area };
  const room = Math.min(Math.max(area.height - LEAST_PANES_HEIGHT, 5), Math.ceil(area.height * 0.55));
  const [panes, drawer] = splitOff(area, needs.drawer === undefined ? 0 : Math.min(needs.drawer + 1, room));
  const below = drawer.height > 0 ? { drawer } : {};
  const usual = clamp(Math.round(panes.height * 0.3), 3, 16);
  const most = needs.typing ? panes.height - 5 : Math.floor(panes.height / 2);
  const consoleHeight = Math.max(usual, Math.min(needs.console.height + 1, most));
  const [left, side] = splitSides(panes);
  if (needs.console.width < left.width) {
    const [source, console] = splitOff(left, consoleHeight);
    return { source, ...sideColumn(side, needs), console, ...below };
  }
  const [upper, console] = splitOff(panes, consoleHeight);
  const [source, upperSide] = splitSides(upper);
  return { source, ...sideColumn(upperSide, needs), console, ...below };
}
