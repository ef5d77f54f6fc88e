/** The rule above a panel and the divider at its left. The rule of the one that has the keys is heavy. */

import type { PanelFrame } from './frame.ts';
import { fit, type Line, lineWidth, span } from './text/line.ts';

export interface Bordered {
  /** One cell for each row, or none at the screen's edge. */
  readonly divider: readonly Line[];
  /** The rule with the title, and then the panel's lines. */
  readonly body: readonly Line[];
  readonly bodyWidth: number;
}

function titleRule({ title, note, focused }: PanelFrame, width: number): Line {
  const rule = (length: number): Line => [span((focused ? '━' : '─').repeat(length), focused ? 'accent' : 'dim')];
  const name = fit([span(` ${title} `, focused ? 'strong' : 'plain')], width - 2);
  const room = width - 2 - lineWidth(name);
  const aside = note && room > 8 ? fit([span(` ${note} `, 'dim')], room - 1) : [];
  return [...rule(1), ...name, ...rule(Math.max(room - lineWidth(aside), 0)), ...aside, ...rule(1)];
}

export function bordered(panel: PanelFrame): Bordered {
  const { column, row, width, height } = panel.rect;
  const joint = row > 1 ? '├' : '┬';
  const divider = Array.from({ length: column > 0 ? height : 0 }, (_, index) => [span(index > 0 ? '│' : joint, 'dim')]);
  const bodyWidth = column > 0 ? width - 1 : width;
  return { divider, body: [titleRule(panel, bodyWidth), ...panel.lines.slice(0, height - 1)], bodyWidth };
}
