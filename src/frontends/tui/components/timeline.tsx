/** The run from its first step to the furthest that has run. A click goes to that step. */

import type { ReactNode } from 'react';
import type { TimelineMark } from '../../../api/views.ts';
import type { Point } from '../geometry.ts';
import { useWorkbench } from '../hooks/use-workbench.ts';
import { Clickable } from '../ink/mouse.tsx';
import { Row } from '../ink/row.tsx';
import { Spans, Styled } from '../ink/styled.tsx';
import { clamp } from '../text/figures.ts';
import { type Span, span } from '../text/line.ts';

/** Where several fall in one cell, the later of these shows. */
export const TIMELINE_MARKS: Record<TimelineMark['kind'], Span> = {
  edit: span('=', 'accent'),
  breakpoint: span('•', 'error'),
  notice: span('i', 'warning'),
  violation: span('✗', 'error'),
  symptom: span('!', 'error'),
  error: span('!', 'error'),
};

export function Timeline({ length }: { readonly length: number }): ReactNode {
  const bench = useWorkbench();
  const { step, recordedSteps, complete, marks } = bench.session.timeline();
  const cellOf = (at: number): number =>
    clamp(Math.round((at / Math.max(recordedSteps, 1)) * (length - 1)), 0, length - 1);
  const here = cellOf(step);
  const cells = Array.from({ length }, (_, cell) => (cell < here ? span('━', 'accent') : span('─', 'dim')));
  for (const [kind, symbol] of Object.entries(TIMELINE_MARKS)) {
    for (const mark of marks) if (mark.kind === kind) cells[cellOf(mark.step)] = symbol;
  }
  cells[here] = span('●', 'accent');
  const goTo = ({ column }: Point): unknown => {
    bench.stopTyping();
    return bench.request(({ run }) => run.goTo(Math.round(Math.min(column / (length - 1), 1) * recordedSteps)));
  };
  return (
    <Clickable marginLeft={1} onClick={goTo}>
      <Row width={length + 1}>
        <Spans line={cells} />
        <Styled as="dim">{complete ? '┤' : '┄'}</Styled>
      </Row>
    </Clickable>
  );
}
