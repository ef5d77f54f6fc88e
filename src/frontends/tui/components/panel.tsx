/** A pane or a dialog, at its place on the screen. */

import { Box } from 'ink';
import type { ReactNode } from 'react';
import { bordered } from '../borders.ts';
import type { PanelFrame } from '../frame.ts';
import type { Rect } from '../layout.ts';
import type { Theme } from '../text/theme.ts';
import { Rows } from './rows.tsx';

export function Placed({ rect, children }: { readonly rect: Rect; readonly children: ReactNode }): ReactNode {
  return (
    <Box position="absolute" marginLeft={rect.column} marginTop={rect.row} width={rect.width} height={rect.height}>
      {children}
    </Box>
  );
}

export function Panel({ panel, theme }: { readonly panel: PanelFrame; readonly theme: Theme }): ReactNode {
  const { divider, body, bodyWidth } = bordered(panel);
  return (
    <Placed rect={panel.rect}>
      <Rows lines={divider} width={1} theme={theme} />
      <Rows lines={body} width={bodyWidth} theme={theme} />
    </Placed>
  );
}
