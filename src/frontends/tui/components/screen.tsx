/** The whole screen: the header, the panes, the drawer, the status and the footer. */

import { Box } from 'ink';
import type { ReactNode } from 'react';
import type { Size } from '../geometry.ts';
import { useWorkbench, WorkbenchContext } from '../hooks/use-workbench.ts';
import { MouseContext, type MouseTargets } from '../ink/mouse.tsx';
import { Rows, RowWidthContext } from '../ink/row.tsx';
import { ThemeContext } from '../ink/styled.tsx';
import { useSize } from '../ink/use-size.ts';
import { drawerRoom, LEAST_SIZE } from '../layout.ts';
import { DiagnosisPane } from '../panes/diagnosis.tsx';
import { wrap } from '../text/line.ts';
import type { Theme } from '../text/theme.ts';
import type { Workbench } from '../workbench.ts';
import { Footer } from './footer.tsx';
import { Header } from './header.tsx';
import { Panes } from './panes.tsx';
import { Slot } from './slot.tsx';
import { Status, useStatus } from './status.tsx';

const HEADER_AND_FOOTER = 2;

function Debugger({ width, height }: Size): ReactNode {
  const { dialog, diagnosis, typing } = useWorkbench();
  const status = useStatus({ width, height });
  const body = height - HEADER_AND_FOOTER - Math.max(status.rows, 1);
  const [panesBox, panesSize] = useSize({ width, height: body });
  const covered = dialog?.whole === true && !typing;
  const room = (covered ? body : drawerRoom(body)) - 1;
  return (
    <>
      <Header width={width} />
      <Box ref={panesBox} flexDirection="column" flexGrow={1} flexBasis={0} display={covered ? 'none' : 'flex'}>
        <Panes size={panesSize} footnoteRow={status.rows === 0 ? body : undefined} />
      </Box>
      {dialog ? (
        <Slot key={dialog.id} name="dialog" width={width} height={room} box={{ flexGrow: covered ? 1 : 0 }}>
          {dialog.element}
        </Slot>
      ) : (
        diagnosis && (
          <Slot name="diagnosis" width={width} height={room}>
            <DiagnosisPane />
          </Slot>
        )
      )}
      <Status {...status} />
      <Footer width={width} />
    </>
  );
}

function TooSmall({ width, height }: Size): ReactNode {
  const text = `The window is too small (${width}×${height}). pdbg is at its best from 80×24. q quits.`;
  return (
    <Box flexDirection="column" height={height}>
      <RowWidthContext value={width}>
        <Rows lines={wrap(text, width).slice(0, height)} />
      </RowWidthContext>
    </Box>
  );
}

interface ScreenProps {
  readonly bench: Workbench;
  readonly theme: Theme;
  readonly size: Size;
  readonly mouse: MouseTargets;
  /** Between keys that were typed ahead, the components take up each key's effect, but Ink draws nothing. */
  readonly hidden: boolean;
}

export function Screen({ bench, theme, size, mouse, hidden }: ScreenProps): ReactNode {
  const [width, height] = [Math.max(size.width, LEAST_SIZE.width), Math.max(size.height, LEAST_SIZE.height)];
  const fits = width === size.width && height === size.height;
  return (
    <WorkbenchContext value={{ bench }}>
      <ThemeContext value={theme}>
        <MouseContext value={mouse}>
          <Box flexDirection="column" width={width} height={height} display={fits && !hidden ? 'flex' : 'none'}>
            <RowWidthContext value={width}>
              <Debugger width={width} height={height} />
            </RowWidthContext>
          </Box>
          {!fits && <TooSmall {...size} />}
        </MouseContext>
      </ThemeContext>
    </WorkbenchContext>
  );
}
