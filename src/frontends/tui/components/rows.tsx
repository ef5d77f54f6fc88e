/** Lines of styled text, as an Ink element. */

import { Transform } from 'ink';
import type { ReactNode } from 'react';
import { fit, type Line } from '../text/line.ts';
import { paint, type Theme } from '../text/theme.ts';

interface RowsProps {
  readonly lines: readonly Line[];
  readonly width: number;
  readonly theme: Theme;
}

/**
 * Ink keeps every text that it measures for ever, and cuts wide characters wrongly. So it is given a blank for each
 * row to lay out, and the rows, already cut to size, take their places as the frame is written.
 */
export function Rows({ lines, width, theme }: RowsProps): ReactNode {
  if (lines.length === 0) return null;
  const row = (_blank: string, index: number): string => paint(fit(lines[index], width), theme);
  return <Transform transform={row}>{lines.map(() => ' ').join('\n')}</Transform>;
}
