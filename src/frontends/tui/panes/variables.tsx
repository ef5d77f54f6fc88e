/** The variables in scope in the selected frame. */

import type { ReactNode } from 'react';
import type { Session } from '../../../api/session.ts';
import type { ArrayView, ValueView } from '../../../api/views.ts';
import { ListRow } from '../components/list-row.tsx';
import { useSlot } from '../hooks/use-slot.ts';
import { useSession, useWorkbench } from '../hooks/use-workbench.ts';
import { Styled } from '../ink/styled.tsx';
import { drawStrip } from '../picture/array.ts';
import { announceBreakpoint } from '../requests.ts';
import type { Workbench } from '../workbench.ts';
import { type Entry, useValueRows, ValueList } from './value-list.tsx';
import { nameWidthFor } from './value-row.tsx';
import { ALL_CLOSED, type Openings, valueOfRow } from './value-tree.ts';

interface Item extends Entry {
  readonly heading?: string;
}

/** A method's variables are mostly the fields of its object. */
const SELF_OPEN: Openings = { ...ALL_CLOSED, pages: new Map([['Self', 0]]) };

/** Single values come first, then the arrays that are being indexed, and then those that may be rows of zeros. */
function rankOf({ value, under }: Item): number {
  return under?.length ? 1 : value && value.childCount > 0 && value.text.startsWith('(') ? 2 : 0;
}

/** An array that is indexed here, or is used only further on, shows its cells there, with the indexes under them. */
function itemOf({ pictures }: Session, value: ValueView, array: ArrayView | undefined, width: number): Item {
  const [axis, columns] = array?.axes ?? [];
  const isPlain = !array || columns || value.childCount === 0 || (axis.marks.length === 0 && axis.inUse[0] === 0);
  if (isPlain) return { value };
  const strip = drawStrip(array, (it, offsets) => pictures.cell(it, offsets), width);
  const under = Array.from({ length: strip.height - 1 }, (_, row) => strip.line(row + 1));
  return { value, cells: strip.line(0), under: under.length === 0 && axis.marks.length > 0 ? [[]] : under };
}

/** The innermost group needs no heading: the header names its routine. */
function itemsOf(session: Session, frame: number, width: number): Item[] {
  const groups = session.values.variables(frame);
  const arrays = session.pictures.arrays(frame).filter(({ isVisible }) => isVisible);
  const names = groups.flatMap(({ variables }) => variables.map(({ name }) => name));
  const room = width - nameWidthFor(names, width) - 4;
  return groups.flatMap(({ title, variables }, index) => [
    ...(index > 0 && variables.length > 0 ? [{ heading: title }] : []),
    ...variables
      .map((value) =>
        itemOf(
          session,
          value,
          arrays.find(({ name }) => name === value.name),
          room,
        ),
      )
      .sort((one, other) => rankOf(one) - rankOf(other)),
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
  const { width } = useSlot();
  const list = useValueRows(
    useSession((session, frame) => itemsOf(session, frame, width), [width]),
    SELF_OPEN,
  );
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
