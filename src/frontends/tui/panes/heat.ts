/** A line's share of the run's steps, as a bar and a figure, so that it reads without colour. */

import { type Span, span } from '../text/line.ts';

export const HEAT_WIDTH = 6;
const BARS = '▁▂▃▄▅▆▇█';
const [WARM, HOT] = [0.05, 0.25];

/** `share` is from 0 to 1, or undefined for a line that has not run. */
export function heatMark(share: number | undefined): Span {
  if (share === undefined) return span(' '.repeat(HEAT_WIDTH));
  if (share < 0.005) return span('·'.padStart(HEAT_WIDTH), 'dim');
  // The test and the body of a loop each take half of the steps at most, so a half fills the bar.
  const bar = BARS[Math.min(Math.floor(2 * share * BARS.length), BARS.length - 1)];
  const role = share >= HOT ? 'error' : share >= WARM ? 'warning' : 'dim';
  return span(`${Math.round(100 * share)}%${bar}`.padStart(HEAT_WIDTH), role);
}
