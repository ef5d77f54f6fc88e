/** The table of values against steps (Ochimizu's CPDS). It holds a window of the run, and loads more as it scrolls. */

import { type ReactNode, useMemo, useState } from 'react';
import type { HistoryCell } from '../../../api/views.ts';
import { Panel } from '../components/panel.tsx';
import type { Point } from '../geometry.ts';
import { useWindow } from '../hooks/use-selection.ts';
import { useKeys, useSlot } from '../hooks/use-slot.ts';
import { useWorkbench } from '../hooks/use-workbench.ts';
import { Row } from '../ink/row.tsx';
import { Spans, Styled } from '../ink/styled.tsx';
import { movements } from '../keyboard.ts';
import { goToStep } from '../requests.ts';
import { clamp, grouped, sparkline } from '../text/figures.ts';
import { blank, over, pad, type Span, span, textWidth } from '../text/line.ts';
import type { Workbench } from '../workbench.ts';
import { type HistoryWindow, movedBy, usualColumns, windowBefore } from './history-rows.ts';

const CELL_WIDTH = { least: 10, most: 40 };
const HEADING_ROWS = 2;
const LINE_WIDTH = 6;

interface Column {
  readonly index: number;
  readonly width: number;
}

function cellText({ text, changed, unassigned }: HistoryCell): Span {
  if (unassigned) return span(' unassigned', 'dim');
  return changed ? span(`*${text}`, 'changed') : span(` ${text}`, 'dim');
}

/** They end with the chosen one if not all fit. */
function columnsInSight(
  { expressions, rows }: Omit<HistoryWindow, 'more' | 'index'>,
  chosen: number,
  room: number,
): Column[] {
  const least = clamp(Math.floor(room / expressions.length) - 1, CELL_WIDTH.least, 2 * CELL_WIDTH.least);
  const columns = expressions.map((name, index) => {
    const widest = Math.max(textWidth(name), ...rows.map(({ cells }) => textWidth(cells[index].text)));
    return { index, width: clamp(widest + 1, least, Math.min(CELL_WIDTH.most, room)) };
  });
  while (columns.reduce((sum, { width }) => sum + width + 1, -1) > room && columns.length > 1) {
    if (columns[columns.length - 1].index > chosen) columns.pop();
    else columns.shift();
  }
  return columns;
}

interface TableRowProps {
  readonly mark?: string;
  /** The step and the line, already aligned. */
  readonly place: string;
  readonly columns: readonly Column[];
  readonly chosen?: number;
  cell(column: Column): Span;
}

function TableRow({ mark = ' ', place, columns, chosen, cell }: TableRowProps): ReactNode {
  const cells = columns.flatMap((column) => {
    const text = pad([cell(column)], column.width);
    return [blank(1), ...(column.index === chosen ? over(text, 'selected') : text)];
  });
  return (
    <Row>
      {mark}
      <Styled as="dim">{place}</Styled>
      <Spans line={cells} />
    </Row>
  );
}

function HistoryDialog({ first }: { readonly first: HistoryWindow }): ReactNode {
  const bench = useWorkbench();
  const slot = useSlot();
  const [window, setWindow] = useState(first);
  const [wantedColumn, setColumn] = useState(0);
  const { expressions, rows, index, more } = window;
  const column = Math.min(wantedColumn, expressions.length - 1);
  const height = slot.height - HEADING_ROWS;
  const { top } = useWindow({ count: rows.length, height, first: index });
  const stepWidth = Math.max(grouped(rows.at(-1)?.step ?? 0).length, 4) + 1;
  const room = slot.width - stepWidth - LINE_WIDTH - 2;
  const columns = useMemo(() => columnsInSight({ expressions, rows }, column, room), [expressions, rows, column, room]);

  const move = async (distance: number): Promise<void> => {
    const next = await movedBy(bench, window, distance);
    setWindow(next);
    if (next.rows.length > 0) bench.cursor.moveTo(next.rows[next.index]);
  };
  const show = async (wanted: readonly string[]): Promise<void> =>
    setWindow((await windowBefore(bench, wanted)) ?? window);
  const goToRow = (): unknown => {
    bench.closeDialog();
    return rows[index] && goToStep(bench, rows[index].step);
  };
  // A second click goes to the row.
  const click = ({ row }: Point): unknown => {
    const distance = top + row - HEADING_ROWS - index;
    return row >= HEADING_ROWS && (distance === 0 ? goToRow() : move(distance));
  };
  useKeys({
    scope: 'In the history table',
    actions: {
      ...movements(move, height),
      'previous-variable': () => setColumn(Math.max(column - 1, 0)),
      'next-variable': () => setColumn(column + 1),
      activate: goToRow,
      'add-watch': () =>
        bench.ask({
          label: 'Add a column',
          complete: bench.completer('print'),
          submit: (text) => text.trim() !== '' && show([...expressions, text.trim()]),
        }),
      delete: () => expressions.length > 1 && show(expressions.toSpliced(column, 1)),
    },
  });

  const placeOf = (step: string, line: string): string => step.padStart(stepWidth) + line.padStart(LINE_WIDTH);
  const trend = ({ index: at, width }: Column): Span => {
    const end = Math.max(index + 1, width - 1);
    const numbers = rows
      .slice(end - width + 1, end)
      .map(({ cells }) => (cells[at].unassigned ? undefined : cells[at].number));
    return span(` ${sparkline(numbers)}`, 'value');
  };
  const notes = [
    '* changed',
    (top > 0 || more.backward) && '↑ earlier',
    columns.length < expressions.length && '← → columns',
  ];
  return (
    <Panel title="History: the values after each write" note={notes.filter(Boolean).join(' · ')} onClick={click}>
      <TableRow
        place={placeOf('step', 'line')}
        columns={columns}
        cell={(it) => span(` ${expressions[it.index]}`, 'strong')}
      />
      <TableRow place={placeOf('', '')} columns={columns} cell={trend} />
      {rows.slice(top, top + height).map(({ step, line, cells }, place) => (
        <TableRow
          key={place}
          mark={top + place === index ? '›' : step === bench.position.step ? '▶' : ' '}
          place={placeOf(grouped(step), String(line))}
          columns={columns}
          chosen={top + place === index ? column : undefined}
          cell={(it) => cellText(cells[it.index])}
        />
      ))}
      {rows.length === 0 && (
        <Row>
          <Styled as="dim">{'  Nothing has been written to them yet.'}</Styled>
        </Row>
      )}
    </Panel>
  );
}

export async function openHistory(bench: Workbench): Promise<void> {
  const expressions = usualColumns(bench);
  if (expressions.length === 0) return bench.say('There is no variable here to show the history of.');
  const first = await windowBefore(bench, expressions);
  if (first) bench.open(<HistoryDialog first={first} />);
}
