/** The call stack. Moving through it selects the frame whose variables are shown. */

import type { ReactNode } from 'react';
import type { Session } from '../../../api/session.ts';
import type { FrameView } from '../../../api/views.ts';
import { ListRow } from '../components/list-row.tsx';
import { Panel } from '../components/panel.tsx';
import { outOfSight, useWindow } from '../hooks/use-selection.ts';
import { useKeys, useSlot } from '../hooks/use-slot.ts';
import { useSession, useWorkbench } from '../hooks/use-workbench.ts';
import { Row } from '../ink/row.tsx';
import { Styled } from '../ink/styled.tsx';
import { movements } from '../keyboard.ts';
import { clamp, grouped } from '../text/figures.ts';
import { span } from '../text/line.ts';

/** A longer cycle of routines that call each other is not folded. */
const LONGEST_CYCLE = 3;
/** A fold is found from this many frames at each of its ends, so that a stack of any depth costs the same. */
const FRAMES_SAMPLED = 64;

/** Calls of one routine, or of a few in turn, that are left out. */
interface Fold {
  readonly index: number;
  readonly count: number;
  readonly routines: readonly string[];
}

/** The recursion that the frames from `from` on are part of, less its first call, which stays in sight. */
function foldFrom({ stack }: Session, from: number, keptAtEnd: number): Fold | undefined {
  const depth = stack.depth();
  const routineAt = (index: number): string => stack.locate(index).routine;
  const end = depth - keptAtEnd;
  const stride = Math.ceil((end - from) / FRAMES_SAMPLED) | 1;
  const sample = Array.from({ length: Math.ceil((end - from) / stride) }, (_, at) => routineAt(from + at * stride));
  const routines = [...new Set(sample)];
  const isRecursion = routines.length <= LONGEST_CYCLE && routines.length < sample.length;
  return isRecursion ? { index: from, count: end - from, routines } : undefined;
}

/** With more frames than rows, a recursion folds into one row, so that the calls which began it stay in sight. */
function rowsOf(session: Session, top: number, height: number, selected: number): (FrameView | Fold)[] {
  const { stack } = session;
  const depth = stack.depth();
  const outer = height > 3 ? 2 : height - 2;
  const inner = height - outer - 1;
  const first = Math.max(top, selected + 1 - inner);
  const fold =
    height > 2 && depth - top > height && first + inner < depth - outer && foldFrom(session, first + inner, outer);
  return fold
    ? [...stack.frames(first, inner), fold, ...stack.frames(depth - outer, outer)]
    : stack.frames(top, height);
}

export function StackPane(): ReactNode {
  const bench = useWorkbench();
  const { width, height, focused } = useSlot();
  const depth = useSession(({ stack }) => stack.depth());
  const selected = bench.frame;
  const { top } = useWindow({ count: depth, height, first: selected, margin: 1 });
  const rows = useSession((session) => rowsOf(session, top, height, selected), [top, height]);
  const select = (index: number): void => bench.selectFrame(clamp(index, 0, depth - 1));
  useKeys({
    scope: 'In the Stack',
    actions: {
      ...movements((distance) => select(selected + distance), height),
      activate(): void {
        bench.showPosition();
        bench.focus = 'source';
      },
    },
  });

  const chosen = rows.find((row): row is FrameView => 'call' in row && row.index === selected);
  const isFolded = rows.some((row) => 'count' in row);
  return (
    <Panel
      title="Stack"
      note={isFolded ? `${grouped(depth)} deep` : outOfSight(top, height, depth)}
      onClick={({ row }) => rows[row] && select(rows[row].index)}
      footnote={
        chosen && (
          <>
            <Styled> {chosen.call}</Styled>
            <Styled as="dim"> · {bench.nameOf(chosen)}</Styled>
          </>
        )
      }
    >
      {rows.map((row, place) =>
        'count' in row ? (
          <Row key={place}>
            <Styled as="dim">{`  ⋯ ${grouped(row.count)} more: ${row.routines.join(', ')}`}</Styled>
          </Row>
        ) : (
          <ListRow
            key={place}
            chosen={focused && row === chosen}
            aside={[span(`${width > 32 ? 'line ' : ':'}${row.line}`, 'dim')]}
          >
            <Styled as="dim">{row === chosen && depth > 1 ? '▸' : ' '}</Styled>
            <Styled as={row === chosen ? 'plain' : 'dim'}>{row.call}</Styled>
          </ListRow>
        ),
      )}
    </Panel>
  );
}
