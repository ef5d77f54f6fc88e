/** The rows above the footer: a prompt, progress, a reply, why the run stopped, or a note on the cursor's line. */

import type { TimelineView } from '../../api/views.ts';
import { noteOf } from './panes/gutter.ts';
import type { Prompt } from './prompt.ts';
import type { Activity } from './scheduler.ts';
import { abbreviated, grouped } from './text/figures.ts';
import { fit, hanging, type Line, span } from './text/line.ts';
import type { Role } from './text/theme.ts';
import type { Workbench } from './workbench.ts';

const BAR_WIDTH = 16;
const NOTE_ROWS = 2;

export function bugMessage(error: unknown): string {
  return `This is a bug in pdbg, not in your program: ${error instanceof Error ? error.message : String(error)}`;
}

export function promptLabel({ request }: Prompt): Line {
  return [span(request.label === ':' ? ' :' : ` ${request.label} › `, 'accent')];
}

function promptLines(prompt: Prompt, width: number): Line[] {
  const { hint = '' } = prompt.request;
  const words = prompt.candidates.length > 1 ? prompt.candidates.map((line) => line.trimEnd().split(' ').at(-1)) : [];
  const advice = words.join('  ') || (typeof hint === 'string' ? hint : hint(prompt.text));
  return [...(advice ? hanging([span(' ')], advice, width, 'dim').slice(0, NOTE_ROWS) : []), promptLabel(prompt)];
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
    [span(` ${activity}… `, 'changed'), span(figures.filter(Boolean).join(' · '))],
    ...(mayNeverEnd ? [advice] : []),
  ];
}

function standingNote(bench: Workbench): { text: string; role: Role; rows?: number } | undefined {
  const { cursor, position, session } = bench;
  if (bench.sendingKeys)
    return { text: 'The program waits for a key. Ctrl-C gives the keys back to pdbg.', role: 'changed' };
  if (bench.prompt) return undefined;
  if (position.reason === 'input')
    return {
      text: `The program waits for input. ${bench.focus === 'source' ? '' : 'Esc, then '}Enter lets you type it.`,
      role: 'changed',
    };
  if (bench.dialog) return undefined;
  const value = cursor.chosen?.value;
  if (cursor.chosen)
    return { text: `${cursor.chosen.expression}${value ? ` = ${value}` : ''}`, role: 'value', rows: 1 };
  if (position.message && bench.cursorAtPosition && !bench.diagnosis) {
    const failed = position.reason === 'error' || position.reason === 'predicate';
    return { text: position.message, role: failed ? 'error' : 'changed' };
  }
  const { file, line } = cursor.place;
  const note = bench.focus === 'source' && !bench.diagnosis && noteOf(session.sources.marks(file, line, line)[0]);
  return note ? { ...note, rows: NOTE_ROWS } : undefined;
}

export function statusLines(bench: Workbench, width: number): Line[] {
  const { prompt, scheduler, session } = bench;
  if (prompt && !prompt.request.forProgram) return promptLines(prompt, width);
  if (scheduler.activity) return progressLines(scheduler.activity, session.timeline());
  const note = bench.message ? { ...bench.message, rows: undefined } : standingNote(bench);
  if (note === undefined) return [];
  const lines = hanging([span(' ')], note.text, width - 1, note.role);
  if (note.rows === undefined || lines.length <= note.rows) return lines;
  return [...lines.slice(0, note.rows - 1), fit([...lines[note.rows - 1], ...lines[note.rows]], width)];
}
