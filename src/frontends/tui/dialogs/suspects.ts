/** The lines most likely to have caused the symptom, and the notices of this run. */

import type { Suspect } from '../../../api/views.ts';
import { NOTICE } from '../panes/gutter.ts';
import { goToStep } from '../requests.ts';
import { hanging, type Span, span } from '../text/line.ts';
import type { Dialog } from '../view.ts';
import type { Workbench } from '../workbench.ts';
import { Menu, type MenuItem } from './menu.ts';

export async function goToSuspect(bench: Workbench, suspect: Suspect): Promise<void> {
  bench.dialog = undefined;
  bench.diagnosis = undefined;
  if (suspect.step !== undefined) await goToStep(bench, suspect.step);
  bench.cursor.moveTo(suspect);
  bench.focus = 'source';
  if (bench.message?.role !== 'error') bench.say(suspect.reason, 'warning');
}

function itemFor(bench: Workbench, rank: Span, suspect: Suspect): MenuItem {
  return {
    lines: (width) => hanging([rank, span(` ${bench.nameOf(suspect)}  `, 'accent')], suspect.reason, width),
    preview: () => bench.cursor.moveTo(suspect),
    choose: () => goToSuspect(bench, suspect),
  };
}

export function suspectsDialog(bench: Workbench): Dialog {
  const { diagnosis } = bench.session;
  const notices = diagnosis
    .notices()
    .map((notice) => itemFor(bench, NOTICE.symbol, { ...notice, reason: notice.message }));
  const items = (): MenuItem[] => [
    ...diagnosis.suspects().map((suspect, index) => itemFor(bench, span(String(index + 1), 'strong'), suspect)),
    ...notices,
  ];
  const advice = (): string | undefined => {
    if (items().length > 0) return undefined;
    if (bench.scheduler.activity) return 'Looking…';
    return 'Nothing so far. To have lines ranked, start pdbg with --expect and a file of the right output.';
  };
  const menu = new Menu({ title: 'Suspects and notices', scope: 'In Suspects', live: true, items, advice });
  menu.select(0);
  return menu;
}
