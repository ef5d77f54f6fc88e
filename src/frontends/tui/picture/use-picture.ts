/** The picture of the data at this position, and the pages that the user has turned in it. */

import { useRef, useState } from 'react';
import type { HeapRequest } from '../../../api/views.ts';
import type { Size } from '../geometry.ts';
import { useSession, useWorkbench } from '../hooks/use-workbench.ts';
import { drawPicture, type Pages } from './draw.ts';
import type { Figure } from './figure.ts';

/** About what a node and its arrow take. */
const NODE_WIDTH = 9;

export interface Picture {
  readonly figure: Figure;
  readonly request: HeapRequest;
  readonly pages: Pages;
  /** The most rows that it has needed since it was opened, so that the panes hold still as the run moves. */
  readonly rows: number;
  turnTo(pages: Pages): void;
}

const FIRST_PAGES: Pages = { structures: {}, arrays: new Map() };

/** `room` is the most that the pane may get. There is no picture while it is closed. */
export function usePicture(room: Size): Picture | undefined {
  const { showsPicture, showsBars, frame } = useWorkbench();
  const [pages, turnTo] = useState(FIRST_PAGES);
  const rows = useRef(0);
  const { width, height } = room;
  const request: HeapRequest = {
    frame,
    chainLength: Math.max(Math.floor(width / NODE_WIDTH), 2) * Math.max(Math.floor(height / 5), 1),
    treeDepth: Math.max((height + 1) >> 1, 3),
    openedAt: pages.structures,
  };
  const figure = useSession(
    (session) => (showsPicture ? drawPicture(session, request, pages, showsBars, room) : undefined),
    [showsPicture, showsBars, pages, width, height],
  );
  rows.current = figure ? Math.max(rows.current, figure.height) : 0;
  return figure && { figure, request, pages, turnTo, rows: rows.current };
}
