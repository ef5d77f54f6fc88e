/** The source pane: which lines are in sight, and moving through them. */

import { basename } from 'node:path';
import { type ReactNode, useRef, useState } from 'react';
import type { LineMarks, SourceRange, SourceView } from '../../../api/views.ts';
import { counted } from '../../../base/text/words.ts';
import { Panel } from '../components/panel.tsx';
import { openChain } from '../dialogs/slice-guides.tsx';
import type { Point } from '../geometry.ts';
import { scrolled } from '../hooks/use-selection.ts';
import { useKeys, useSlot } from '../hooks/use-slot.ts';
import { useSession, useWorkbench } from '../hooks/use-workbench.ts';
import { Row } from '../ink/row.tsx';
import { Spans } from '../ink/styled.tsx';
import { movements } from '../keyboard.ts';
import { toggleBreakpoint } from '../requests.ts';
import { capitalized, clamp } from '../text/figures.ts';
import { type Line, span } from '../text/line.ts';
import { listingOf } from '../text/listing.ts';
import type { Workbench } from '../workbench.ts';
import { noteOf } from './gutter.ts';
import { type GutterLayout, gutterWidth, SourceRow } from './source-row.tsx';
import { type CodeRow, CURSOR_ROWS, SourceRows } from './source-rows.ts';

const MARGIN = 3;
const SIDEWAYS = 20;

/** A line's number, or a run of lines that are folded away. */
type Entry = number | { readonly folded: number };

/** Code, or a remark between the lines. */
type SourcePaneRow = { readonly line?: number } & ({ readonly code: CodeRow } | { readonly remark: Line });

/** The slice's strong lines in this file, with the cursor's and the run's own, when the others are folded away. */
function unfoldedLines({ session, cursor, position }: Workbench): number[] | undefined {
  const slice = cursor.folded ? session.slices.view() : undefined;
  if (slice === undefined || session.sources.compileErrors().length > 0) return undefined;
  const here = [...(slice.core ?? slice.lines), cursor.place, position].filter(
    ({ file }) => file === cursor.place.file,
  );
  return [...new Set(here.map(({ line }) => line))].sort((a, b) => a - b);
}

/** It scrolls by as little as keeps the cursor in sight, but after a jump puts it in the middle. */
function useEntriesInSight(
  unfolded: readonly number[] | undefined,
  source: SourceView,
  line: number,
): { entries: Entry[]; turnPage(rows: number): void } {
  const { height } = useSlot();
  const last = useRef({ top: 0, count: 0 });
  const all = unfolded?.flatMap((shown, index): Entry[] => {
    const folded = shown - (unfolded[index - 1] ?? 0) - 1;
    return folded > 0 ? [{ folded }, shown] : [shown];
  });
  const count = all?.length ?? source.lines.length;
  const first = all?.indexOf(line) ?? line - 1;
  const isFar = count !== last.current.count || first < last.current.top - 1 || first > last.current.top + height;
  const top = scrolled(isFar ? first - (height >> 1) : last.current.top, { count, height, first, margin: MARGIN });
  last.current = { top, count };
  const entries = Array.from({ length: Math.min(height, count - top) }, (_, row) => all?.[top + row] ?? top + row + 1);
  const turnPage = (rows: number): void => {
    last.current.top += rows;
  };
  return { entries, turnPage };
}

/** The sideways scroll that brings what was just chosen, or stopped at, into sight. */
function scrollTo(source: SourceView, target: SourceRange | undefined, isChosen: boolean, room: number): number {
  if (target === undefined) return 0;
  const listing = listingOf(source);
  const start = listing.cellOf(target.line, target.column);
  const end = isChosen ? listing.cellOf(target.line, target.endColumn) : start + 8;
  return end < room * (CURSOR_ROWS - 1) ? 0 : Math.max(start - (room >> 1), 0);
}

function rowsOf(
  entry: Entry,
  marks: ReadonlyMap<number, LineMarks>,
  rows: SourceRows,
  scroll: number,
): SourcePaneRow[] {
  if (typeof entry !== 'number') return [{ remark: [span(`⋯ ${counted(entry.folded, 'line')}`, 'dim')] }];
  const code = rows.of(marks.get(entry) ?? { line: entry, hasStep: false, findings: [] }, scroll);
  const errors = rows.errorsUnder(code[code.length - 1]);
  return [...code.map((row) => ({ line: entry, code: row })), ...errors.map((remark) => ({ line: entry, remark }))];
}

