/** The tree of the calls in all that has run, with arguments at entry, results and steps. Enter goes to a call. */

import { type ReactNode, useState } from 'react';
import { counted } from '../../../base/text/words.ts';
import { formatCall } from '../../commands/groups/drawing.ts';
import { ListRow } from '../components/list-row.tsx';
import { Panel } from '../components/panel.tsx';
import { useSelection } from '../hooks/use-selection.ts';
import { useKeys, useSlot } from '../hooks/use-slot.ts';
import { useWorkbench } from '../hooks/use-workbench.ts';
import { Styled } from '../ink/styled.tsx';
import { goToStep } from '../requests.ts';
import { grouped } from '../text/figures.ts';
import { span } from '../text/line.ts';
import type { Workbench } from '../workbench.ts';
import { type CallRow, closed, depthOf, firstRows, opened, rowAtStep } from './call-rows.ts';

const TOGGLES = { leaf: ' ', closed: '▸', open: '▾' };

interface CallRowProps {
  readonly row: CallRow;
  readonly indent: number;
  readonly chosen: boolean;
  /** The position is in this call. */
  readonly current: boolean;
}

function Call({ row, indent, chosen, current }: CallRowProps): ReactNode {
  const { position } = useWorkbench();
  const lead = (
    <>
      {current ? <Styled as="changed">▶</Styled> : ' '}
      <Styled as="dim">{'│ '.repeat(indent)}</Styled>
    </>
  );
  if (row.kind === 'more') {
    return (
      <ListRow chosen={chosen}>
        {lead}
        <Styled as="dim"> ⋯ more calls</Styled>
      </ListRow>
    );
  }
  const { call, state } = row;
  const steps = call.steps < 1000 ? counted(call.steps, 'step') : `${grouped(call.steps)} steps`;
  return (
    <ListRow chosen={chosen} aside={[span(`${steps} from ${grouped(call.step)}`, 'dim')]}>
      {lead}
      <Styled as="dim">{TOGGLES[state]}</Styled>
      <Styled as={call.step > position.step ? 'dim' : 'plain'}>{formatCall(call)}</Styled>
    </ListRow>
  );
}

function CallsDialog({ first }: { readonly first: readonly CallRow[] }): ReactNode {
  const bench = useWorkbench();
  const { width, height } = useSlot();
  const [rows, setRows] = useState(first);
  const current = rowAtStep(rows, bench.position.step);
  const { index, top, note, select, actions } = useSelection(rows.length, height, Math.max(current, 0));
  const chosen = rows[index];

  const open = async (): Promise<void> => {
    if (chosen.kind === 'call' && chosen.state === 'open') select(index + 1);
    else setRows(await opened(bench, rows, index));
  };
  const close = (): void => {
    const parent = rows.slice(0, index).findLastIndex((row) => depthOf(row) < depthOf(chosen));
    if (chosen.kind === 'call' && chosen.state === 'open') setRows(closed(rows, index));
    else if (parent >= 0) select(parent);
  };
  const activate = (): unknown => {
    if (chosen.kind === 'more') return open();
    bench.closeDialog();
    return goToStep(bench, chosen.call.step);
  };
  useKeys({
    scope: 'In the tree of calls',
    actions: { ...actions, activate, 'next-variable': open, 'previous-variable': close },
  });

  // A deep recursion would walk off the screen, so the levels that no row in sight needs are left out.
  const inSight = rows.slice(top, top + height);
  const depths = inSight.map(depthOf);
  const shift = Math.max(Math.min(Math.max(...depths) - (width >> 3), Math.min(...depths)), 1);
  return (
    <Panel
      title="Calls: the arguments at entry, and the results"
      note={`${shift > 1 ? `from depth ${grouped(shift)}` : ''} ${note}`.trim()}
      onClick={({ row }) => (top + row === index ? activate() : select(top + row))}
    >
      {inSight.map((row, place) => (
        <Call
          key={place}
          row={row}
          indent={depths[place] - shift}
          chosen={top + place === index}
          current={top + place === current}
        />
      ))}
    </Panel>
  );
}

export async function openCalls(bench: Workbench): Promise<void> {
  const first = await firstRows(bench);
  if (first?.length === 0) bench.say('No routine has been called so far.');
  else if (first) bench.open(<CallsDialog first={first} />);
}
