/** The top row: where the run is and why it stopped, and what is being done to the program. */

import { basename } from 'node:path';
import type { StopReason } from '../../api/views.ts';
import { grouped } from './text/figures.ts';
import { type Line, lineWidth, span, spread } from './text/line.ts';
import type { Role } from './text/theme.ts';
import type { Workbench } from './workbench.ts';

const REASONS: Record<StopReason, readonly [string, Role]> = {
  start: ['at the start', 'plain'],
  step: ['', 'plain'],
  breakpoint: ['breakpoint', 'changed'],
  change: ['changed', 'changed'],
  predicate: ['predicate violated', 'error'],
  error: ['run-time error', 'error'],
  input: ['waiting for input', 'changed'],
  limit: ['step limit', 'changed'],
  paused: ['paused', 'changed'],
  end: ['finished', 'good'],
};

function condition({ session, changedOnDisk }: Workbench): Line {
  const statements = session.program.specialization().statements;
  if (changedOnDisk) return [span(`${basename(changedOnDisk)} changed: r reloads `, 'changed')];
  if (session.sources.compileErrors().length > 0) return [span('does not compile ', 'error')];
  const specialised = statements && `specialised: ${statements.after} of ${statements.before} statements`;
  const alone = session.slices.view()?.alone && 'running only the slice';
  const text = [specialised, alone].filter(Boolean).join(' · ');
  return text === '' ? [] : [span(`${text} `, 'slice')];
}

export function headerOf(bench: Workbench, width: number): Line {
  const { file, routine, step, reason, exitCode } = bench.position;
  const { activity } = bench.scheduler;
  if (activity && !activity.background) return [span(` ${basename(file)}`, 'strong'), span(` · ${activity.activity}…`)];
  const { complete, recordedSteps } = bench.session.timeline();
  const [words, role] = REASONS[reason];
  const parts = [
    span(basename(file), 'strong'),
    span(routine),
    span(`step ${grouped(step)}${complete ? ` of ${grouped(recordedSteps)}` : ''}`),
    span(exitCode ? `${words} with code ${exitCode}` : words, exitCode ? 'error' : role),
  ].filter(({ text }) => text !== '');
  const right = condition(bench);
  const joined = (): Line => parts.flatMap((part, index) => [span(index === 0 ? ' ' : ' · ', 'dim'), part]);
  // The names go first when there is no room.
  while (parts.length > 2 && lineWidth(joined()) + lineWidth(right) >= width) parts.shift();
  return spread(joined(), right, width, width >> 1);
}
