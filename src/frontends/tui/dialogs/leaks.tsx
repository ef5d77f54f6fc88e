/** The memory that nothing points to any more. Enter goes to the step that lost the last pointer. */

import type { ReactNode } from 'react';
import type { Leak, LeakReport } from '../../../api/views.ts';
import { formatLeak, summarizeLeaks } from '../../commands/groups/drawing.ts';
import { Menu } from '../components/menu.tsx';
import { useWorkbench } from '../hooks/use-workbench.ts';
import { capitalized, grouped } from '../text/figures.ts';
import { span } from '../text/line.ts';
import type { Workbench } from '../workbench.ts';

function LeaksDialog({ report }: { readonly report: LeakReport }): ReactNode {
  const bench = useWorkbench();
  const goTo = async (leak: Leak): Promise<void> => {
    bench.closeDialog();
    if (await bench.request(({ pictures }) => pictures.goToLeak(leak)))
      bench.say(`This loses ${formatLeak(leak)}.`, 'warning');
  };
  const items = report.leaks.map((leak) => ({
    label: [span(`${bench.nameOf(leak)}  `, 'accent')],
    text: formatLeak(leak),
    aside: [span(`step ${grouped(leak.step)}`, 'dim')],
    preview: () => bench.cursor.moveTo(leak),
    choose: () => goTo(leak),
  }));
  return (
    <Menu title="Lost memory" scope="In lost memory" advice={`${capitalized(summarizeLeaks(report))}.`} items={items} />
  );
}

export function showLeaks(bench: Workbench, report: LeakReport): void {
  bench.say(report.blocks === 0 ? `${capitalized(summarizeLeaks(report))}.` : '');
  if (report.leaks.length === 0) return;
  bench.cursor.moveTo(report.leaks[0]);
  bench.open(<LeaksDialog report={report} />);
}

export async function openLeaks(bench: Workbench): Promise<void> {
  const report = await bench.request(({ pictures }) => pictures.leaks());
  if (report) showLeaks(bench, report);
}
