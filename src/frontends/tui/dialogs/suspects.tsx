/** The lines most likely to have caused the symptom, and the notices of this run. */

import type { ReactNode } from 'react';
import type { Suspect } from '../../../api/views.ts';
import { Menu, type MenuItem } from '../components/menu.tsx';
import { useSession, useWorkbench } from '../hooks/use-workbench.ts';
import type { Actions } from '../keyboard.ts';
import { NOTICE } from '../panes/gutter.ts';
import { goToStep } from '../requests.ts';
import { capitalized } from '../text/figures.ts';
import { type Span, span } from '../text/line.ts';
import type { Workbench } from '../workbench.ts';
import { proposeEdit } from './apply.tsx';

const NOTHING_YET = 'Nothing so far. To have lines ranked, start pdbg with --expect and a file of the right output.';

export async function goToSuspect(bench: Workbench, suspect: Suspect): Promise<void> {
  bench.closeDialog();
  bench.diagnosis = undefined;
  if (suspect.step !== undefined) await goToStep(bench, suspect.step);
  bench.showLine(suspect);
  if (!bench.failed) bench.say(suspect.reason, 'warning');
}

function itemFor(bench: Workbench, rank: Span, suspect: Suspect): MenuItem {
  return {
    label: [rank, span(` ${bench.nameOf(suspect)}  `, 'accent')],
    text: suspect.reason,
    preview: () => bench.cursor.moveTo(suspect),
    choose: () => goToSuspect(bench, suspect),
  };
}

function SuspectsDialog(): ReactNode {
  const bench = useWorkbench();
  const notices = useSession(({ diagnosis }) => diagnosis.notices());
  // The suspects may be asked for while they are being ranked.
  const { suspects, remarks } = bench.session.diagnosis.ranking();
  const items = [
    ...suspects.map((suspect, index) => itemFor(bench, span(String(index + 1), 'strong'), suspect)),
    ...notices.map((notice) => itemFor(bench, NOTICE.symbol, { ...notice, reason: notice.message })),
  ];
  const empty = bench.scheduler.activity ? 'Looking…' : NOTHING_YET;
  const advice = items.length === 0 ? empty : remarks.map((remark) => `${capitalized(remark)}.`).join(' ');
  const actions = (chosen: MenuItem | undefined): Actions => ({
    apply: () => proposeEdit(bench, chosen ? items.indexOf(chosen) + 1 : 1),
  });
  return <Menu title="Suspects and notices" scope="In Suspects" items={items} advice={advice} actions={actions} />;
}

export function openSuspects(bench: Workbench): void {
  const { diagnosis } = bench.session;
  const first = diagnosis.suspects().at(0) ?? diagnosis.notices().at(0);
  if (first) bench.cursor.moveTo(first);
  bench.open(<SuspectsDialog />, { showsSuspects: true });
  bench.suspectsWanted = true;
}
