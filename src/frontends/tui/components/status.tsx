/** The rows above the footer: a prompt, progress, a reply, why the run stopped, or a note on the cursor's line. */

import { Box } from 'ink';
import { type ReactNode, useRef } from 'react';
import type { TimelineView } from '../../../api/views.ts';
import type { Size } from '../geometry.ts';
import { useWorkbench } from '../hooks/use-workbench.ts';
import { Rows } from '../ink/row.tsx';
import { TextField } from '../ink/text-field.tsx';
import { noteOf } from '../panes/gutter.ts';
import type { Prompt } from '../prompt.ts';
import type { Activity } from '../scheduler.ts';
import { abbreviated, grouped } from '../text/figures.ts';
import { blank, firstRows, hanging, type Line, span } from '../text/line.ts';
import type { Message, Workbench } from '../workbench.ts';

/** A longer reply opens in the drawer. */
export const MOST_MESSAGE_ROWS = 5;
const NOTE_ROWS = 2;
const BAR_WIDTH = 16;

function paragraph({ text, role }: Message, width: number): Line[] {
  return hanging([blank(1)], text, width - 1, role);
}

function adviceFor(prompt: Prompt): Message {
  const { candidates, mistake, request, text } = prompt;
  if (candidates.length > 1) {
    return { text: candidates.map((line) => line.trimEnd().split(' ').at(-1)).join('  '), role: 'dim' };
  }
  if (mistake !== undefined) return { text: mistake, role: 'error' };
  return { text: (typeof request.hint === 'function' ? request.hint(text) : request.hint) ?? '', role: 'dim' };
}

function progressLines({ activity, step, fraction, rate, overdue }: Activity, timeline: TimelineView): Line[] {
  const filled = Math.round(Math.min(fraction ?? 0, 1) * BAR_WIDTH);
  const figures = [
    fraction !== undefined && `${'█'.repeat(filled)}${'░'.repeat(BAR_WIDTH - filled)} ${Math.floor(fraction * 100)}%`,
    step !== undefined && `step ${grouped(step)}`,
    rate !== undefined && `${abbreviated(Math.round(rate))} steps/s`,
    step !== undefined && `${Math.ceil(timeline.bytes / 2 ** 20)} MB recorded`,
  ];
  const mayNeverEnd = overdue && fraction === undefined && !timeline.complete && (step ?? -1) >= timeline.recordedSteps;
  const advice = [span(' If it should have ended by now, Ctrl-C finds the loop that does not end.', 'dim')];
  return [
    [span(` ${activity ?? 'working'}… `, 'changed'), span(figures.filter(Boolean).join(' · '))],
    ...(mayNeverEnd ? [advice] : []),
  ];
}

/** What there is to say when no reply is shown. */
function standingNote(bench: Workbench): (Message & { readonly rows?: number }) | undefined {
  const { cursor, position, session } = bench;
  if (bench.sendingKeys) {
    return { text: 'The program waits for a key. Ctrl-C gives the keys back to pdbg.', role: 'changed' };
  }
  if (bench.prompt) return undefined;
  if (position.reason === 'input') {
    const keys = bench.focus === 'source' ? 'Enter' : 'Esc, then Enter';
    return { text: `The program waits for input. ${keys} lets you type it.`, role: 'changed' };
  }
  if (bench.dialog) return undefined;
  if (cursor.chosen) {
    const { expression, value } = cursor.chosen;
    return { text: `${expression}${value ? ` = ${value}` : ''}`, role: 'value', rows: 1 };
  }
  if (position.message && bench.cursorAtPosition && !bench.diagnosis) {
    const failed = position.reason === 'error' || position.reason === 'predicate';
    return { text: position.message, role: failed ? 'error' : 'changed' };
  }
  const { file, line } = cursor.place;
  const note = bench.focus === 'source' && !bench.diagnosis && noteOf(session.sources.marks(file, line, line)[0]);
  return note ? { ...note, rows: NOTE_ROWS } : undefined;
}

function noteLines(bench: Workbench, width: number): Line[] {
  if (bench.message) return paragraph(bench.message, width);
  const note = standingNote(bench);
  return note ? firstRows(paragraph(note, width), note.rows ?? MOST_MESSAGE_ROWS, width) : [];
}

interface StatusProps {
  readonly lines: readonly Line[];
  /** It goes under the lines. */
  readonly prompt?: Prompt;
  readonly rows: number;
}

/** The screen must know how many rows the status takes before it shares out the rest. */
export function useStatus({ width, height }: Size): StatusProps {
  const bench = useWorkbench();
  const { prompt, scheduler, session } = bench;
  const most = Math.min(MOST_MESSAGE_ROWS, height >> 2);
  const atRest = useRef<Line[]>([]);
  if (prompt && !prompt.request.forProgram) {
    const advice = adviceFor(prompt);
    const lines = advice.text === '' ? [] : firstRows(paragraph(advice, width), most - 1, width);
    return { lines, prompt, rows: lines.length + 1 };
  }
  const { activity } = scheduler;
  if (!activity) atRest.current = noteLines(bench, width).slice(0, most);
  // Work in the background shows its progress only where that takes no message away.
  const showsProgress = activity && !(activity.background && atRest.current.length > 0);
  const lines = showsProgress ? progressLines(activity, session.timeline()) : atRest.current;
  return { lines, rows: lines.length };
}

export function Status({ lines, prompt }: StatusProps): ReactNode {
  const { host } = useWorkbench();
  return (
    <Box flexDirection="column" flexShrink={0} minHeight={1}>
      <Rows lines={lines} />
      {prompt && <TextField prompt={prompt} onCaret={host.placeCaret} />}
    </Box>
  );
}
