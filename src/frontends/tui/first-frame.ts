/** Draws the first frame without Ink, which takes longer to load than all the rest of pdbg takes to start. */

import { bordered } from './borders.ts';
import type { Frame } from './frame.ts';
import { blank, fit, type Line, lineWidth } from './text/line.ts';
import { paint } from './text/theme.ts';

/** What the components would draw for a frame that has no prompt. */
export function firstFrame({ size, theme, header, panels, footer }: Frame): string {
  const rows = Array.from(
    { length: size.height },
    (_, row): Line => header[row] ?? footer[row - size.height + footer.length] ?? [],
  );
  for (const panel of panels.toSorted((a, b) => a.rect.column - b.rect.column)) {
    const { divider, body, bodyWidth } = bordered(panel);
    const { column, row, height } = panel.rect;
    for (let index = 0; index < height; index++) {
      const before = rows[row + index];
      const own = [...(divider[index] ?? []), ...fit(body[index] ?? [], bodyWidth)];
      rows[row + index] = [...before, blank(column - lineWidth(before)), ...own];
    }
  }
  return rows.map((line) => paint(fit(line, size.width), theme)).join('\n');
}
