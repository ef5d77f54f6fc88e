/** A pane or a dialog: a rule with its title, and its lines. The rule of the one that has the keys is heavy. */

import { Box } from 'ink';
import type { ReactNode } from 'react';
import type { PanelFrame } from '../frame.ts';
import type { Rect } from '../layout.ts';
import { fit, type Line, lineWidth, span } from '../text/line.ts';
import type { Theme } from '../text/theme.ts';
import { Rows } from './rows.tsx';

function titleRule({ title, note, focused }: PanelFrame, width: number): Line {
  const rule = (length: number): Line => [span((focused ? '━' : '─').repeat(length), focused ? 'accent' : 'dim')];
  const name = fit([span(` ${title} `, focused ? 'strong' : 'plain')], width - 2);
  const room = width - 2 - lineWidth(name);
  const aside = note && room > 8 ? fit([span(` ${note} `, 'dim')], room - 1) : [];
  return [...rule(1), ...name, ...rule(Math.max(room - lineWidth(aside), 0)), ...aside, ...rule(1)];
}

export function Placed({ rect, children }: { readonly rect: Rect; readonly children: ReactNode }): ReactNode {
  return (
    <Box position="absolute" marginLeft={rect.column} marginTop={rect.row} width={rect.width} height={rect.height}>
      {children}
    </Box>
  );
}

export function Panel({ panel, theme }: { readonly panel: PanelFrame; readonly theme: Theme }): ReactNode {
  const { rect, lines } = panel;
  const divided = rect.column > 0;
  const width = rect.width - (divided ? 1 : 0);
  const divider = Array.from({ length: rect.height }, (_, row) => [
    span(row > 0 ? '│' : rect.row > 1 ? '├' : '┬', 'dim'),
  ]);
  return (
    <Placed rect={rect}>
      {divided && <Rows lines={divider} width={1} theme={theme} />}
      <Rows lines={[titleRule(panel, width), ...lines.slice(0, rect.height - 1)]} width={width} theme={theme} />
    </Placed>
  );
}
