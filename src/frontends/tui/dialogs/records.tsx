/** A `file of` records, as a table. Only the rows in sight are read. */

import { type ReactNode, useState } from 'react';
import type { RecordFile } from '../../../api/views.ts';
import { counted } from '../../../base/text/words.ts';
import { ListRow } from '../components/list-row.tsx';
import { Panel } from '../components/panel.tsx';
import { useSelection } from '../hooks/use-selection.ts';
import { useKeys, useSlot } from '../hooks/use-slot.ts';
import { useSession } from '../hooks/use-workbench.ts';
import { Spans, Styled } from '../ink/styled.tsx';
import { type Line, pad, padStart, span, textWidth } from '../text/line.ts';
import type { Role } from '../text/theme.ts';

export function RecordsDialog({ file }: { readonly file: RecordFile }): ReactNode {
  const { path, count, position } = file;
  const height = useSlot().height - 1;
  const { index, top, note, select, actions } = useSelection(count, height, position);
  const { columns, rows } = useSession(({ console }) => console.records(path, top, height), [top, height]);
  const [first, setFirst] = useState(0);
  useKeys({
    actions: {
      ...actions,
      'previous-variable': () => setFirst(Math.max(first - 1, 0)),
      'next-variable': () => setFirst(Math.min(first + 1, columns.length - 1)),
    },
  });

  const digits = String(count).length;
  const widths = columns.map((name, column) => Math.max(textWidth(name), ...rows.map((row) => textWidth(row[column]))));
  const isNumeric = columns.map((_, column) => rows.every((row) => /^(-?\d|$)/.test(row[column])));
  const cells = (texts: readonly string[], role: Role): Line =>
    texts.flatMap((text, column) =>
      column < first ? [] : [span('  '), ...(isNumeric[column] ? padStart : pad)([span(text, role)], widths[column])],
    );
  const where = position === undefined ? '' : position < count ? '▶ is next' : 'the program is at its end';
  return (
    <Panel
      title={`${path}: ${counted(count, 'record')}`}
      note={`${where} ${note}`.trim()}
      onClick={({ row }) => select(top + row - 1)}
    >
      <ListRow chosen={false}>
        <Styled as="dim">{'#'.padStart(digits + 1)}</Styled>
        <Spans line={cells(columns, 'strong')} />
      </ListRow>
      {rows.map((row, place) => (
        <ListRow key={place} chosen={top + place === index}>
          {top + place === position ? <Styled as="changed">▶</Styled> : ' '}
          <Styled as="dim">{String(top + place).padStart(digits)}</Styled>
          <Spans line={cells(row, 'plain')} />
        </ListRow>
      ))}
    </Panel>
  );
}
