/** Predicates that held on this run, to pick from. */

import { PREDICATES } from '../panes/gutter.ts';
import { addPredicate } from '../requests.ts';
import { hanging, span } from '../text/line.ts';
import type { Dialog } from '../view.ts';
import type { Workbench } from '../workbench.ts';
import { Menu } from './menu.ts';

export function inferDialog(bench: Workbench, proposals: readonly string[]): Dialog {
  const added = new Set<string>();
  const add = async (text: string): Promise<void> => {
    if (!added.has(text) && (await addPredicate(bench, text))) added.add(text);
  };
  return new Menu({
    title: 'Proposed predicates',
    scope: 'In proposed predicates',
    advice: () => 'These held on this run. Add those that should always hold: a run that breaks one then stops there.',
    items: () =>
      proposals.map((text) => ({
        lines: (width) => hanging([added.has(text) ? PREDICATES.holds.symbol : span(' '), span(' ')], text, width),
        choose: () => add(text),
      })),
    actions: () => ({
      async 'add-all'(): Promise<void> {
        for (const text of proposals) await add(text);
        bench.dialog = undefined;
      },
    }),
  });
}
