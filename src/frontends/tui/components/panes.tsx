/** The source with the output under it, the side panes, and the picture. */

import { Box } from 'ink';
import { type ReactNode, useRef } from 'react';
import type { Point, Size } from '../geometry.ts';
import { useSession, useWorkbench } from '../hooks/use-workbench.ts';
import { arrange, type PaneName, pictureRoom } from '../layout.ts';
import { ConsolePane } from '../panes/console.tsx';
import { PicturePane } from '../panes/picture.tsx';
import { SourcePane } from '../panes/source.tsx';
import { StackPane } from '../panes/stack.tsx';
import { VariablesPane } from '../panes/variables.tsx';
import { useWatchList, WatchesPane } from '../panes/watches.tsx';
import { usePicture } from '../picture/use-picture.ts';
import { Slot } from './slot.tsx';

interface PaneSlotProps {
  readonly name: PaneName;
  readonly size: Size;
  readonly corner: Point;
  readonly footnoteRow?: number;
  readonly children: ReactNode;
}

/** A pane that has no rows stays mounted at its last size, so that it comes back as it was. */
function PaneSlot({ name, size, corner, footnoteRow, children }: PaneSlotProps): ReactNode {
  const shown = useRef({ width: size.width, height: 2 });
  if (size.height > 0) shown.current = size;
  const joint = corner.column === 0 ? undefined : corner.row === 0 ? '┬' : '├';
  return (
    <Slot
      name={name}
      width={shown.current.width - (joint ? 1 : 0)}
      height={shown.current.height - 1}
      joint={joint}
      footnoteAt={footnoteRow === undefined ? undefined : { column: -corner.column, row: footnoteRow - corner.row }}
      box={{ ...size, display: size.height > 0 ? 'flex' : 'none' }}
    >
      {children}
    </Slot>
  );
}

interface PanesProps {
  readonly size: Size;
  /** The row of the status, counted from the top of the panes, if it is empty. */
  readonly footnoteRow?: number;
}

export function Panes({ size, footnoteRow }: PanesProps): ReactNode {
  const bench = useWorkbench();
  const watchList = useWatchList();
  const depth = useSession(({ stack }) => stack.depth());
  const { typing, output } = bench;
  const zoomed = bench.zoomed && !bench.dialog;
  const fillsRoom = zoomed && bench.focus === 'picture';
  const picture = usePicture({
    width: size.width - 2,
    height: (fillsRoom ? size.height : pictureRoom(size.height)) - 1,
  });
  const { sizes, wideConsole } = arrange(size, {
    watches: watchList.rows.length,
    stack: depth,
    picture: picture?.rows,
    console: typing ? output.askedOn : output.drawnOn,
    focus: typing ? 'console' : bench.focus,
    typing,
    zoomed,
  });
  const { source, variables, watches } = sizes;
  const side = source.height > 0 ? source.width : 0;
  const slot = (name: PaneName, column: number, row: number, pane: ReactNode): ReactNode => (
    <PaneSlot name={name} size={sizes[name]} corner={{ column, row }} footnoteRow={footnoteRow}>
      {pane}
    </PaneSlot>
  );
  const console = slot('console', 0, source.height, <ConsolePane />);
  return (
    <>
      <Box flexShrink={0}>
        <Box flexDirection="column" flexShrink={0}>
          {slot('source', 0, 0, <SourcePane />)}
          {!wideConsole && console}
        </Box>
        <Box flexDirection="column" flexShrink={0}>
          {slot('variables', side, 0, <VariablesPane />)}
          {slot('watches', side, variables.height, <WatchesPane list={watchList} />)}
          {slot('stack', side, variables.height + watches.height, <StackPane />)}
        </Box>
      </Box>
      {wideConsole && console}
      {picture && slot('picture', 0, size.height - sizes.picture.height, <PicturePane picture={picture} />)}
    </>
  );
}
