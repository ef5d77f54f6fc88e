/** The top row: where the run is and why it stopped, and what is being done to the program. */

import { basename } from 'node:path';
import { Fragment, type ReactNode } from 'react';
import type { Session } from '../../../api/session.ts';
import type { StopReason, TestsView } from '../../../api/views.ts';
import { counted } from '../../../base/text/words.ts';
import { useSession, useWorkbench } from '../hooks/use-workbench.ts';
import { Row } from '../ink/row.tsx';
import { Styled } from '../ink/styled.tsx';
import { grouped } from '../text/figures.ts';
import { fit, type Line, lineWidth, span } from '../text/line.ts';
import type { Role } from '../text/theme.ts';

const SEPARATOR = ' · ';

const REASONS: Record<StopReason, readonly [string, Role]> = {
  start: ['at the start', 'plain'],
  step: ['', 'plain'],
  breakpoint: ['breakpoint', 'changed'],
  change: ['changed', 'changed'],
  predicate: ['predicate violated', 'error'],
  raise: ['exception raised', 'changed'],
  error: ['run-time error', 'error'],
  input: ['waiting for input', 'changed'],
  limit: ['step limit', 'changed'],
  paused: ['paused', 'changed'],
  end: ['finished', 'good'],
};

function testingOf({ names, current, results }: TestsView): string {
  const passed = results.filter(({ verdict }) => verdict === 'passed').length;
  if (names.length === 0) return '';
  const tally = results.length === names.length ? `${passed} of ${names.length} pass` : counted(names.length, 'test');
  return `${names.includes(current) ? 'test ' : ''}${current}${SEPARATOR}T: ${tally}`;
}

function conditionOf({ program, sources, slices, tests }: Session): Line {
  if (sources.compileErrors().length > 0) return [span('does not compile ', 'error')];
  const { statements } = program.specialization();
  const specialised = statements && `specialised: ${statements.after} of ${statements.before} statements`;
  const alone = slices.view()?.alone && 'running only the slice';
  const text = [specialised, alone, testingOf(tests.view())].filter(Boolean).join(SEPARATOR);
  return text === '' ? [] : [span(`${text} `, 'slice')];
}

export function Header({ width }: { readonly width: number }): ReactNode {
  const { position, scheduler, changedOnDisk } = useWorkbench();
  const { complete, recordedSteps } = useSession((session) => session.timeline());
  const condition = useSession(conditionOf);
  const { file, routine, step, reason, exitCode } = position;
  const { activity } = scheduler;
  if (activity && !activity.background) {
    return (
      <Row>
        <Styled as="strong"> {basename(file)}</Styled> · {activity.activity}…
      </Row>
    );
  }

  const [words, role] = REASONS[reason];
  const aside = changedOnDisk ? [span(`${basename(changedOnDisk)} changed: r reloads `, 'changed')] : condition;
  const parts = [
    span(basename(file), 'strong'),
    span(routine),
    span(`step ${grouped(step)}${complete ? ` of ${grouped(recordedSteps)}` : ''}`),
    span(exitCode ? `${words} with code ${exitCode}` : words, exitCode ? 'error' : role),
  ].filter(({ text }) => text !== '');
  // The names go first when there is no room.
  while (parts.length > 2 && lineWidth([...parts, ...aside]) + parts.length * SEPARATOR.length > width) parts.shift();
  return (
    <Row aside={fit(aside, width - Math.min(lineWidth(parts) + SEPARATOR.length + 2, width >> 1))}>
      {parts.map((part, index) => (
        <Fragment key={index}>
          {index === 0 ? ' ' : <Styled as="dim">{SEPARATOR}</Styled>}
          <Styled as={part.role}>{part.text}</Styled>
        </Fragment>
      ))}
    </Row>
  );
}
