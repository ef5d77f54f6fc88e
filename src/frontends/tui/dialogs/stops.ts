/** The list of breakpoints, predicates and watches. */

import { breakpointItem, goToStop, predicateItem, type StopItem, stopActions, watchItem } from '../panes/stop-items.ts';
import { span } from '../text/line.ts';
import type { Dialog } from '../view.ts';
import type { Workbench } from '../workbench.ts';
import { Menu, type MenuItem } from './menu.ts';

export function stopsDialog(bench: Workbench): Dialog {
  const { stops } = bench.session;
  const items = (): (StopItem & MenuItem)[] =>
    [
      ...stops.breakpoints().map(breakpointItem),
      ...stops.predicates().map(predicateItem),
      ...stops.watches(bench.shell.frame).map(watchItem),
    ].map((stop) => ({
      ...stop,
      lines: (width) => [[span(`${stop.id}`.padEnd(3), 'dim'), ...stop.draw(width - 3)]],
      preview: () => stop.place && bench.cursor.moveTo(stop.place),
      choose(): unknown {
        bench.dialog = undefined;
        return goToStop(bench, stop);
      },
    }));
  return new Menu({
    title: 'Breakpoints, predicates and watches',
    scope: 'In Watches and the breakpoint list',
    items,
    advice: () =>
      items().length === 0 ? 'None yet. In the source, b sets a breakpoint and p adds a predicate.' : undefined,
    actions: (chosen) => stopActions(bench, chosen),
  });
}
