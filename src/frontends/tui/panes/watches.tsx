/** Watched expressions, and the predicates with their state. */

import type { ReactNode } from 'react';
import type { Session } from '../../../api/session.ts';
import { ListRow } from '../components/list-row.tsx';
import { useSlot } from '../hooks/use-slot.ts';
import { useSession, useWorkbench } from '../hooks/use-workbench.ts';
import { Spans } from '../ink/styled.tsx';
import { blank } from '../text/line.ts';
import { goToStop, predicateItem, type StopItem, stateOf, stopActions, watchItem } from './stop-items.ts';
import { type Entry, useValueRows, ValueList, type ValueRows } from './value-list.tsx';

type Item = StopItem & Entry;

function itemsOf({ stops }: Session, frame: number): Item[] {
  return [
    ...stops.watches(frame).map((watch) => ({
      ...watchItem(watch),
      value: watch.value && { ...watch.value, name: watch.expression },
    })),
    ...stops.predicates().map(predicateItem),
  ];
}

/** The pane's parent holds the rows, since their number decides the pane's height. */
export function useWatchList(): ValueRows<Item> {
  return useValueRows(useSession(itemsOf));
}

export function WatchesPane({ list }: { readonly list: ValueRows<Item> }): ReactNode {
  const bench = useWorkbench();
  const { width } = useSlot();
  return (
    <ValueList
      title="Watches and predicates"
      scope="In Watches and the breakpoint list"
      list={list}
      placeholder="w watch · p predicate"
      renderItem={(item, chosen) => (
        <ListRow chosen={chosen} aside={stateOf(item, width)}>
          <Spans line={item.label} />
        </ListRow>
      )}
      describeItem={({ label, state }) => <Spans line={[blank(1), ...label, blank(2), state[0]]} />}
      actions={(chosen) => ({
        ...stopActions(bench, chosen?.item),
        ...(chosen && !chosen.row && { activate: () => goToStop(bench, chosen.item) }),
      })}
    />
  );
}
