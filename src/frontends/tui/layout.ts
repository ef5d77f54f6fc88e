/** How the panes share their room, for what they have to show. Ink's layout then places them. */

import type { Size } from './geometry.ts';
import { clamp } from './text/figures.ts';

/** In the order of Tab. */
export const PANE_NAMES = ['source', 'variables', 'watches', 'stack', 'picture', 'console'] as const;
export type PaneName = (typeof PANE_NAMES)[number];

/** A dialog, or else the diagnosis, is in the drawer that runs across the bottom. */
export type SlotName = PaneName | 'dialog' | 'diagnosis';

/** The screen is designed for 80×24, and still works down to this. */
export const LEAST_SIZE: Size = { width: 60, height: 16 };

/** The rows that the panes keep, titles included, above a drawer that does not cover them. */
const LEAST_PANES_HEIGHT = 11;
const LEAST_SOURCE_HEIGHT = 5;
/** With fewer rows, the picture takes the place of the output. */
const HEIGHT_FOR_PICTURE_AND_OUTPUT = 28;

/** The rows that each pane would like, without its title. */
export interface Needs {
  readonly watches: number;
  readonly stack: number;
  /** Absent while the picture is closed. */
  readonly picture?: number;
  /** What the program has drawn, or has printed for the question that it waits at. */
  readonly console: Size;
  readonly focus: PaneName;
  /** The program has the keys, so its screen matters more than its source. */
  readonly typing: boolean;
  /** Only the pane with the focus is shown. */
  readonly zoomed: boolean;
}

export interface Arrangement {
  /** With their titles and dividers. A pane that is not shown has no rows. */
  readonly sizes: Record<PaneName, Size>;
  /** The output runs under the side panes too. */
  readonly wideConsole: boolean;
}

/** The most rows that a drawer may take of those between the header and the status, its title included. */
export function drawerRoom(height: number): number {
  return Math.min(Math.max(height - LEAST_PANES_HEIGHT, 5), Math.ceil(height * 0.55));
}

/** The most rows that the picture may take of those of the panes, its title included. */
export function pictureRoom(height: number): number {
  return Math.min(Math.ceil(height * 0.55), height - LEAST_SOURCE_HEIGHT);
}

function sideHeights(height: number, needs: Needs): Record<'variables' | 'watches' | 'stack', number> {
  if (height < 6) return { variables: height, watches: 0, stack: 0 };
  const share = (wanted: number, part: number): number => clamp(wanted + 1, 2, Math.floor(height * part));
  // Room for a few frames is kept, so that the panes do not move at each call.
  const stack = share(Math.max(needs.stack, height >= 30 ? 4 : 2), 0.28);
  const isSpare = needs.picture !== undefined && needs.watches === 0 && needs.focus !== 'watches';
  const watches = isSpare ? 0 : share(needs.watches, 0.4);
  return { variables: height - stack - watches, watches, stack };
}

function consoleHeight(height: number, { console, typing }: Needs): number {
  const usual = clamp(Math.round(height * 0.3), 3, 16);
  return Math.max(usual, Math.min(console.height + 1, typing ? height - LEAST_SOURCE_HEIGHT : height >> 1));
}

/** The heights of the picture and of the output, which compete for the rows under the source. */
function lowerHeights(height: number, needs: Needs): [picture: number, console: number] {
  const isCrowded = height < HEIGHT_FOR_PICTURE_AND_OUTPUT;
  const givesWay = height < LEAST_SOURCE_HEIGHT + 3 || (isCrowded && needs.focus === 'console');
  if (needs.picture === undefined || givesWay) return [0, consoleHeight(height, needs)];
  const picture = clamp(needs.picture + 1, 3, pictureRoom(height));
  const rest = height - picture;
  return [picture, rest > LEAST_PANES_HEIGHT + 2 || !isCrowded ? clamp(rest >> 2, 3, 8) : 0];
}

export function arrange({ width, height }: Size, needs: Needs): Arrangement {
  const [picture, console] = lowerHeights(height, needs);
  const sideWidth = clamp(Math.round(width * 0.36), 24, 64);
  const leftWidth = width - sideWidth;
  const wideConsole = needs.console.width >= leftWidth;
  const side = sideHeights(height - picture - (wideConsole ? console : 0), needs);
  const sizes: Record<PaneName, Size> = {
    source: { width: leftWidth, height: height - picture - console },
    variables: { width: sideWidth, height: side.variables },
    watches: { width: sideWidth, height: side.watches },
    stack: { width: sideWidth, height: side.stack },
    picture: { width, height: picture },
    console: { width: wideConsole ? width : leftWidth, height: console },
  };
  const fillsScreen = needs.typing && needs.console.width > 0 && needs.console.height >= console;
  if (needs.zoomed || fillsScreen) {
    for (const name of PANE_NAMES) sizes[name] = { width, height: name === needs.focus ? height : 0 };
  }
  return { sizes, wideConsole };
}
