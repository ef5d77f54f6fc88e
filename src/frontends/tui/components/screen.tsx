/** The whole screen: the header, the panels, the footer and the prompt. */

import { Box } from 'ink';
import type { ReactNode } from 'react';
import type { Frame } from '../frame.ts';
import { Panel, Placed } from './panel.tsx';
import { Rows } from './rows.tsx';
import { TextField } from './text-field.tsx';

function Screen({ frame }: { readonly frame: Frame }): ReactNode {
  const { size, theme, header, panels, footer, prompt } = frame;
  return (
    <Box width={size.width} height={size.height} flexDirection="column" justifyContent="space-between">
      <Rows lines={header} width={size.width} theme={theme} />
      {panels.map((panel) => (
        <Panel key={`${panel.rect.column} ${panel.rect.row}`} panel={panel} theme={theme} />
      ))}
      <Rows lines={footer} width={size.width} theme={theme} />
      {prompt && (
        <Placed rect={prompt.rect}>
          <TextField key={prompt.revision} prompt={prompt} />
        </Placed>
      )}
    </Box>
  );
}

export function screenOf(frame: Frame): ReactNode {
  return <Screen frame={frame} />;
}
