/** Predicates that held on this run, to pick from. */

import { type ReactNode, useState } from 'react';
import { Menu } from '../components/menu.tsx';
import { useWorkbench } from '../hooks/use-workbench.ts';
import { PREDICATES } from '../panes/gutter.ts';
import { addPredicate } from '../requests.ts';
import { blank } from '../text/line.ts';

export function InferDialog({ proposals }: { readonly proposals: readonly string[] }): ReactNode {
  const bench = useWorkbench();
  const [added, setAdded] = useState<readonly string[]>([]);
  const add = async (text: string): Promise<void> => {
    if (!added.includes(text) && (await addPredicate(bench, text))) setAdded((earlier) => [...earlier, text]);
  };
  const addAll = async (): Promise<void> => {
    for (const text of proposals) await add(text);
    bench.closeDialog();
  };
  return (
    <Menu
      title="Proposed predicates"
      scope="In proposed predicates"
      advice="These held on this run. Add those that should always hold: a run that breaks one then stops there."
      items={proposals.map((text) => ({
        label: [added.includes(text) ? PREDICATES.holds.symbol : blank(1), blank(1)],
        text,
        choose: () => add(text),
      }))}
      actions={() => ({ 'add-all': addAll })}
    />
  );
}
