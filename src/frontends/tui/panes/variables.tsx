/** The variables in scope in the selected frame. */

import type { ReactNode } from 'react';
import type { VariableGroup } from '../../../api/views.ts';
import { ListRow } from '../components/list-row.tsx';
import { useSession, useWorkbench } from '../hooks/use-workbench.ts';
import { Styled } from '../ink/styled.tsx';
import { announceBreakpoint } from '../requests.ts';
import type { Workbench } from '../workbench.ts';
import { type Entry, useValueRows, ValueList } from './value-list.tsx';
import { valueOfRow } from './value-tree.ts';

interface Item extends Entry {
  readonly heading?: string;
}

/** The innermost group needs no heading: the header names its routine. */
function itemsOf(groups: readonly VariableGroup[]): Item[] {
  return groups.flatMap(({ title, variables }, index) => [
    ...(index > 0 && variables.length > 0 ? [{ heading: title }] : []),
    ...variables.map((value) => ({ value })),
  ]);
}

function askForValue(bench: Workbench, place: string): void {
  const submit = async (text: string): Promise<void> => {
    if (text.trim() === '') return;
    const value = await bench.request(({ values }, frame) => values.assign(place, text, frame));
    if (value !== undefined) bench.say(`${place} = ${value}`);
  };
  bench.ask({ label: `Set ${place} to`, complete: bench.completer('print'), submit });
}

async function breakOnChange(bench: Workbench, place: string): Promise<void> {
  const breakpoint = await bench.request(({ stops }, frame) => stops.breakOnChange(place, {}, frame));
  if (breakpoint) announceBreakpoint(bench, breakpoint);
}

export function VariablesPane(): ReactNode {
  const bench = useWorkbench();
  const list = useValueRows(useSession(({ values }, frame) => itemsOf(values.variables(frame))));
  return (
    <ValueList
      title="Variables"
      scope="In Variables"
      list={list}
      placeholder="none here"
      renderItem={({ heading }, chosen) => (
        <ListRow chosen={chosen}>
          <Styled as="dim"> {heading}</Styled>
        </ListRow>
      )}
      actions={(chosen, askForElement) => {
        const place = chosen?.row && valueOfRow(chosen.row)?.expression;
        return {
          search: askForElement,
          'set-value': () => place && askForValue(bench, place),
          'break-on-change': () => place && breakOnChange(bench, place),
        };
      }}
    />
  );
}