function explainLine(bench: Workbench): unknown {
  const { file, line } = bench.cursor.place;
  const [marks] = bench.session.sources.marks(file, line, line);
  const stop = bench.cursorAtPosition ? bench.position.message : undefined;
  const notes = [stop ?? [], marks?.notice ?? [], marks?.findings.map(({ message }) => message) ?? []].flat();
  const explain = (): void => bench.say(notes.join('\n') || (noteOf(marks)?.text ?? ''), 'warning');
  if (!marks?.slice || marks.slice === 'criterion') return explain();
  return openChain(bench).then(() => notes.length > 0 && explain());
}

export function SourcePane(): ReactNode {
  const bench = useWorkbench();
  const { cursor } = bench;
  const { file, line } = cursor.place;
  const { width, height } = useSlot();
  const source = useSession(({ sources }) => sources.text(file), [file]);
  const slice = useSession(({ slices }) => slices.view());
  const hasOtherFiles = useSession(({ sources }) => sources.files().length > 1);
  const unfolded = useSession(() => unfoldedLines(bench), [cursor.folded, cursor.place]);
  const { entries, turnPage } = useEntriesInSight(unfolded, source, line);
  const lines = entries.filter((entry) => typeof entry === 'number');
  const [first = 1, last = 0] = [lines.at(0), lines.at(-1)];
  const marks = useSession(
    ({ sources }) => new Map(sources.marks(file, first, last).map((each) => [each.line, each])),
    [file, first, last],
  );
  const counting = [...marks.values()].some(({ count }) => count !== undefined);
  const profiling = useSession(({ tests }) => tests.shownProfile() !== undefined);
  const gutter: GutterLayout = { digits: String(source.lines.length).length, counting, profiling };
  const indent = gutterWidth(gutter);

  // The user's own sideways scroll lasts until something else is chosen or stopped at.
  const target = cursor.chosen ?? (bench.cursorAtPosition ? bench.position : undefined);
  const [shifted, setShifted] = useState<{ readonly target: unknown; readonly scroll: number }>();
  const scroll =
    shifted && shifted.target === target ? shifted.scroll : scrollTo(source, target, !!cursor.chosen, width - indent);

  const { all, crowdedOut } = useSession(() => {
    const maker = new SourceRows(bench, source, width - indent);
    return { all: entries.flatMap((entry) => rowsOf(entry, marks, maker, scroll)), crowdedOut: maker.crowdedOut };
  }, [entries]);
  // Rows between the lines must not push the cursor's own out of sight.
  const atCursor = (row: SourcePaneRow): boolean => row.line === line;
  const top = clamp(all.findLastIndex(atCursor) + 1 - height, 0, all.findIndex(atCursor));
  const rows = all.slice(top, top + height);

  const move = (distance: number): void => {
    const index = unfolded && clamp(unfolded.indexOf(line) + distance, 0, unfolded.length - 1);
    cursor.moveTo({ file, line: unfolded?.[index ?? 0] ?? line + distance });
    if (Math.abs(distance) > 1 && Number.isFinite(distance)) turnPage(distance);
  };
  const choose = (direction: 1 | -1): void => {
    cursor.choose(direction);
    if (cursor.mentions().length === 0) bench.say('There is no variable to choose on this line.');
  };
  const click = ({ column, row }: Point): unknown => {
    const clicked = rows[row];
    if (clicked?.line === undefined) return;
    cursor.moveTo({ file, line: clicked.line });
    if (column < indent - 2) return toggleBreakpoint(bench);
    const cell = column - indent + ('code' in clicked ? clicked.code.firstCell : 0);
    const cellOf = (at: number): number => listingOf(source).cellOf(cursor.place.line, at);
    cursor.chosen = cursor.mentions().findLast((it) => cellOf(it.column) <= cell && cell < cellOf(it.endColumn));
  };
  useKeys({
    actions: {
      ...movements(move, height),
      'previous-variable': () => choose(-1),
      'next-variable': () => choose(1),
      'scroll-left': () => setShifted({ target, scroll: Math.max(scroll - SIDEWAYS, 0) }),
      'scroll-right': () => setShifted({ target, scroll: scroll + SIDEWAYS }),
      activate: () => bench.offerInput() || explainLine(bench),
    },
  });

  return (
    <Panel
      title={
        hasOtherFiles
          ? [basename(file), slice?.title].filter(Boolean).join(': ')
          : capitalized(slice?.title ?? 'source')
      }
      note={slice && `${slice.core ? `${slice.core.length} strong, ` : ''}${slice.lines.length} of ${slice.totalLines}`}
      footnote={bench.diagnosis !== 'explanation' && crowdedOut.length > 0 && <Spans line={crowdedOut} />}
      onClick={click}
    >
      {rows.map((row, index) =>
        'code' in row ? (
          <SourceRow key={index} row={row.code} gutter={gutter} />
        ) : (
          <Row key={index}>
            {' '.repeat(indent)}
            <Spans line={row.remark} />
          </Row>
        ),
      )}
    </Panel>
  );
}
