/** The list of breakpoints, predicates and watches. */

import type { ReactNode } from 'react';
import { Menu } from '../components/menu.tsx';
import { useSlot } from '../hooks/use-slot.ts';
import { useSession, useWorkbench } from '../hooks/use-workbench.ts';
import { breakpointItem, goToStop, predicateItem, stateOf, stopActions, watchItem } from '../panes/stop-items.ts';
import { span } from '../text/line.ts';

export function StopsDialog(): ReactNode {
  const bench = useWorkbench();
  const { width } = useSlot();
  const all = useSession(({ stops }, frame) => [
    ...stops.breakpoints().map(breakpointItem),
    ...stops.predicates().map(predicateItem),
    ...stops.watches(frame).map(watchItem),
  ]);
  const items = all.map((stop) => ({
    stop,
    label: [span(`${stop.id}`.padEnd(3), 'dim'), ...stop.label],
    aside: stateOf(stop, width),
    preview: () => stop.place && bench.cursor.moveTo(stop.place),
    choose(): unknown {
      bench.closeDialog();
      return goToStop(bench, stop);
    },
  }));
  return (
    <Menu
      title="Breakpoints, predicates and watches"
      scope="In Watches and the breakpoint list"
      items={items}
      advice={items.length === 0 ? 'None yet. In the source, b sets a breakpoint and p adds a predicate.' : undefined}
      actions={(chosen) => stopActions(bench, chosen?.stop)}
    />
  );
}
