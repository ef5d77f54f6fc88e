/** A title on a rule, and rows under it. The rule of the panel that has the keys is heavy. */

import { Box, type BoxProps } from 'ink';
import { type ReactNode, useContext, useMemo } from 'react';
import type { Point } from '../geometry.ts';
import { useSlot } from '../hooks/use-slot.ts';
import { useWorkbench } from '../hooks/use-workbench.ts';
import { Clickable } from '../ink/mouse.tsx';
import { Row, RowWidthContext } from '../ink/row.tsx';
import { Styled, ThemeContext } from '../ink/styled.tsx';
import { drawable, textWidth } from '../text/line.ts';
import { type Role, roleStyle } from '../text/theme.ts';

const LEAST_NOTE_WIDTH = 8;
const CORNERS = { topLeft: '', topRight: '', bottomLeft: '', bottomRight: '' };
const LINES = { ...CORNERS, top: '─', bottom: '─', left: '│', right: '│' };

function useBorder(role: Role): BoxProps {
  const { color, dimColor } = roleStyle(role, useContext(ThemeContext));
  return { borderColor: color, borderDimColor: dimColor, borderBottom: false, borderRight: false };
}

function TitleRule({ title, note = '' }: Pick<PanelProps, 'title' | 'note'>): ReactNode {
  const { width, focused, joint } = useSlot();
  const border = useBorder(focused ? 'accent' : 'dim');
  const titleWidth = Math.min(textWidth(drawable(title)) + 2, width - 2);
  const room = width - titleWidth - 3;
  const noteWidth = Math.min(textWidth(drawable(note)) + 2, room);
  const borderStyle = useMemo(() => ({ ...LINES, top: focused ? '━' : '─', topLeft: joint ?? '' }), [focused, joint]);
  // Ink 6.8 forgets which edges are off when it is given another border style, so the key makes a new box then.
  return (
    <Box
      key={`${focused}${joint}`}
      {...border}
      borderStyle={borderStyle}
      borderLeft={!!joint}
      height={1}
      flexShrink={0}
    >
      <Box marginTop={-1} height={1} flexGrow={1} paddingX={1} justifyContent="space-between">
        <Row width={titleWidth}>
          <Styled as={focused ? 'strong' : 'plain'}>{` ${title} `}</Styled>
        </Row>
        {note !== '' && room >= LEAST_NOTE_WIDTH && (
          <Row width={noteWidth}>
            <Styled as="dim">{` ${note} `}</Styled>
          </Row>
        )}
      </Box>
    </Box>
  );
}

interface PanelProps {
  readonly title: string;
  /** At the other end of the title's rule. */
  readonly note?: string;
  /** What the chosen row had no room for. It goes under the panes when nothing else does. */
  readonly footnote?: ReactNode;
  /** The point is counted from the first row under the title. */
  onClick?(point: Point): unknown;
  readonly children?: ReactNode;
}

export function Panel({ title, note, footnote, onClick, children }: PanelProps): ReactNode {
  const bench = useWorkbench();
  const { width, focused, joint, footnoteAt } = useSlot();
  const screenWidth = useContext(RowWidthContext);
  const border = useBorder('dim');
  const click = (point: Point): unknown => !bench.typing && onClick?.(point);
  return (
    <>
      <TitleRule title={title} note={note} />
      <Box flexGrow={1}>
        {joint && <Box {...border} borderStyle={LINES} borderTop={false} width={1} flexShrink={0} />}
        <Clickable flexDirection="column" flexGrow={1} overflowY="hidden" onClick={onClick && click}>
          <RowWidthContext value={width}>{children}</RowWidthContext>
        </Clickable>
      </Box>
      {focused && footnote && footnoteAt && (
        <Box position="absolute" marginLeft={footnoteAt.column} marginTop={footnoteAt.row}>
          <Row width={screenWidth}>{footnote}</Row>
        </Box>
      )}
    </>
  );
}
