/** One row of the source pane: the gutter, the code, and the values beside it. */

import { isDeepStrictEqual } from 'node:util';
import { memo, type ReactNode } from 'react';
import { Row } from '../ink/row.tsx';
import { Spans, Styled } from '../ink/styled.tsx';
import { abbreviated } from '../text/figures.ts';
import { leftMarks, POINTERS, sliceMark } from './gutter.ts';
import { HEAT_WIDTH, heatMark } from './heat.ts';
import type { CodeRow } from './source-rows.ts';

const COUNT_WIDTH = 6;

export interface GutterLayout {
  /** The width of a line's number. */
  readonly digits: number;
  /** It has a column for how often each line has run. */
  readonly counting: boolean;
  /** It has a column for each line's share of the steps. */
  readonly profiling: boolean;
}

/** The cells before the code. */
export function gutterWidth({ digits, counting, profiling }: GutterLayout): number {
  return digits + 6 + (counting ? COUNT_WIDTH : 0) + (profiling ? HEAT_WIDTH : 0);
}

interface SourceRowProps {
  readonly row: CodeRow;
  readonly gutter: GutterLayout;
}

function Gutter({ row, gutter }: SourceRowProps): ReactNode {
  const { marks, pointer, isCurrent, isCursor, continues, firstCell } = row;
  if (continues) return <Styled as="dim">{'↪ '.padStart(gutterWidth(gutter) - 2)}</Styled>;
  const count = marks.count === undefined ? '' : `${abbreviated(marks.count)}×`;
  return (
    <>
      <Spans line={leftMarks(marks)} />
      {pointer ? <Spans line={[POINTERS[pointer].symbol]} /> : ' '}
      <Styled as={isCurrent ? 'strong' : 'dim'} on={isCursor ? 'selected' : undefined}>
        {String(marks.line).padStart(gutter.digits)}
      </Styled>
      {gutter.counting && <Styled as="value">{count.padStart(COUNT_WIDTH)}</Styled>}
      {gutter.profiling && <Spans line={[heatMark(marks.heat)]} />}
      {firstCell > 0 ? <Styled as="dim">…</Styled> : ' '}
    </>
  );
}

/** A step changes two or three rows, so the others are not rendered again. */
export const SourceRow = memo(function SourceRow({ row, gutter }: SourceRowProps): ReactNode {
  const { marks, isCurrent, isCursor, code, values } = row;
  const backdrop = isCurrent ? 'current' : isCursor ? 'cursor' : undefined;
  return (
    <Row on={backdrop}>
      <Gutter row={row} gutter={gutter} />
      <Spans line={[sliceMark(marks)]} />{' '}
      <Styled on={backdrop || marks.dead || marks.faint ? undefined : marks.slice}>
        <Spans line={code} />
      </Styled>
      {values.length > 0 && ' '}
      <Spans line={values} />
    </Row>
  );
}, isDeepStrictEqual);
